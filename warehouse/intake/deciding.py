"""Turns a request about what is already loaded into the step that carries it out."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path

from duckdb import DuckDBPyConnection

from warehouse.data_warnings import named_warnings
from warehouse.errors import Refused
from warehouse.file_kind import all_kinds
from warehouse.intake import naming, undoing
from warehouse.intake.remedies import line_ranges
from warehouse.intake.schema import loaded_table, series_sql
from warehouse.intake.step import Dismissal, Edit, Step
from warehouse.kinds.records import RECORDS
from warehouse.load_request import LoadRequest
from warehouse.reading.source import Source


def decided(
    con: DuckDBPyConnection, request: LoadRequest, step: Step, folder: Path
) -> tuple[Step, list[Source]]:
    """`step` has its number, time and reason."""
    if request.undo is not None:
        undoing.standing_step(con, request.undo)
        files = {
            f.file_id for name in request.undo_files for f in naming.named_files(con, name, request.undo)
        }
        return step.model_copy(update={"undo": request.undo, "undo_files": tuple(sorted(files))}), []
    if not step.reason:
        raise Refused("Say why, with --reason. The ledger keeps it.")
    if (name := request.withdraw or request.amend) is None:
        return step.model_copy(update={"dismissal": _dismissal(con, request)}), []
    edit, changes = _edit(con, request, name)
    sources = [_as_file(changes, folder)] if changes else []
    named = tuple((source.name, source.checksum) for source in sources)
    return step.model_copy(update={"edit": edit, "files": named}), sources


def _edit(con: DuckDBPyConnection, request: LoadRequest, name: str) -> tuple[Edit, dict[str, str | None]]:
    file = naming.named_table(con, name)
    kind = all_kinds()[file.kind]
    where, changes = list(request.where), list(request.changes)
    if request.amend is not None and kind is RECORDS:
        raise Refused(
            f"The rows of a logbook cannot be amended. Correct {file.name} and load it with --in-place-of, or take "
            "the row out with `bottomfish withdraw` and load the right one in a file of its own."
        )
    if request.amend is not None and not changes:
        raise Refused("Give the new values, each as --set COLUMN=VALUE.")
    # In a wide file of series, the column that the user sees is a series.
    series = con.execute(
        f"select distinct {series_sql(kind)} from {loaded_table(kind)} where file_id = ?", [file.file_id]
    ).fetchall()
    for at, text in enumerate(changes):
        heading, _, value = text.partition("=")
        if heading.strip() and (heading.strip().lower(),) in series:
            if changes[1:]:
                raise Refused("Amend one series at a time.")
            where, changes[at] = [*where, f"series={heading}"], f"value={value}"
    rows = naming.named_rows(con, file, request.lines, naming.named_values(kind, where))
    lines = {line for line, _ in rows}
    if changes and len(lines) < len(rows) and "value" in naming.named_values(kind, changes):
        raise Refused(
            f"{file.name}, {line_ranges(lines)} holds several series. Name one, as in --set {rows[0][1]}=VALUE."
        )
    return Edit(file_id=file.file_id, rows=rows), naming.named_values(kind, changes)


def _as_file(changes: dict[str, str | None], folder: Path) -> Source:
    content = json.dumps(changes, indent=2, sort_keys=True).encode()
    checksum = hashlib.sha256(content).hexdigest()
    (folder / checksum).write_bytes(content)
    return Source("amendment.json", checksum, folder / checksum)


def _dismissal(con: DuckDBPyConnection, request: LoadRequest) -> Dismissal:
    warnings = tuple(warning.message for warning in named_warnings(con, request.dismiss_warnings))
    if request.dismiss is None:
        return Dismissal(warnings=warnings)
    file = naming.with_waiting_rows(con, request.dismiss)
    found = con.execute("select line from raw.set_aside where file_id = ?", [file.file_id]).fetchall()
    waiting = {line for (line,) in found}
    if others := set(request.lines) - waiting:
        raise Refused(
            f"{file.name}, {line_ranges(others)}: nothing set aside waits there. What waits is on "
            f"{line_ranges(waiting)}, as SET_ASIDE_LINE gives them."
        )
    return Dismissal(
        file_id=file.file_id, lines=tuple(sorted(set(request.lines) or waiting)), warnings=warnings
    )
