"""Takes back a step, or some of the files of a load."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import all_kinds
from warehouse.intake import ledger, remedies
from warehouse.intake.edits import STANDING_EDITS
from warehouse.intake.schema import loaded_table
from warehouse.intake.settling import settle
from warehouse.intake.step import Step
from warehouse.intake.synthetic import refuse_mixing
from warehouse.load_request import LoadOutcome


def standing_step(con: DuckDBPyConnection, load_id: int) -> Step:
    found = con.execute(
        "select files, action, undone_by, journal from ledger.loads where load_id::varchar = ?",
        [str(load_id)],
    ).fetchall()
    if not found:
        raise Refused(f"There is no load {load_id}. `bottomfish status` lists the loads.")
    [(files, action, undone_by, journal)] = found
    if action == "undo" or undone_by is not None:
        problem = "is itself an undo" if action == "undo" else "has already been undone"
        raise Refused(
            f"Load {load_id} {problem}. To bring back what was undone{f' ({files})' if files else ''}, "
            "give the command that did it again."
        )
    return Step.model_validate_json(journal)


def undo(con: DuckDBPyConnection, step: Step, load_id: int) -> LoadOutcome:
    target = standing_step(con, load_id)
    if step.undo_files:
        return _undo_files(con, step, load_id)
    if target.undo_files:
        return _restore_files(con, step, target)
    if named := target.edit or target.dismissal:
        return _undo_decision(con, step, target, [] if named.file_id is None else [named.file_id])
    return _undo_load(con, step, load_id)


def _undo_load(con: DuckDBPyConnection, step: Step, load_id: int) -> LoadOutcome:
    files = [file for file in ledger.files(con) if file.load_id == load_id]
    numbers = [file.file_id for file in files]
    partitions = ledger.partitions_of(con, numbers)
    _enter(con, step, load_id, numbers)
    _set_undone(con, numbers, step.load_id)
    own = "file_id in (select unnest(?::integer[]))"
    for table in ("ledger.file_partitions", "ledger.supersessions"):
        con.execute(f"delete from {table} where {own}", [numbers]).fetchall()
    settled = settle(con, step, partitions)
    for table in ("raw.set_aside_loaded", *(loaded_table(all_kinds()[kind]) for kind in partitions)):
        con.execute(f"delete from {table} where {own}", [numbers]).fetchall()
    said = (
        f"Load {load_id} ({', '.join(file.name for file in files)}) is withdrawn. Its files stay in archive/."
    )
    messages = (said, *settled.removals, *_corrections_left(con, numbers))
    return LoadOutcome(frozenset(settled.changed), step.load_id, messages)


def _undo_files(con: DuckDBPyConnection, step: Step, load_id: int) -> LoadOutcome:
    """Their rows are kept and marked, so that this step can be undone in its turn."""
    numbers = list(step.undo_files)
    ledger.enter_step(con, step, numbers)
    _set_undone(con, numbers, step.load_id)
    settled = settle(con, step, ledger.partitions_of(con, numbers))
    said = f"{_names(con, numbers)} of load {load_id} is withdrawn. The rest of that load stands."
    messages = (said, *settled.removals, *_corrections_left(con, numbers))
    return LoadOutcome(frozenset(settled.changed), step.load_id, messages)


def _restore_files(con: DuckDBPyConnection, step: Step, target: Step) -> LoadOutcome:
    numbers = list(target.undo_files)
    if any(file.undone_by != target.load_id for file in ledger.files(con, numbers)):
        raise Refused(
            f"All of load {target.undo} has since been undone. To bring back {_names(con, numbers)}, "
            "load it again with `bottomfish ingest`."
        )
    _enter(con, step, target.load_id, numbers)
    _set_undone(con, numbers, None)
    refuse_mixing(con, step.load_id)
    settled = settle(con, step, ledger.partitions_of(con, numbers))
    said = f"{_names(con, numbers)} of load {target.undo} stands again."
    return LoadOutcome(frozenset(settled.changed), step.load_id, (said, *settled.removals))


def _undo_decision(con: DuckDBPyConnection, step: Step, target: Step, numbers: list[int]) -> LoadOutcome:
    """Of a withdrawal, an amendment or a dismissal."""
    if target.action == "amend":
        _refuse_if_built_upon(con, target.load_id, ledger.file(con, numbers[0]).kind)
    _enter(con, step, target.load_id, numbers)
    settled = settle(con, step, {file.kind: set() for file in ledger.files(con, numbers)})
    con.execute("delete from raw.edits where load_id = ?", [target.load_id]).fetchall()
    said = f"Load {target.load_id} ({target.action}: {target.reason}) is taken back."
    return LoadOutcome(frozenset(settled.changed), step.load_id, (said,))


def _refuse_if_built_upon(con: DuckDBPyConnection, load_id: int, kind: str) -> None:
    [(later,)] = con.execute(
        f"""select max(edited_by) from {loaded_table(all_kinds()[kind])}
        where amended_by = ? and edited_by in (select load_id from {STANDING_EDITS})""",
        [load_id],
    ).fetchall()
    if later:
        raise Refused(
            f"Load {later} changed a row that load {load_id} had amended. First take that back with "
            f"`bottomfish undo {later}`."
        )


def _enter(con: DuckDBPyConnection, step: Step, load_id: int, numbers: list[int]) -> None:
    ledger.enter_step(con, step, numbers)
    con.execute("update ledger.loads set undone_by = ? where load_id = ?", [step.load_id, load_id]).fetchall()


def _set_undone(con: DuckDBPyConnection, numbers: list[int], by: int | None) -> None:
    con.execute(
        "update ledger.files set undone_by = ? where list_contains(?::integer[], file_id)", [by, numbers]
    ).fetchall()


def _names(con: DuckDBPyConnection, numbers: list[int]) -> str:
    return ", ".join(file.name for file in ledger.files(con, numbers))


def _corrections_left(con: DuckDBPyConnection, numbers: list[int]) -> list[str]:
    """Rows that were set aside from these files and corrected came in a file of their own."""
    told = []
    for kind in sorted({file.kind for file in ledger.files(con, numbers)}):
        found = con.execute(
            f"""select distinct file_id from {loaded_table(all_kinds()[kind])}
            where in_force and split_part(fixes, '-', 1) in (
                select tag from ledger.files group by tag
                having bool_or(list_contains(?::integer[], file_id)) and count(undone_by) = count(*)
            )""",
            [numbers],
        ).fetchall()
        told += [
            f"The corrected rows of {file.name} still count. {remedies.undo(con, file)} withdraws them."
            for file in ledger.files(con, [file_id for (file_id,) in found])
        ]
    return told
