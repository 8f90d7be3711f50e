"""Biomass by species and year."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Figure, Findings, KeyFigure, KeyFigures, Section, Table
from reports.frame.run import Run
from reports.survey.latest import species_by_biomass

TERMS = "CV is the standard error over the estimate. A PSU is a sampled cell of 500 by 500 m."
INTERVALS = (
    "Intervals show sampling error alone. They take the camera's radius and the gear factors as known."
)


def findings(run: Run, survey: str) -> Section:
    order = [*species_by_biomass(run, survey), "total"]
    rows = run.table("survey_estimates", survey=survey).set_index("species").loc[order].reset_index()
    total, largest = rows.iloc[-1], rows.iloc[0]
    share = largest["biomass_lb"] / total["biomass_lb"] if total["biomass_lb"] else None
    figures = [
        KeyFigure("Total biomass", formats.quantity(total["biomass_lb"], "lb"), survey),
        KeyFigure(
            "Standard error (CV)", formats.percent(total["cv"]), f"from {total['psu_count']:,} sampled cells"
        ),
        KeyFigure(
            largest["species"].capitalize(),
            formats.quantity(largest["biomass_lb"], "lb"),
            f"{formats.percent(share)} of the total",
        ),
        KeyFigure("Camera radius", f"{total['radius_m']:.1f} m", "10% less would add 23% to biomass"),
    ]
    chart = Figure(
        _by_species(rows.iloc[:-1]),
        f"Biomass in {survey}, with 95% intervals.",
        "Bars of each species' biomass, with intervals",
    )
    table = _table(f"Estimates from {survey}.", rows, ["species"], highlight=[len(rows) - 1])
    return Section("Findings", [Findings(run.headline), KeyFigures(figures), table, chart])


def by_year(run: Run) -> list[Section]:
    rows = run.table("survey_estimates")
    if rows["survey"].nunique() < 2:
        return []
    totals = rows[rows["species"] == "total"]
    tables = [
        _table("Total biomass by survey.", totals, ["survey"]),
        _table("Every survey and species.", rows, ["survey", "species"], folded=True),
    ]
    dated = rows.dropna(subset="year")
    if dated.empty:
        return [Section("Biomass by survey", tables)]
    by_size = dated.groupby("species")["biomass_lb"].mean().sort_values(ascending=False, kind="stable")
    figure = Figure(
        [_over_time(species, dated[dated["species"] == species]) for species in by_size.index],
        "Biomass with 95% intervals. Each panel has its own scale. Surveys of one year stand side by side.",
        "Biomass of each species by year, with intervals",
    )
    return [Section("Biomass by year", [figure, *tables])]


def _by_species(rows: pd.DataFrame) -> Axes:
    scale = formats.scale_for(rows[["biomass_lb", "upper_lb"]], "lb")
    axes = plots.panel("Biomass by species", x=scale.label("Biomass"), wide=True, height=2.8)
    names = list(rows["species"].str.capitalize())
    axes.barh(names, scale(rows["biomass_lb"]), color=plots.SKY)
    axes.hlines(names, *(scale(plots.floats(rows[end])) for end in ("lower_lb", "upper_lb")), color=plots.INK)
    axes.invert_yaxis()
    axes.grid(False)
    return axes


def _over_time(species: str, rows: pd.DataFrame) -> Axes:
    scale = formats.scale_for(rows[["biomass_lb", "upper_lb"]], "lb")
    axes = plots.panel(species.capitalize(), y=scale.label("Biomass"), years=True, height=2.5)
    years = rows.groupby("year")["survey"]
    x = rows["year"] + 0.3 * (years.cumcount() - (years.transform("size") - 1) / 2)
    for shown, colour, label in (
        (rows["covers_frame"], plots.BLUE, ""),
        (~rows["covers_frame"], plots.RED, "Did not cover the frame"),
    ):
        if shown.any():
            values = (scale(rows.loc[shown, column]) for column in ("biomass_lb", "lower_lb", "upper_lb"))
            plots.points(axes, x[shown], *values, colour=colour, label=label)
    # The interval of a partial survey can be so wide that it flattens the rest.
    top = max(rows["biomass_lb"].max(), rows.loc[rows["covers_frame"], "upper_lb"].max())
    axes.set(ylim=(0, 1.05 * scale(top) or 1), xlim=(x.min() - 0.5, x.max() + 0.5))
    if species == "total":
        plots.legend(axes)
    return axes


def _table(
    caption: str,
    rows: pd.DataFrame,
    keys: list[str],
    *,
    highlight: list[int] | None = None,
    folded: bool = False,
) -> Table:
    rows = rows.assign(species=rows["species"].str.capitalize())
    columns: dict[str, tuple[str, Callable[[Any], str]]] = {key: (key.capitalize(), str) for key in keys}
    columns |= {
        "biomass_lb": ("Biomass (lb)", formats.rounded),
        "lower_lb": ("95% from", formats.rounded),
        "upper_lb": ("95% to", formats.rounded),
        "cv": ("CV", formats.percent),
        "abundance": ("Fish", formats.rounded),
        "mean_length_cm": ("Mean length (cm)", formats.number),
        "psu_count": ("PSUs", formats.whole),
    }
    frame = rows[list(columns)].dropna(axis=1, how="all").rename(columns=lambda name: columns[name][0])
    note = f"Fish of {rows['min_length_cm'].iloc[0]:g} cm fork length or more. {TERMS} {INTERVALS}"
    return Table(caption, frame, dict(columns.values()), note, folded, highlight or ())
