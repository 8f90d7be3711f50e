"""The one choice of the first release that bore on which rows count and that later steps make otherwise.

Its loads are repeated with this, so it must not change.
"""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.intake import ledger
from warehouse.intake.in_force import shared_columns
from warehouse.intake.schema import among, listed, loaded_table, row_hash
from warehouse.intake.step import Incoming

_LIVE = """(
    select file_id, "partition", row_count, p.kind, layout, corrections
    from ledger.file_partitions as p join ledger.files using (file_id)
    qualify load_id >= max(if(replaces, load_id, 0)) over (partition by p.kind, "partition")
)"""


def part_layouts(con: DuckDBPyConnection, incoming: Incoming) -> None:
    """A file that repeats most of another but for unused columns gets a layout of its own, so its rows count once."""
    kind = incoming.kind
    others = con.execute(
        f"""select old.file_id, old.layout = new.layout, list("partition"), least(sum(old.row_count), sum(new.row_count))
        from {_LIVE} as new join {_LIVE} as old using (kind, "partition")
        where new.file_id = ? and old.file_id < new.file_id and not old.corrections
        group by all order by all""",
        [incoming.file_id],
    ).fetchall()
    identity = kind.with_territory(kind.identity or tuple(f.name for f in kind.fields if f.required))
    for other, same_layout, partitions, size in others:
        if not same_layout:
            continue
        rows = f"""(
            select *, file_id as layout from {loaded_table(kind)}
            where file_id in ({other}, {incoming.file_id}) and {among(partitions)}
        )"""
        hashed = f"""select hash({listed(identity)}) as identity, {row_hash(kind)} as whole,
            hash({listed(["partition", *shared_columns(con, kind, rows)])}) as read from {rows}"""
        [(annotated,)] = con.execute(
            f"""with new as not materialized ({hashed} where file_id = {incoming.file_id}),
            old as not materialized ({hashed} where file_id = {other}),
            only_new as materialized (from new anti join old using (whole)),
            only_old as materialized (from old anti join new using (whole))
            select count(*) from only_new semi join only_old using (identity)
            where read in (select read from only_old)"""
        ).fetchall()
        if annotated >= max(10, size / 2):
            ledger.give_own_layout(con, incoming.file_id)
