"""A survey's line on the index page."""

from reports.frame import formats
from reports.frame.blocks import Cell
from reports.frame.run import Run
from reports.frame.summary import Summary, trend_cell
from reports.survey.latest import latest_survey


def summary(run: Run) -> Summary:
    totals = run.table("survey_estimates", species="total")
    latest = totals[totals["survey"] == latest_survey(run)].iloc[0]
    dated = totals.dropna(subset=["year", "biomass_lb"]).sort_values("year")
    return Summary(
        formats.year(latest["year"]),
        Cell(
            f"Biomass {formats.quantity(latest['biomass_lb'], 'lb')}",
            detail=f"CV {formats.percent(latest['cv'])}",
        ),
        trend_cell("Biomass", dated["year"].astype(int).tolist(), dated["biomass_lb"].tolist()),
    )
