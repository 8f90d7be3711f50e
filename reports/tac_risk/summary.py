"""The line of a `tac_risk` assessment on the index page."""

from reports.frame import formats
from reports.frame.blocks import Cell
from reports.frame.run import Run
from reports.frame.summary import BLANK, Summary, trend_cell


def summary(run: Run) -> Summary:
    first, risk = run.table("tac_risks", scenario="base").iloc[0], run.settings["low_risk"]
    path, limit = run.table("tac_deterministic_path"), BLANK
    for row in (
        run.table("catch_limits", scenario="base", risk=risk).dropna(subset="catch_limit").itertuples()
    ):
        detail = f"TAC for {row.year}, at a {formats.percent(risk)} risk of overfishing"
        limit = Cell(formats.exact_quantity(row.catch_limit, row.unit), strong=True, detail=detail)
    return Summary(
        formats.year(first["year"]),
        Cell(f"Mean biomass {first['b_over_bmsy']:.0%} of B_MSY"),
        trend_cell("Biomass", path["year"].tolist(), path["biomass"].tolist()),
        limit,
    )
