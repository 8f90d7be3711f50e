"""The limits of each year, the measures that a council sets from them, and rebuilding. None of it needs a script."""

from __future__ import annotations

import pandas as pd

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Note, Section, Table
from reports.frame.run import Run
from reports.production import chooser, quantities

MEASURES = {
    "ofl": "Overfishing limit (OFL)",
    "abc": "Acceptable biological catch (ABC)",
    "acl": "Annual catch limit (ACL)",
    "act": "Annual catch target (ACT)",
}
_TIMES = {
    "t_min": "T_min: with no catch",
    "t_max_ten_years": "T_max: ten years",
    "t_max_generation": "T_max: T_min and a generation",
    "t_max_threshold_75": "T_max: at 75% of the overfishing threshold",
    "t_max_twice": "T_max: twice T_min",
}


def sections(run: Run) -> list[Section]:
    limits = run.table("catch_limits_by_year", scenario="base")
    if limits.empty:
        return []
    blocks = [chooser.block(run), _measures(run), *_by_year(run, limits), *_fan(run)]
    return [Section("Choosing a limit", blocks), *_rebuilding(run)]


def _measures(run: Run) -> Table:
    rows = run.table("advice", scenario="base")
    heading = formats.label(f"{quantities.catch_name(run).capitalize()} a year", quantities.weight_unit(run))
    shown = pd.DataFrame(
        {
            "Measure": rows["measure"].map(MEASURES),
            "Years": [formats.period(row.first_year, row.last_year) for row in rows.itertuples()],
            heading: rows["catch"],
            "Risk of overfishing in its worst year": rows["risk"].map(lambda risk: formats.percent(risk, 1)),
        }
    )
    more = (
        "Enter P* or the panel's scores under `[advice]` for the ABC, ACL and ACT." if len(rows) == 1 else ""
    )
    note = " ".join([*rows["note"].dropna().unique(), more]).strip()
    return Table("The measures that follow from the settings.", shown, {heading: formats.exact}, note)


def _by_year(run: Run, limits: pd.DataFrame) -> list[Block]:
    wide = limits.pivot(index="risk", columns="year", values="catch_limit").rename(columns=formats.year)
    ways, percents = dict.fromkeys(wide.columns, formats.exact), (wide.index * 100).round()
    wide.insert(0, "Risk", [f"{percent:g}%" for percent in percents])
    what = formats.label(f"The largest constant {quantities.catch_name(run)}", quantities.weight_unit(run))
    note = "The limit for several years is the least of theirs. " + " ".join(limits["note"].dropna().head(1))
    return [
        Table(
            f"{what} whose risk of overfishing in each year is within that shown.",
            wide[percents % 5 == 0],
            ways,
            note,
        ),
        Table("The same for every risk from 1% to 50%.", wide, ways, folded=True),
    ]


def _fan(run: Run) -> list[Block]:
    found = run.table("advice", scenario="base").dropna(subset="catch")
    paths = run.table("limit_projections", scenario="base")
    found = found[found["catch"].isin(paths["catch"]) & found["measure"].isin(["ofl", "abc"])]
    if found.empty:
        return []
    measure, unit = found.iloc[-1], quantities.weight_unit(run)
    rows = chooser.with_past(run, "base", paths[paths["catch"] == measure["catch"]])
    scale = formats.scale_for(rows["biomass_q975"], unit)
    axes = plots.panel(
        f"Biomass under the {measure['measure'].upper()}", y=scale.label("Biomass"), years=True, wide=True
    )
    for low, high, label in (("q025", "q975", ""), ("q10", "q90", "Median")):
        plots.band(
            axes, rows["year"], *(scale(rows[f"biomass_{q}"]) for q in ("median", low, high)), label=label
        )
    plots.reference(axes, scale(run.estimates("b_msy")["median"].iloc[0]), "Median biomass at MSY")
    axes.axvline(
        paths["year"].min(), color=plots.GREY, linewidth=1, linestyle=":", label="Projected from here"
    )
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    caption = (
        f"Biomass at the start of each year, with 80% and 95% intervals, if the {quantities.catch_name(run)} is "
        f"{formats.exact_quantity(measure['catch'], unit)} a year."
    )
    return [Figure(axes, caption, "A fan of past and projected biomass.")]


def _rebuilding(run: Run) -> list[Section]:
    rows, times = (run.table(name, scenario="base") for name in ("rebuilding", "rebuilding_times"))
    if rows.empty:
        return []
    unit, last_year = quantities.weight_unit(run), formats.year(rows["last_year"].iloc[0])
    times = times[times["applies"].fillna(True).astype(bool)]
    spans = pd.DataFrame(
        {"Time": times["rule"].map(_TIMES), "Years": times["years"], "By the start of year": times["year"]}
    )
    named = rows[(rows["kind"] != "constant_catch") | (rows["strategy"] == "zero_catch")]
    heading = formats.label(quantities.catch_name(run).capitalize(), unit)
    strategies = pd.DataFrame(
        {
            "Strategy": [_strategy(row.strategy, row.target_year) for row in named.itertuples()],
            heading: named["catch"],
            "Rebuilt in": [
                f"Not by {last_year}" if pd.isna(year) else formats.year(year)
                for year in named["rebuilt_year"]
            ],
        }
    )
    blocks: list[Block] = [
        Note(
            "A stock is rebuilt in the first year that starts with at least a 50% chance of biomass at or above B_MSY."
        ),
        Table(
            "The shortest and longest times to rebuild.",
            spans,
            note=" ".join(times["note"].dropna().unique()),
        ),
        Table("When each strategy rebuilds the stock.", strategies, {heading: formats.exact}),
    ]
    grid = rows[rows["kind"] == "constant_catch"].dropna(subset="rebuilt_year").sort_values("catch")
    if len(grid) > 1:
        scale = formats.scale_for(grid["catch"], unit)
        axes = plots.panel(
            "Rebuilding", x=scale.label(f"Constant {quantities.catch_name(run)}"), y="Year rebuilt"
        )
        axes.step(scale(grid["catch"]), plots.floats(grid["rebuilt_year"]), where="pre")
        axes.yaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
        caption = (
            f"The year of rebuilding under each catch. One beyond the line does not rebuild by {last_year}."
        )
        blocks.append(Figure(axes, caption, "The year of rebuilding rises with the catch."))
    return [Section("Rebuilding", blocks)]


def _strategy(name: str, target_year: object) -> str:
    if pd.notna(target_year):
        return f"The largest catch that rebuilds by {formats.year(target_year)}"
    return {"zero_catch": "No catch", "threshold_75": "75% of the overfishing threshold", **MEASURES}.get(
        name, name
    )
