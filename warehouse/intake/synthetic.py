"""Keeps invented rows out of the tables that a real assessment reads."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import all_kinds
from warehouse.intake import ledger, remedies
from warehouse.intake.schema import loaded_table
from warehouse.intake.superseded import STANDING
from warehouse.reading.sheet import shown
from warehouse.tables import identifier


def refuse_mixing(con: DuckDBPyConnection, load_id: int) -> None:
    """Superseded rows count too, since an undo could bring them back."""
    marks = con.execute(f"select distinct kind, synthetic from {STANDING}").fetchall()
    standing = [
        (all_kinds()[kind], synthetic) for kind, synthetic in marks if not all_kinds()[kind].reference
    ]
    for domain in {k.domain for k, synthetic in standing if synthetic} & {
        k.domain for k, s in standing if not s
    }:
        parts = []
        for kind in {kind for kind, _ in standing if kind.domain == domain}:
            apart = ", ".join(["null", *map(identifier, kind.with_territory(kind.synthetic_apart))])
            parts.append(
                f"select distinct concat_ws('/', {apart}) as part, file_id from {loaded_table(kind)}"
            )
        for part, numbers, real, invented in con.execute(
            f"""select part, list(file_id), max((load_id, name)) filter (not synthetic),
                max((load_id, name)) filter (synthetic)
            from ({" union all ".join(parts)}) join {STANDING} using (file_id)
            group by part having count(distinct synthetic) = 2 order by part limit 1"""
        ).fetchall():
            earlier = [
                file for file in ledger.files(con, numbers) if file.load_id == min(real[0], invented[0])
            ]
            raise Refused(
                f"{invented[1]} is synthetic and {real[1]} is real, and the two may not be mixed in "
                f"{shown(part) or domain}. Use another workspace"
                + (
                    f", or first withdraw the earlier data with {remedies.undo(con, *earlier)}."
                    if earlier[0].load_id < load_id
                    else "."
                )
            )
