"""The line of a `zone_msy` assessment on the index page."""

from reports.frame import formats
from reports.frame.blocks import Cell
from reports.frame.run import Run
from reports.frame.summary import Summary


def summary(run: Run) -> Summary:
    total = run.table("estimates", quantity="msy").iloc[-1]
    return Summary(
        formats.year(run.table("zone_catches")["year"].max()),
        Cell(f"MSY {formats.quantity(total['mean'], total['unit'])}", detail="All zones"),
    )
