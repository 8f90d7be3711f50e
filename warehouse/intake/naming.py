"""Finds the loaded files, rows and values that a command names."""

from __future__ import annotations

import difflib
import math
import re
from datetime import date
from pathlib import PurePath

import pyarrow as pa
from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import SQL_TYPES, Field, FileKind, all_kinds
from warehouse.intake import ledger, set_aside
from warehouse.intake.ledger import File
from warehouse.intake.remedies import line_ranges
from warehouse.intake.schema import LIVE_ROW, loaded_table, series_sql
from warehouse.intake.step import RowName
from warehouse.reading.cells import FLAGS, INTEGER_LIMIT, canonical, trimmed
from warehouse.reading.headers import headings_of, plain
from warehouse.reading.sheet import shown
from warehouse.tables import identifier

FORMS = {
    "number": "a number such as 1250.5, without separators",
    "integer": "a whole number",
    "date": "a date such as 2024-01-31",
    "flag": "Y or N",
}


def named_files(con: DuckDBPyConnection, name: str, load_id: int | None = None) -> list[File]:
    """The tables of the one standing file so named, each time that it was loaded, or in that load alone.

    NAME@NUMBER settles which, where several files have had the name.
    """
    every = [file for file in ledger.files(con) if load_id in (None, file.load_id)]
    found = _called(every, name) or _called(every, PurePath(name).name) or _numbered(every, name)
    if not found:
        near = difflib.get_close_matches(
            name, {f.name for f in every if f.undone_by is None}, n=5, cutoff=0.4
        )
        raise Refused(
            f"No file called {shown(name, 255)} is loaded{f' in load {load_id}' if load_id else ''}. "
            + (f"The nearest are: {', '.join(near)}." if near else "`bottomfish status` lists the loads.")
        )
    standing = [file for file in found if file.undone_by is None]
    if not standing:
        raise Refused(f"{found[-1].name} was undone by load {found[-1].undone_by}, and no longer counts.")
    fates = {file.file_id: _superseded_by(con, file) for file in standing}
    current = [file for file in standing if fates[file.file_id] is None] or (standing if load_id else [])
    if not current:
        later = fates[standing[-1].file_id]
        names = ", ".join(ledger.handle(con, file) for file in ledger.files(con) if file.load_id == later)
        raise Refused(f"{standing[-1].name} was superseded by load {later} ({names}). Name that file.")
    if len({(file.checksum, file.label if file.name == name else None) for file in current}) > 1:
        raise _ambiguous(con, name, current)
    return current


def named_table(con: DuckDBPyConnection, name: str) -> File:
    """Lines are counted in each table of a workbook or zip file, so one must be meant."""
    found = named_files(con, name)
    if len({file.name for file in found}) > 1:
        raise _ambiguous(con, name, found)
    return found[-1]


def with_waiting_rows(con: DuckDBPyConnection, name: str) -> File:
    """By its own name, or that of its file in set_aside/."""
    waiting = con.execute(
        "select file_id, name, tag from ledger.files where file_id in (select file_id from raw.set_aside)"
    ).fetchall()
    files = ledger.files(con, [file_id for file_id, _, _ in waiting])
    written = [row[0] for row in waiting if set_aside.file_name(*row) == PurePath(name).name]
    found = ledger.files(con, written) or _called(files, PurePath(name).name) or _numbered(files, name)
    if not (found := _called(files, name) or found):
        raise Refused(f"No rows of {shown(name, 255)} are waiting. `bottomfish status` lists those that are.")
    if found[1:]:
        raise _ambiguous(con, name, found)
    return found[0]


def _called(files: list[File], name: str) -> list[File]:
    return [file for file in files if file.name == name or file.name.startswith(f"{name} [")]


def _numbered(files: list[File], name: str) -> list[File]:
    stem, at, number = name.rpartition("@")
    return [file for file in files if at and str(file.file_id) == number and stem in ("", file.name)]


def _ambiguous(con: DuckDBPyConnection, name: str, files: list[File]) -> Refused:
    choices = "; ".join(
        f"{ledger.handle(con, file)} (load {file.load_id}{f', {file.label}' if file.label else ''})"
        for file in files
    )
    return Refused(f"{shown(name, 255)} could mean several loaded files. Name one of them: {choices}.")


