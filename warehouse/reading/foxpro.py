"""A dBase or FoxPro table (dbf) as a sheet."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from warehouse.errors import Refused
from warehouse.reading.sheet import Batch, Sheet, counted
from warehouse.reading.typed_values import BATCH_CELLS, Column, batch_of, mixed_column

DIALECTS = {0x02: "fp", 0x03: "db3", 0x83: "db3", 0xF5: "fp", 0x30: "vfp", 0x31: "vfp"}
"""By a file's first byte."""
OTHER_VERSIONS = (0x04, 0x32, 0x43, 0x63, 0x8B, 0x8C, 0xCB, 0xFB)
MEMOS = "MGP"
BATCH_BYTES = 32 << 20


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

    @contextmanager
    def opened() -> Iterator[Any]:
        try:
            table = dbf.Table(
                str(path),
                dbf_type=DIALECTS.get(start[0], "vfp"),
                ignore_memos=True,
                codepage=None if start[29] else "cp1252",
                unicode_errors="replace",
            )
            with closing(table.open(dbf.READ_ONLY)):
                yield table
        except (dbf.DbfError, struct.error, LookupError, ValueError) as error:
            raise Refused(
                f"{name} cannot be read as a dbf table ({error}). "
                "Save it with COPY TO ... TYPE FOX2X, or as CSV."
            ) from error

    with opened() as table:
        header = list(table.field_names)
        types, lengths = zip(*((chr(i[0]), i[1]) for i in map(table.field_info, header)), strict=True)
    notes = {}
    if memos := [heading for heading, type in zip(header, types, strict=True) if type in MEMOS]:
        notes["memos"] = f"memo fields are kept in another file, and were not read: {', '.join(memos)}."
    spans = [slice(*ends) for ends in pairwise(accumulate(lengths, initial=1))]

    def value(record: Any, at: int, written: bytes) -> Any:
        """What is no value of its type, such as the stars of a number too wide, is given as it is written."""
        try:
            found = None if types[at] in MEMOS else record[header[at]]
        except (dbf.DbfError, ValueError):
            return written.strip(b" \0")
        if found is None or found is dbf.Null:
            return written.strip() if types[at] in "NF" and b"*" in written else None
        return found.rstrip(" \0") if isinstance(found, str) else found

    def column(table: Any, at: int, records: dict[int, bytes]) -> Column:
        """The library is slow, so it reads each distinct cell once. Flags for null close the record."""
        span, flags = spans[at], spans[-1].stop
        cells = [written[span] + written[flags:] for written in records.values()]
        places = dict(zip(cells, records, strict=True))
        values = {cell: value(table[n], at, records[n][span]) for cell, n in places.items()}
        return mixed_column([values[cell] for cell in cells])

    def batches() -> Iterator[Batch]:
        deleted, step = count, max(1, min(BATCH_CELLS // len(header), BATCH_BYTES // record_bytes))
        with opened() as table, path.open("rb") as file:
            file.seek(header_bytes)
            for first in range(0, count, step):
                read = (
                    (number, file.read(record_bytes)) for number in range(first, min(count, first + step))
                )
                records = {number: written for number, written in read if not written.startswith(b"*")}
                deleted -= len(records)
                columns = [column(table, at, records) for at in range(len(header))]
                yield batch_of([number + 2 for number in records], columns)
        if deleted:
            notes["deleted"] = f"passed over, being marked as deleted: {counted(deleted, 'record')}."

    return Sheet(name, stem, header, 1, batches, notes=notes)
