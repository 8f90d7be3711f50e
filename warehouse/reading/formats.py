"""Tells a file's format by its first bytes, and unpacks it within the limits."""

from __future__ import annotations

import errno
import gzip
import re
import tempfile
import zipfile
import zlib
from dataclasses import dataclass
from io import BufferedIOBase
from pathlib import Path, PurePosixPath
from typing import IO

from warehouse.config.sections.intake import Settings
from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.reading import foxpro, old_loads, sas
from warehouse.reading.delimited import read_delimited
from warehouse.reading.headers import NotATable, kind_of
from warehouse.reading.parquet import read_parquet
from warehouse.reading.sheet import Sheet, refuse_unpacking, shown
from warehouse.reading.tidying import tidied
from warehouse.reading.typed_values import arrow_column
from warehouse.reading.workbook import read_workbook, refuse_sprawl

MB = 10**6
MAX_MEMBERS = 1_000
MAX_NESTING = 2
# Real extracts pack about 10 to 1. Past this size and ratio the rest is not worth unpacking.
MAX_RATIO, RATIO_APPLIES_FROM = 200, 200 * MB
TABLE_SUFFIX = re.compile(r"(\.(csv|tsv|tab|xlsx|xlsm|xlsb|xls|ods|parquet|gz|zip))+$", re.IGNORECASE)
DATA_SET_SUFFIX = re.compile(r"\.(sas7bdat|dbf)$", re.IGNORECASE)
OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"}


def read_sheets(
    path: Path,
    name: str,
    asked: FileKind | None,
    settings: Settings,
    scratch: Path,
    first_format: bool = False,
) -> list[Sheet]:
    """The tables in a file. What must be unpacked goes into `scratch`."""
    unpacker = _Unpacker(name, path.stat().st_size, asked, settings, scratch, first_format)
    try:
        sheets = unpacker.sheets(path, name, _stem(name), 0)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError) as error:
        # A damaged file gives no error number, or seeks before its start. Anything else is the disk's fault.
        if getattr(error, "errno", None) not in (None, errno.EINVAL):
            raise
        raise Refused(
            f"{name} cannot be unpacked; it may be cut short ({error}). Copy or export it again."
        ) from error
    for sheet in sheets:
        if len(sheet.header) > settings.max_columns:
            raise Refused(
                f"{sheet.name} has {len(sheet.header):,} columns, and the limit is {settings.max_columns:,}. "
                "Remove some, or raise max_columns under [intake] in bottomfish.toml."
            )
    return sheets


def _stem(name: str) -> str:
    base = PurePosixPath(name).name
    return re.sub(r"\.(txt|dat|sas7bdat|dbf)$", "", TABLE_SUFFIX.sub("", base), flags=re.IGNORECASE) or base


@dataclass
class _Unpacker:
    name: str
    packed_bytes: int
    asked: FileKind | None
    settings: Settings
    scratch: Path
    first_format: bool
    unpacked_bytes: int = 0

    def sheets(self, path: Path, name: str, stem: str, depth: int) -> list[Sheet]:
        with path.open("rb") as file:
            start = file.read(32)
        if depth > MAX_NESTING:
            raise Refused(f"{name} is packed too many times over. Unpack it, and load what is inside.")
        if start.startswith(b"\x1f\x8b"):
            with gzip.open(path) as packed:
                return self.sheets(self._unpack(packed), name, stem, depth + 1)
        if start.startswith((b"PK\3\4", b"PK\5\6")):
            with zipfile.ZipFile(path) as bundle:
                size = sum(member.file_size for member in bundle.infolist())
                self._check_size(self.unpacked_bytes + size)
                if WORKBOOK_PARTS.isdisjoint(bundle.namelist()):
                    return self._members(bundle, name, depth)
                refuse_sprawl(bundle, name)
            return self._workbook(path, name, stem, size)
        if start.startswith(OLD_WORKBOOK):
            return self._workbook(path, name, stem, path.stat().st_size)
        if self.first_format:
            return [old_loads.table(path, name, stem, self.settings)]
        return [tidied(self._table(start, path, name, stem), self.asked)]

    def _table(self, start: bytes, path: Path, name: str, stem: str) -> Sheet:
        if start.startswith(b"PAR1"):
            return read_parquet(path, name, stem, self.settings.max_unpacked_mb * MB, arrow_column)
        if start == sas.MAGIC:
            return sas.read_sas(path, name, stem, self.settings.max_unpacked_mb * MB)
        if foxpro.is_dbf(start):
            return foxpro.read_dbf(path, name, stem)
        return read_delimited(path, name, stem, self.settings)

    def _workbook(self, path: Path, name: str, stem: str, size: int) -> list[Sheet]:
        if size > self.settings.max_workbook_mb * MB:
            raise Refused(
                f"{name} unpacks to more than {self.settings.max_workbook_mb:,} MB. "
                "Save it as CSV, or raise max_workbook_mb under [intake] in bottomfish.toml."
            )
        return read_workbook(path, name, stem, self.asked, self.first_format)

    def _members(self, bundle: zipfile.ZipFile, name: str, depth: int) -> list[Sheet]:
        members = [
            member
            for member in bundle.infolist()
            if not member.is_dir() and not PurePosixPath(member.filename).name.startswith((".", "~$"))
        ]
        if len(members) > MAX_MEMBERS:
            raise Refused(f"{name} holds more than {MAX_MEMBERS:,} files. Split it.")
        sheets, others = [], []
        for member in members:
            label = f"{name} [{shown(member.filename)}]"
            if member.flag_bits & 1:
                raise Refused(f"{label} has a password. Unpack it, and load what is inside.")
            with bundle.open(member) as packed:
                path = self._unpack(packed)
            try:
                found = self.sheets(path, label, _stem(member.filename), depth + 1)
                sheets += [sheet for sheet in found if kind_of(sheet, self.asked)]
            except NotATable:
                data_set = DATA_SET_SUFFIX.search(member.filename) and not self.first_format
                if data_set or TABLE_SUFFIX.search(member.filename):
                    raise
                others.append(shown(member.filename))
        if not sheets:
            raise NotATable(f"{name} holds no table of a known kind. Pack the data files again.")
        if others:
            sheets[0].notes["members"] = f"files beside it that were not read: {', '.join(others)}."
        return sheets

    def _unpack(self, packed: IO[bytes] | BufferedIOBase) -> Path:
        with tempfile.NamedTemporaryFile(dir=self.scratch, delete=False) as file:
            while chunk := packed.read(MB):
                self.unpacked_bytes += len(chunk)
                self._check_size(self.unpacked_bytes)
                file.write(chunk)
        return Path(file.name)

    def _check_size(self, size: int) -> None:
        refuse_unpacking(self.name, size, self.settings.max_unpacked_mb * MB)
        if size > max(RATIO_APPLIES_FROM, MAX_RATIO * self.packed_bytes):
            raise Refused(
                f"{self.name} unpacks to more than {MAX_RATIO} times its size, which real records do not. "
                "If it is sound, unpack it and load what is inside."
            )
