"""The survey that a page leads with, and the order of its species."""

from reports.frame.run import Run


def latest_survey(run: Run) -> str:
    """The latest that covered the frame, if any did. Surveys are stored oldest first."""
    totals = run.table("survey_estimates", species="total")
    return totals.sort_values("covers_frame", kind="stable")["survey"].iloc[-1]


def species_by_biomass(run: Run, survey: str) -> list[str]:
    rows = run.table("survey_estimates", survey=survey)
    return list(rows[rows["species"] != "total"].sort_values("biomass_lb", ascending=False)["species"])
