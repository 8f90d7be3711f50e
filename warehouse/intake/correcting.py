"""Performs the steps that change single rows: withdraw, amend and dismiss."""

from __future__ import annotations

import json

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import FileKind, all_kinds
from warehouse.intake import edits, ledger
from warehouse.intake.remedies import line_ranges
from warehouse.intake.schema import listed, loaded_table, row_hash
from warehouse.intake.settling import settle
from warehouse.intake.step import Dismissal, Edit, Step
from warehouse.intake.synthetic import refuse_mixing
from warehouse.load_request import LoadOutcome
from warehouse.reading.sheet import counted, shown
from warehouse.reading.source import Source
from warehouse.tables import identifier

ROWS_SHOWN = 20


def edit_rows(con: DuckDBPyConnection, step: Step, edit: Edit, sources: list[Source]) -> LoadOutcome:
    """An amendment's one source holds its new values."""
    file = ledger.file(con, edit.file_id)
    kind = all_kinds()[file.kind]
    changes = json.loads(sources[0].path.read_bytes()) if sources else {}
    ledger.enter_step(con, step, [file.file_id])
    edits.enter(con, kind, step, edit, changes)
    settled = settle(con, step, {kind.name: set()})
    if changes:
        refuse_mixing(con, step.load_id)
    messages = _rows_told(con, kind, file, step.load_id, bool(changes))
    if not changes:
        messages += settled.removals
    messages += _twins(con, kind, step.load_id)
    return LoadOutcome(frozenset(settled.changed), step.load_id, tuple(messages))


def _rows_told(
    con: DuckDBPyConnection, kind: FileKind, file: ledger.File, load_id: int, amended: bool
) -> list[str]:
    """Each row in the words of its main columns, so that the user sees whether it is the one meant."""
    names = [column.name for column in kind.columns]
    telling = {*kind.key, *kind.identity, "value"}
    main = [field.name for field in kind.fields if field.required or field.name in telling]
    values = f"[{', '.join(f'{identifier(name)}::varchar' for name in names)}]"
    before, after = (
        con.execute(
            f"select line, {values} from {loaded_table(kind)} where file_id = ? and {column} = ? "
            f"order by line, {listed(main)}",
            [file.file_id, load_id],
        ).fetchall()
        for column in ("edited_by", "amended_by")
    )
    if amended and before == after:
        raise Refused(
            f"{file.name}, {line_ranges(line for line, _ in before)}: these values change nothing. The row has them "
            "already, or they are worked out from other columns, as the fishing year is from the date."
        )
    told = []
    for at, (line, cells) in enumerate(before[:ROWS_SHOWN]):
        old = {name: shown(cell or "blank") for name, cell in zip(names, cells, strict=True)}
        text = f"{file.name}, line {line} ({', '.join(f'{name} {old[name]}' for name in main)})"
        if amended:
            changed = [
                f"{name} {old[name]} becomes {shown(new or 'blank')}"
                for name, was, new in zip(names, cells, after[at][1], strict=True)
                if was != new
            ]
            told.append(f"{text}: {'; '.join(changed) or 'it has these values already'}.")
        else:
            told.append(f"{text} is withdrawn.")
    return told + (
        [f"Likewise {counted(len(before) - ROWS_SHOWN, 'more row')}."] if before[ROWS_SHOWN:] else []
    )


def _twins(con: DuckDBPyConnection, kind: FileKind, load_id: int) -> list[str]:
    table = loaded_table(kind)
    found = con.execute(
        f"""select name, list(line) from {table} join (select file_id, name from ledger.files) using (file_id)
        where in_force and amended_by is distinct from $1
            and {row_hash(kind)} in (select {row_hash(kind)} from {table} where edited_by = $1)
        group by all order by all""",
        [load_id],
    ).fetchall()
    return [f"An equal row still counts: {name}, {line_ranges(lines)}." for name, lines in found]


def dismiss(con: DuckDBPyConnection, step: Step, dismissal: Dismissal) -> LoadOutcome:
    files = ledger.files(con, [] if dismissal.file_id is None else [dismissal.file_id])
    ledger.enter_step(con, step, [file.file_id for file in files])
    con.execute(
        """insert into ledger.dismissals by name
        select $1 as load_id, row_id, null::varchar as warning from raw.set_aside_loaded
        where file_id = $2 and line in (select unnest($3::integer[]))
        union all select $1, null, unnest($4::varchar[])""",
        [step.load_id, dismissal.file_id, dismissal.lines, dismissal.warnings],
    ).fetchall()
    settled = settle(con, step, {file.kind: set() for file in files})
    messages = [f"Dismissed: {warning}" for warning in dismissal.warnings] + [
        f"{file.name}, {line_ranges(dismissal.lines)}: dismissed. What was set aside there stays out of the data, "
        "and no longer waits."
        for file in files
    ]
    return LoadOutcome(frozenset(settled.changed), step.load_id, tuple(messages))
