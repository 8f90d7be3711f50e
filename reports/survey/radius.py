"""How biomass depends on the camera's radius, and what catch and mean length say of that radius."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Paragraph, Section, Table
from reports.frame.run import Run
from reports.survey.lengths import CLASS_CM

CALIBRATION_COLUMNS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "length_source": ("Mean length from", str.capitalize),
    "mean_length_cm": ("Length (cm)", formats.number),
    "total_mortality": ("Z", formats.number),
    "fishing_mortality": ("F", formats.number),
    "biomass_lb": ("Biomass (lb)", formats.rounded),
    "abundance": ("Fish", formats.rounded),
    "radius_m": ("Radius (m)", formats.number),
    "corrected_radius_m": ("With units put right (m)", formats.number),
    "length_gap": ("Gap to survey lengths", formats.percent),
}


def section(run: Run, survey: str) -> Section:
    curve = run.table("survey_radii", survey=survey, species="total")
    small, large = curve.iloc[0], curve.iloc[-1]
    blocks: list[Block] = [
        Paragraph(
            "The survey counts fish around a baited camera, and how far they come from is not known. This is "
            f"its largest uncertainty. Over the feasible radii, total biomass in {survey} runs from "
            f"{formats.quantity(large['biomass_lb'], 'lb')} at {large['radius_m']:.1f} m to "
            f"{formats.quantity(small['biomass_lb'], 'lb')} at {small['radius_m']:.1f} m."
        ),
        Figure(
            _curve(curve, run.table("survey_estimates", survey=survey, species="total").iloc[0]),
            "Total biomass against the camera's radius, on a logarithmic scale.",
            "Biomass falls with the square of the radius",
        ),
    ]
    if run.has("survey_calibrations"):
        blocks += _calibration(run)
    return Section("The camera's radius", blocks)


def _curve(curve: pd.DataFrame, used: pd.Series) -> Axes:
    scale = formats.scale_for(curve["biomass_lb"], "lb")
    axes = plots.panel("Total biomass by radius", x="Radius (m)", y=scale.label("Biomass"), wide=True)
    axes.plot(curve["radius_m"], scale(curve["biomass_lb"]))
    axes.plot(used["radius_m"], scale(used["biomass_lb"]), "o", markersize=8, label="The radius in use")
    if used["biomass_lb"] > 0:
        axes.set_yscale("log")
        axes.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,g}"))
        axes.yaxis.set_minor_formatter(ticker.NullFormatter())
    plots.legend(axes)
    return axes


def _calibration(run: Run) -> list[Block]:
    rows, catch_lb = run.table("survey_calibrations"), run.settings["calibration"]["catch_lb"]
    species, survey = rows["species"].iloc[0], rows["survey"].iloc[0]
    shown = rows[list(CALIBRATION_COLUMNS)].dropna(axis=1, how="all")
    if rows["corrected_radius_m"].round(6).equals(rows["radius_m"].round(6)):
        shown = shown.drop(columns="corrected_radius_m", errors="ignore")
    blocks: list[Block] = [
        Paragraph(
            f"The mean length of {species} gives its total mortality Z, and so its fishing mortality F. A catch "
            f"of {formats.whole(catch_lb)} lb then fixes the size of the stock, if it is in "
            f"equilibrium. The radius is the one at which {survey} gives that same biomass."
        ),
        Table(
            f"The stock of {species} that each mean length implies.",
            shown.rename(columns=lambda name: CALIBRATION_COLUMNS[name][0]),
            dict(CALIBRATION_COLUMNS.values()),
        ),
    ]
    if run.has("survey_calibration_lengths"):
        lengths = run.table("survey_calibration_lengths")
        caption = (
            "The cohort model's lengths in the exploited phase, against the survey's."
            if lengths["survey_share"].notna().any()
            else "The cohort model's lengths in the exploited phase. The summaries hold no survey lengths to compare."
        )
        panels = [_lengths(name, shares) for name, shares in lengths.groupby("length_source", sort=False)]
        blocks.append(Figure(panels, caption, "Modelled and surveyed length frequencies"))
    return blocks


def _lengths(source: str, shares: pd.DataFrame) -> Axes:
    axes = plots.panel(f"From the {source} mean length", x="Fork length (cm)", y="Share of fish")
    middle = shares["length_cm"] + CLASS_CM / 2
    if shares["survey_share"].notna().any():
        axes.bar(middle, shares["survey_share"], width=0.9 * CLASS_CM, color=plots.SKY, label="Survey")
    axes.plot(middle, shares["model_share"], color=plots.INK, label="Cohort model")
    axes.set_ylim(bottom=0)
    plots.percent_axis(axes)
    plots.legend(axes)
    return axes
