"""The few results of a run that advice rests on."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pandas as pd

KEY_TABLES = ("estimates", "catch_limits", "survey_estimates")
_REFERENCE_POINTS = {"msy": "MSY", "b_msy": "B_MSY", "h_msy": "H_MSY", "k": "K", "r": "r"}
# The mean of each draw's H/H_MSY is unstable where the shape is free, so ratios of means come first.
_STATUS = {
    "Final biomass": ("biomass",),
    "Final B/B_MSY": ("b_over_bmsy_of_means", "b_over_bmsy"),
    "Final H/H_MSY": ("h_over_hmsy_of_means", "h_over_hmsy"),
    "Probability overfished": ("p_overfished",),
    "Probability of overfishing": ("p_overfishing",),
}
_OF_MEANS = "_of_means"
_RISKS = (0.1, 0.25, 0.4, 0.5)


@dataclass(frozen=True)
class KeyFigure:
    value: float
    unit: str | None = None
    year: int | None = None
    measure: str | None = None
    """`median`, `mean` or `ratio of means`, for a summary of draws."""

    def named(self, label: str) -> str:
        return f"{label} ({self.measure})" if self.measure else label


def point_estimate_of(settings_json: str | None) -> str:
    """Whether a run with these settings quotes the `median` or the `mean`."""
    return json.loads(settings_json or "{}").get("point_estimate", "mean")


def key_figures(tables: Mapping[str, pd.DataFrame], point: str = "mean") -> dict[str, KeyFigure]:
    """By label, from a run's result tables. `point` is `median` or `mean`."""
    found: list[tuple[str, float, pd.Series]] = []
    if "estimates" in tables:
        found += _estimates(tables["estimates"].query("scenario == 'base'"), point)
    if "catch_limits" in tables:
        limits = tables["catch_limits"].query("scenario == 'base'")
        usual = limits[limits["risk"].round(6).isin(_RISKS)]
        for _, row in (limits if usual.empty else usual).iterrows():
            found.append((f"Catch limit at {row['risk']:.0%} risk", row["catch_limit"], row))
    if "survey_estimates" in tables:
        for _, row in tables["survey_estimates"].query("species == 'total'").iterrows():
            found.append((f"Biomass, {row['survey']}", row["biomass_lb"], pd.Series({"unit": "lb"})))
    return {
        label: KeyFigure(
            float(value),
            None if pd.isna(row.get("unit")) else row["unit"],
            None if pd.isna(row.get("year")) else int(row["year"]),
            row.get("measure"),
        )
        for label, value, row in found
    }


def _estimates(estimates: pd.DataFrame, point: str) -> Iterator[tuple[str, float, pd.Series]]:
    # Biomass runs a year past the catch; status is judged in the last year that has both.
    harvested = estimates.loc[estimates["quantity"] == "harvest_rate", "year"].dropna()
    final_year = (harvested if len(harvested) else estimates["year"].dropna()).max()
    final = estimates[estimates["year"].isin([final_year]) & estimates["year"].notna()]
    choices = [(label, final, names) for label, names in _STATUS.items()]
    choices += [(label, estimates, (name,)) for name, label in _REFERENCE_POINTS.items()]
    for label, rows, names in choices:
        wanted = [name for name in names if point == "mean" or not name.endswith(_OF_MEANS)]
        name = next((name for name in wanted if (rows["quantity"] == name).any()), None)
        for _, row in rows[rows["quantity"] == name].iterrows():
            value, measure = _point(row, point)
            whole_label = label if pd.isna(row["series"]) else f"{label}, {row['series']}"
            yield whole_label, value, pd.Series({**row, "measure": measure})


def _point(row: pd.Series, point: str) -> tuple[float, str | None]:
    if row["quantity"].endswith(_OF_MEANS):
        return row["mean"], "ratio of means"
    if pd.isna(row.get("median")):  # a probability, or an estimate without draws
        return row["mean"], None
    return row[point], point
