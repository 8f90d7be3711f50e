"""Brings the rows in force and the ledger up to date with the steps that stand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import FileKind, all_kinds
from warehouse.intake import edits, in_force, ledger, remedies, superseded
from warehouse.intake.removals import Removals
from warehouse.intake.schema import among, loaded_table
from warehouse.intake.step import Incoming, Step
from warehouse.intake.waiting import reconcile_set_aside
from warehouse.reading.sheet import shown


@dataclass
class Settled:
    changed: set[str] = field(default_factory=set)
    """The tables of `raw` whose rows in force changed."""
    removals: list[str] = field(default_factory=list)


def settle(
    con: DuckDBPyConnection,
    step: Step,
    touched: dict[str, set[str]],
    tables: tuple[Incoming, ...] = (),
    compare: Callable[[FileKind], None] = lambda kind: None,
) -> Settled:
    """`touched` are partitions by kind. `compare` sees the marked rows before it is decided which of them count."""
    settled = Settled()
    for name, partitions in touched.items():
        kind = all_kinds()[name]
        edited = edits.partitions(con, kind)
        # An amendment may move a row from one of these to another, and a file in place of its own must reach it.
        groups = in_force.undecided(con, kind, partitions | edited, edited, step)
        for group in groups:
            superseded.mark(con, kind, among(group))
        revised = set()
        if step.undo is None:
            edits.apply(con, kind, step)
        if moved := edits.partitions(con, kind) - edited:
            groups = in_force.undecided(con, kind, partitions | edited | moved, edited | moved, step)
        compare(kind)
        removals = Removals(con, kind, [partition for group in groups for partition in group])
        if step.undo is not None and edited:
            revised = edited
            edits.take_back(con, kind)
            edits.apply(con, kind, step)
            edited |= edits.partitions(con, kind)
            groups = in_force.undecided(con, kind, partitions | edited, edited, step)
        try:
            revised |= in_force.reconcile(con, kind, groups, step)
        except in_force.Conflict as conflict:
            raise Refused(_worded(con, conflict, step, tables)) from None
        revised |= ledger.partitions_given(con, kind, step.load_id)
        ledger.enter_revisions(con, kind, revised, step.load_id)
        settled.removals += removals.told()
        if revised:
            settled.changed.add(name)
        if reconcile_set_aside(con, kind):
            settled.changed.add("set_aside")
    return settled


def _worded(
    con: DuckDBPyConnection, conflict: in_force.Conflict, step: Step, tables: tuple[Incoming, ...]
) -> str:
    kind, new, old = conflict.kind, ledger.file(con, conflict.new[0]), ledger.file(con, conflict.old[0])
    now, before = (
        {column.name: shown(value or "blank") for column, value in zip(kind.columns, row[2], strict=True)}
        for row in (conflict.new, conflict.old)
    )
    differing = [name for name in now if now[name] != before[name] and name not in kind.ignored] or list(now)
    incoming = next((one for one in tables if one.file_id == new.file_id), None)
    if step.undo is not None:
        remedy = f"Without load {step.undo} both would count. Undo load {new.load_id} first."
    elif incoming is None:
        remedy = "Both would count, so nothing was amended."
    elif new.load_id == old.load_id:
        remedy = "Load only the right one."
    else:
        remedy = (
            f"If the new file is a correction, {remedies.ingest(con, incoming, '--replace-rows')} puts its rows in "
            "place of those with their keys, and leaves all others."
        )
        [(covers,)] = con.execute(
            f"select 2 * count(*) filter (file_id = $1) > count(*) filter (file_id = $2) from {loaded_table(kind)}",
            [new.file_id, old.file_id],
        ).fetchall()
        if covers:
            whole = remedies.ingest(con, incoming, "--in-place-of", ledger.handle(con, old))
            remedy += (
                f" If it is a whole new version of {old.name}, {whole} also drops the rows that it lacks."
            )
    return (
        f"{new.name}, line {conflict.new[1]}: "
        f"{', '.join(f'{name} {now[name]}' for name in kind.with_territory(kind.key))} has "
        f"{', '.join(f'{name} {now[name]}' for name in differing)}, but {old.name}, line {conflict.old[1]} "
        f"(load {old.load_id}) has {', '.join(before[name] for name in differing)}."
        + (f" {conflict.count - 1:,} more differ." if conflict.count > 1 else "")
        + f" {remedy}"
    )
