"""The page that lists a workspace's assessments."""

from __future__ import annotations

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from reports.frame import html
from reports.frame.standing import Standing


def assessments(con: DuckDBPyConnection) -> list[str]:
    """Those that have a run, the ones with catch limits first."""
    rows = con.execute(
        "select assessment from history.runs group by assessment "
        "order by arg_max(method, run_id) <> 'production', arg_max(method, run_id) <> 'territory', assessment"
    ).fetchall()
    return [name for (name,) in rows]


def page_name(assessment: str) -> str:
    """An assessment may be named `index`, but that file is taken."""
    return f"{assessment}.report.html" if assessment.lower() == "index" else f"{assessment}.html"


def index_page(con: DuckDBPyConnection, names: Sequence[str]) -> str:
    return html.render(
        "index.html",
        title="Stock assessments",
        description="The latest accepted result of each assessment in this workspace.",
        byline="",
        synthetic=False,
        entries=[(page_name(name), Standing.of(con, name)) for name in names],
    )
