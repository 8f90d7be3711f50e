"""MSY by zone, its reference points, and the fit to each zone's catch."""

from __future__ import annotations

from typing import Any

import pandas as pd

from reports.frame import formats, plots
from reports.frame.blocks import Figure, Findings, KeyFigure, KeyFigures, Paragraph, Section, Table
from reports.frame.run import Run
from reports.zone_msy.names import zone_name


def sections(run: Run) -> list[Section]:
    if not run.has("zone_periods"):
        return []
    fitted = [_catch(run), _biomass(run)] if run.has("zone_trajectories") else []
    return [_findings(run), _reference_points(run), *fitted]


def _interval(row: Any) -> str:
    return "" if pd.isna(row.q025) else f"{formats.rounded(row.q025)} to {formats.rounded(row.q975)}"


def _cell(row: Any) -> str:
    if row.q025 == row.q975:
        return f"{formats.number(row.mean)} (fixed)"
    return f"{formats.rounded(row.mean)} ({_interval(row)})" if _interval(row) else formats.number(row.mean)


def _findings(run: Run) -> Section:
    yields = run.table("estimates", quantity="msy")
    *zones, total = yields.itertuples()
    figures = [
        KeyFigure(
            f"MSY, {zone_name(row.series)}",
            formats.quantity(row.mean, row.unit),
            _interval(row) and f"95% interval {_interval(row)}",
        )
        for row in (*zones, total)[: None if len(zones) > 1 else 1]
    ]
    return Section("Findings", [Findings(run.headline), KeyFigures(figures)])


def _reference_points(run: Run) -> Section:
    stock = {name: run.table("estimates", quantity=name) for name in ("msy", "b_msy", "k")}
    periods = {name: run.table("zone_periods", quantity=name) for name in ("q", "e_msy", "cpue_msy")}
    rate = next(run.table("estimates", quantity="r").itertuples())
    note = "In brackets, the 95% bootstrap interval." if _interval(rate) else ""

    def columns(tables: dict[str, pd.DataFrame], *headings: str) -> dict[str, list[str]]:
        return {
            formats.label(heading, rows["unit"].iloc[0]): [_cell(row) for row in rows.itertuples()]
            for heading, rows in zip(headings, tables.values(), strict=True)
        }

    by_zone = {"Zone": map(zone_name, stock["k"]["series"])} | columns(
        stock, "MSY", "Biomass at MSY", "Carrying capacity"
    )
    by_period = {
        "Zone": map(zone_name, periods["q"]["series"]),
        "Period": map(_span, periods["q"]["first_year"], periods["q"]["last_year"]),
    } | columns(periods, "Catchability", "Effort at MSY", "CPUE at MSY")
    return Section(
        "Reference points",
        [
            Paragraph(
                f"The zones share one intrinsic rate of growth, r = {_cell(rate)} a year. Their carrying "
                "capacities k are in proportion to habitat. MSY is rk/4, and is taken from a biomass of k/2."
            ),
            Table("Yield and biomass by zone.", pd.DataFrame(by_zone), note=note),
            Paragraph(
                "As fishing power grows, fewer days take the same catch. Effort and catch per unit of effort "
                "(CPUE) must be compared with the reference points of their own period."
            ),
            Table(
                "Effort and CPUE at MSY, by zone and period of fishing power.",
                pd.DataFrame(by_period),
                note=note,
            ),
        ],
    )


def _span(first: Any, last: Any) -> str:
    if pd.isna(first):
        return "all years" if pd.isna(last) else f"to {last:.0f}"
    return f"from {first:.0f}" if pd.isna(last) else f"{first:.0f}–{last:.0f}"


def _catch(run: Run) -> Section:
    panels = []
    for zone, rows in run.table("zone_catches").groupby("series", sort=False):
        fitted = run.table("zone_trajectories", series=zone, quantity="fitted_catch")
        msy = run.table("estimates", series=zone, quantity="msy").iloc[0]
        scale = formats.scale_for([*rows["catch"], msy["mean"]], msy["unit"])
        axes = plots.panel(zone_name(zone), y=scale.label("Catch"), years=True)
        plots.band(
            axes, fitted["year"], *(scale(fitted[c]) for c in ("mean", "q025", "q975")), label="Fitted"
        )
        axes.plot(rows["year"], plots.floats(scale(rows["catch"])), "o", color=plots.INK, label="Observed")
        plots.reference(axes, scale(msy["mean"]), "MSY")
        axes.set_ylim(bottom=0)
        plots.legend(axes)
        panels.append(axes)
    rows = run.table("zone_catches")
    shown = pd.DataFrame(
        {
            "Zone": rows["series"].map(zone_name),
            "Year": rows["year"],
            formats.label("Catch", rows["unit"].iloc[0]): rows["catch"],
            "Days": rows["days"],
            "suppressed": rows["suppressed"],
        }
    )
    figure = Figure(
        panels,
        "Observed catch, and the catch that the model expects from each year's effort, with the 95% interval of "
        f"that expectation.{_withheld(run)}",
        "Observed and fitted catch by year, a panel for each zone.",
    )
    return Section(
        "Fit to the catch", [figure, Table("The catch and effort that were fitted.", shown, folded=True)]
    )


def _biomass(run: Run) -> Section:
    panels = []
    for zone, rows in run.table("zone_trajectories", quantity="b_over_b_first").groupby("series", sort=False):
        if rows["mean"].isna().all():
            continue
        first = run.table("zone_trajectories", series=zone, quantity="b_over_bmsy")["mean"].iloc[0]
        axes = plots.panel(zone_name(zone), y=f"Share of biomass in {rows['year'].min()}", years=True)
        plots.band(axes, rows["year"], rows["mean"], rows["q025"], rows["q975"], label="Biomass")
        plots.reference(axes, 1 / first, "Biomass at MSY")
        plots.percent_axis(axes)
        axes.set_ylim(bottom=0)
        plots.legend(axes)
        panels.append(axes)
    caption = (
        "Start-of-year biomass as a share of each zone's first, with its 95% interval. The first is read from "
        f"the CPUE of three years, and need not be an unfished stock.{_withheld(run)}"
    )
    alt = "Relative biomass by year, a panel for each zone."
    return Section("Biomass", [Figure(panels, caption, alt) if panels else Paragraph(_withheld(run))])


def _withheld(run: Run) -> str:
    if not run.table("zone_trajectories")["suppressed"].any():
        return ""
    return " A year with fewer than three fishers is withheld, with the fitted values that would reveal it."