def _superseded_by(con: DuckDBPyConnection, file: File) -> int | None:
    """The load that took the last of the file's rows, if none is left."""
    [(load_id,)] = con.execute(
        f"""select if(count(superseded_by) = count(*), max(superseded_by), null)
        from {loaded_table(all_kinds()[file.kind])}
        where file_id = ? and (edited_by is null or superseded_by is not null)""",
        [file.file_id],
    ).fetchall()
    return load_id


def named_rows(
    con: DuckDBPyConnection, file: File, lines: list[int], where: dict[str, str | None]
) -> tuple[RowName, ...]:
    """The file's rows that are on these lines, if any are given, and have these values."""
    kind = all_kinds()[file.kind]
    if not lines and not where:
        raise Refused("Say which rows are meant, with --line or --where.")
    types = {field.name: SQL_TYPES[field.type] for field in kind.fields}
    tests = "".join(
        f" and {identifier(name)}::{types[name]} is not distinct from ?::{types[name]}" for name in where
    )
    rows = con.execute(
        f"""select line, {series_sql(kind)} from {loaded_table(kind)}
        where file_id = ? and {LIVE_ROW} and (? or line in (select unnest(?::bigint[]))){tests} order by all""",
        [file.file_id, not lines, lines, *where.values()],
    ).fetchall()
    if lacking := sorted(set(lines) - {line for line, _ in rows}):
        raise Refused(f"{file.name}, {line_ranges(lacking[:1])}: {_why_not(con, kind, file, lacking[0])}")
    if not rows:
        raise Refused(f"No row of {file.name} that counts has these values. Nothing was changed.")
    return tuple(rows)


def _why_not(con: DuckDBPyConnection, kind: FileKind, file: File, line: int) -> str:
    place = [file.file_id, line]
    [(rows, live, edited, superseded)] = con.execute(
        f"""select count(*), count(*) filter ({LIVE_ROW}), max(edited_by), max(superseded_by)
        from {loaded_table(kind)} where file_id = ? and line = ?""",
        place,
    ).fetchall()
    if live:
        return "no row there has the values given with --where."
    if superseded:
        return f"that row was superseded by load {superseded}. Name it in the file that took its place."
    if rows:
        return f"that row was withdrawn by load {edited}. `bottomfish undo {edited}` brings it back."
    if con.execute("from raw.set_aside_loaded where file_id = ? and line = ?", place).fetchall():
        return "that row was set aside. Correct it in set_aside/, or give it up with `bottomfish dismiss`."
    return "no row begins there. The header is line 1, as in an editor or a spreadsheet."


def named_values(kind: FileKind, texts: list[str]) -> dict[str, str | None]:
    """From COLUMN=VALUE, by field, as SQL will read them. Only forms that leave no doubt are taken."""
    fields = {plain(heading): f for f in kind.fields for heading in (f.name, *headings_of(f))}
    values: dict[str, str | None] = {}
    for text in texts:
        heading, equals, written = text.partition("=")
        if not equals:
            raise Refused(f"{shown(text)} is not of the form COLUMN=VALUE.")
        if (field := fields.get(plain(heading))) is None:
            known = ", ".join(headings_of(field)[0] for field in kind.fields)
            raise Refused(f"{kind.name} has no column {shown(heading)}. Its columns are {known}.")
        if field.name in values:
            raise Refused(f"{shown(heading)} is given twice. Give each column once.")
        try:
            values[field.name] = _value(field, written)
        except (ValueError, KeyError):
            raise Refused(f"{shown(text)}: {shown(heading)} must be {FORMS[field.type]}.") from None
    return values


def _value(field: Field, written: str) -> str | None:
    cell = pa.array([written], pa.string())
    text = (canonical(cell, code=True) if field.type == "code" else trimmed(cell))[0].as_py()
    if text is None or field.type in ("text", "code"):
        return text.lower() if text and field.name == "series" else text
    if field.type == "date":
        return date.fromisoformat(text).isoformat()
    if field.type == "flag":
        return str(FLAGS[text.lower()]).lower()
    if not re.fullmatch(r"-?[0-9]*\.?[0-9]+(e[-+]?[0-9]+)?", text, re.IGNORECASE):
        raise ValueError(text)
    number = float(text) + 0.0
    if not math.isfinite(number) or (
        field.type == "integer" and not (number.is_integer() and abs(number) < INTEGER_LIMIT)
    ):
        raise ValueError(text)
    return str(int(number)) if field.type == "integer" else repr(number)
