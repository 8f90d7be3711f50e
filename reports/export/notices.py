"""What the reader of an export must be told."""

from __future__ import annotations

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from reports.export import workbook
from reports.export.selection import Exported
from reports.export.workbook import WORKBOOK
from reports.frame import formats

PUBLIC = (
    "Public export. It holds no name, licence or vessel. Where `suppressed` is true, a blank is a figure that "
    "rests on too few fishers or would give such a figure away; it is not a zero."
)
PRIVATE = (
    "CONFIDENTIAL export. It may hold licences and figures of single fishers. "
    "`bottomfish export --public` makes one that may be shared."
)


def notices_of(con: DuckDBPyConnection, tables: Sequence[Exported], *, public: bool) -> list[str]:
    """The first says whether it may be shared."""
    return [PUBLIC if public else PRIVATE, *_caveats(con, tables)]


def _caveats(con: DuckDBPyConnection, tables: Sequence[Exported]) -> list[str]:
    caveats = []
    if any(exported.synthetic for exported in tables):
        caveats.append(
            "SYNTHETIC data. Rows where `synthetic` is true are invented and describe no real fishery."
        )
    failed = con.execute(
        "select assessment from history.runs group by assessment "
        "having arg_max(status, run_id) <> 'accepted' order by assessment"
    ).fetchall()
    if failed:
        names = formats.listed(name for (name,) in failed)
        caveats.append(f"The latest run failed for {names}. Any results are those of the last accepted run.")
    return caveats + [
        f"{exported.table.name} has {exported.row_count:,} rows, more than a sheet holds, so {WORKBOOK} leaves it out. "
        "Its CSV and Parquet files are whole."
        for exported in tables
        if not workbook.fits_a_sheet(exported)
    ]
