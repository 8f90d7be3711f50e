"""A dBase or FoxPro table (dbf) as a sheet."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from itertools import accumulate, islice
from pathlib import Path
from typing import Any

from warehouse.errors import Refused
from warehouse.reading.decoding import STRAY_BYTES
from warehouse.reading.sheet import Batch, Sheet, counted
from warehouse.reading.typed_values import BATCH_CELLS, batch_of, mixed_column

DIALECTS = {0x03: "db3", 0x83: "db3", 0xF5: "fp", 0x30: "vfp", 0x31: "vfp"}
"""By a file's first byte."""
OTHER_VERSIONS = (0x04, 0x32, 0x43, 0x63, 0x8B, 0x8C, 0xCB, 0xFB)
MEMOS = "MGP"


def is_dbf(start: bytes) -> bool:
    """The format has no mark, but begins with a version, a date, and zeros that no text has."""
    if len(start) < 32 or start[0] not in (*DIALECTS, *OTHER_VERSIONS):
        return False
    return start[2] <= 12 and start[3] <= 31 and start[12:14] == bytes(2) and any(start[10:12])


def read_dbf(path: Path, name: str, stem: str) -> Sheet:
    """The first record is line 2, as in the same table saved as CSV."""
    import dbf

    with path.open("rb") as file:
        start = file.read(32)
    count, header_bytes, record_bytes = struct.unpack("<IHH", start[4:12])
    if path.stat().st_size < header_bytes + count * record_bytes:
        raise Refused(f"{name} is cut short: it should hold {counted(count, 'record')}. Copy it again.")
    if path.stat().st_size > header_bytes + (count + 1) * record_bytes:
        raise Refused(
            f"{name} holds more than the {counted(count, 'record')} that it declares. "
            "PACK it in FoxPro, or export it as CSV."
        )

    def opened() -> Any:
        try:
            return dbf.Table(
                str(path),
                dbf_type=DIALECTS.get(start[0], "vfp"),
                ignore_memos=True,
                codepage=None if start[29] else "cp1252",
                unicode_errors=STRAY_BYTES,
            ).open(dbf.READ_ONLY)
        except (dbf.DbfError, LookupError, ValueError) as error:
            raise Refused(
                f"{name} cannot be read as a dbf table ({error}). "
                "Save it with COPY TO ... TYPE FOX2X, or as CSV."
            ) from error

    with closing(opened()) as table:
        header = list(table.field_names)
        types, lengths = zip(*((chr(i[0]), i[1]) for i in map(table.field_info, header)), strict=True)
    notes = {}
    if memos := [heading for heading, type in zip(header, types, strict=True) if type in MEMOS]:
        notes["memos"] = f"memo fields are kept in another file, and were not read: {', '.join(memos)}."
    ends = list(accumulate(lengths, initial=1))

    def value(record: Any, at: int) -> Any:
        """What is no value of its type, such as the stars of a number too wide, is given as it is written."""
        if types[at] in MEMOS:
            return None
        written = bytes(record)[ends[at] : ends[at + 1]].strip(b" \0")
        try:
            found = record[header[at]]
        except (dbf.DbfError, ValueError):
            return written
        if found is None or found is dbf.Null:
            return written if types[at] in "NF" and written.startswith(b"*") else None
        if types[at] in "NF" and isinstance(found, float):
            return Decimal(written.decode())
        return found.rstrip(" \0") if isinstance(found, str) else found

    def batches() -> Iterator[Batch]:
        with closing(opened()) as table:
            records = enumerate(table, start=2)
            rows = (
                (n, [value(r, at) for at in range(len(header))]) for n, r in records if not dbf.is_deleted(r)
            )
            deleted = count
            while part := list(islice(rows, BATCH_CELLS // len(header))):
                lines, cells = zip(*part, strict=True)
                deleted -= len(part)
                yield batch_of(lines, [mixed_column(column) for column in zip(*cells, strict=True)])
        if deleted:
            notes["deleted"] = f"passed over, being marked as deleted: {counted(deleted, 'record')}."

    return Sheet(name, stem, header, 1, batches, notes=notes)
