"""Risk curves, projections and Kobe matrices: what each future catch would do."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from matplotlib import colormaps, ticker
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Cell, Figure, Note, Section, Table
from reports.frame.run import Run
from reports.production import limits, quantities

TITLE = "Risk and projections"
MATRICES = {"p_overfishing": "Overfishing", "p_overfished": "Overfished", "p_green": "Neither"}
MOST_COLUMNS = 11


def section(run: Run) -> Section:
    every = run.table("projections")
    if every.empty:
        return Section(TITLE, [])
    first_year = int(run.table("catch_limits")["year"].min())
    every = every[every["year"] >= first_year]
    base = every[every["scenario"] == "base"]
    by_catch, by_rate = base.dropna(subset="catch"), base.dropna(subset="target_harvest_rate")
    chosen = by_catch[by_catch["catch"].isin(_round_catches(by_catch, first_year))]
    catch = quantities.catch_name(run)
    heading = formats.label(catch.capitalize(), quantities.weight_unit(run))
    others = ", with thin lines for the other catches before then" if len(base) < len(every) else ""
    blocks: list[Block] = [
        Figure(
            [_risk_curves(run, every, first_year), _biomass_paths(run, chosen)],
            f"The risks that each {catch} in {first_year} brings{others}; and mean biomass at the start of each "
            "year if that catch is kept up.",
            "What follows from each catch.",
        ),
        *_matrices(chosen, "catch", heading, formats.exact, catch),
        *_shortfall(chosen, quantities.weight_unit(run)),
    ]
    if len(by_rate):
        blocks += _matrices(
            by_rate,
            "target_harvest_rate",
            "Harvest rate",
            lambda rate: f"{formats.exact(rate * 100)}%",
            "harvest rate",
        )
    return Section(TITLE, blocks)


def _round_catches(by_catch: pd.DataFrame, first_year: int) -> np.ndarray:
    """About ten catches of the grid, from none to one that would very likely be overfishing."""
    first = by_catch[by_catch["year"] == first_year].sort_values("catch")
    grid, risky = first["catch"].to_numpy(), first.loc[first["p_overfishing"] >= 0.85, "catch"]
    top = max(risky.min() if len(risky) else grid[-1], grid[min(8, len(grid) - 1)])
    wanted = ticker.MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(0, top)
    return np.unique([grid[np.abs(grid - catch).argmin()] for catch in wanted])


def _risk_curves(run: Run, every: pd.DataFrame, first_year: int) -> Axes:
    rows = every.dropna(subset="catch").sort_values("catch", kind="stable")
    scale = formats.scale_for(rows["catch"], quantities.weight_unit(run))
    axes = plots.panel("Risk by catch", x=scale.label(quantities.catch_name(run).capitalize()), height=3.9)
    for column, year, colour, label in (
        ("p_overfishing", first_year, plots.ORANGE, f"Overfishing in {first_year}"),
        ("p_overfished", first_year + 1, plots.BLUE, f"Overfished at the start of {first_year + 1}"),
    ):
        for scenario, curve in rows[rows["year"] == year].groupby("scenario", sort=False):
            name, width = (label, 1.8) if scenario == "base" else ("", 0.6)
            axes.plot(scale(curve["catch"]), curve[column], color=colour, linewidth=width, label=name)
    if (main := limits.main_limit(run)) is not None:
        label = f"Limit: {formats.exact_quantity(main['catch_limit'], main['unit'])}"
        catch = scale(main["catch_limit"])
        axes.plot([0, catch, catch], [main["risk"], main["risk"], 0], "--", color=plots.GREY, linewidth=1.2)
        axes.plot(catch, main["risk"], "o", color=plots.INK, markersize=6, label=label)
    plots.percent_axis(axes)
    axes.set(xlim=(0, None), ylim=(0, 1.01))
    plots.legend(axes)
    return axes


def _biomass_paths(run: Run, chosen: pd.DataFrame) -> Axes:
    unit, status = quantities.weight_unit(run), quantities.final_status(run)
    paths = chosen.pivot(index="year", columns="catch", values="biomass")
    paths = paths.iloc[:, :: max(1, round(len(paths.columns) / 5))]
    past = run.estimates("biomass").set_index("year")["mean"]
    past = past[past.index < paths.index[0]].tail(max(8, len(paths)))
    scale = formats.scale_for(paths, unit)
    axes = plots.panel("Projected biomass", y=scale.label("Biomass"), years=True, height=3.9)
    axes.plot([*past.index, paths.index[0]], scale(np.append(past, paths.iloc[0, 0])), color=plots.INK)
    shades = colormaps["viridis"](np.linspace(0.1, 0.85, len(paths.columns)))
    for (catch, path), shade in zip(paths.items(), shades, strict=True):
        axes.plot(path.index, scale(path), color=shade, label=formats.exact_quantity(catch, unit))
    limit = scale(quantities.mean(run, "b_msy") * status["overfished_below"])
    plots.reference(axes, limit, "Overfished below", colour=plots.RED, style="-")
    axes.set_ylim(0, 1.08 * axes.get_ylim()[1])
    plots.legend(axes)
    return axes


def _matrices(
    rows: pd.DataFrame, level: str, heading: str, write: Callable[[float], str], name: str
) -> list[Block]:
    """One table where the years are few; else one for each probability."""
    chances = {
        column: _some_years(
            rows.pivot(index=level, columns="year", values=column).dropna(axis="columns", how="all")
        )
        for column in MATRICES
    }
    together = sum(len(matrix.columns) for matrix in chances.values()) <= MOST_COLUMNS
    tables: list[Block] = []
    for group in [list(MATRICES)] if together else [[column] for column in MATRICES]:
        shown: dict[str, list[object]] = {heading: [write(value) for value in chances[group[0]].index]}
        for column in group:
            for year, values in chances[column].items():
                label = f"{MATRICES[column]} {year}" if together else str(year)
                shown[label] = [_chance(value, wanted=column == "p_green") for value in values]
        what = {
            "p_overfishing": "of overfishing",
            "p_overfished": "of being overfished at the start of the year",
            "p_green": "of neither overfishing nor being overfished" if not together else "of neither",
        }
        caption = f"Kobe matrix for a constant {name}: the chance {formats.listed(what[column] for column in group)}."
        tables.append(Table(caption, pd.DataFrame(shown), note="Bold marks odds worse than even."))
    return tables


def _some_years(matrix: pd.DataFrame) -> pd.DataFrame:
    count = len(matrix.columns)
    return matrix.iloc[:, np.unique(np.linspace(0, count - 1, min(count, MOST_COLUMNS)).round().astype(int))]


def _chance(chance: float, *, wanted: bool) -> Cell:
    risk, text = 1 - chance if wanted else chance, formats.percent(chance)
    if risk > 0.5:
        return Cell(text, "bad", strong=True)
    return Cell(text, "good") if risk <= 1 / 3 else Cell(text)


def _shortfall(chosen: pd.DataFrame, unit: str) -> list[Block]:
    short = chosen[chosen["p_shortfall"] >= 0.05].sort_values(
        ["catch", "p_shortfall"], ascending=[True, False]
    )
    if short.empty:
        return []
    row = short.iloc[0]
    return [
        Note(
            f"A catch of {formats.exact_quantity(row['catch'], unit)} or more may not be there to take: in "
            f"{formats.year(row['year'])} the chance that the stock cannot yield it in full is "
            f"{formats.percent(row['p_shortfall'])}, and the mean catch taken is "
            f"{formats.quantity(row['catch_taken'], unit)}.",
            warning=True,
        )
    ]
