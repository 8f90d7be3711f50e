"""Biomass, harvest rate and status through the years."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Figure, Section, Table
from reports.frame.run import Run
from reports.production import quantities

KOBE_GREEN, KOBE_YELLOW, KOBE_ORANGE, KOBE_RED = "#cfeadf", "#fbf3c4", "#fbe0b3", "#f3c3a8"


def section(run: Run) -> Section:
    years, status = _by_year(run), quantities.final_status(run)
    point = quantities.point_estimate(run)
    ratios = "posterior medians" if point == "median" else "ratios of posterior means"
    return Section(
        "Biomass and harvest rate",
        [
            Figure(
                [_biomass(run, status), _harvest_rate(run, status)],
                "Biomass at the start of each year, and the share of it that was caught. "
                f"Lines are posterior {point}s and bands are 80% intervals.",
                "Yearly estimates against their reference levels.",
            ),
            Figure(
                [_kobe(run, years, status), _chances(years)],
                f"The stock's path against its reference points, as {ratios}; the dots are "
                f"posterior draws for {formats.year(status['year'])}. Left of the upright line the stock is "
                "overfished, and above the other line overfishing is occurring. Then the chance of each, by year.",
                "Stock status by year.",
            ),
            _table(run, years),
        ],
    )


def _by_year(run: Run) -> pd.DataFrame:
    point = quantities.point_estimate(run)
    columns = {"biomass": point, "harvest_rate": point, "p_overfished": "mean", "p_overfishing": "mean"}
    years = pd.DataFrame({name: run.estimates(name).set_index("year")[c] for name, c in columns.items()})
    return years.assign(
        b_ratio=quantities.ratio_by_year(run, "b_over_bmsy"),
        h_ratio=quantities.ratio_by_year(run, "h_over_hmsy"),
    )


def _biomass(run: Run, status: pd.Series) -> Axes:
    rows = run.estimates("biomass")
    scale = formats.scale_for(rows["q90"], quantities.weight_unit(run))
    axes = plots.panel("Biomass", y=scale.label("Biomass"), years=True, height=3.5)
    plots.band(
        axes,
        rows["year"],
        scale(rows[quantities.point_estimate(run)]),
        scale(rows["q10"]),
        scale(rows["q90"]),
    )
    b_msy = scale(quantities.point(run, "b_msy"))
    if status["overfished_below"] < 1:
        plots.reference(axes, b_msy, "Biomass at MSY", colour=plots.INK)
    plots.reference(axes, b_msy * status["overfished_below"], "Overfished below", colour=plots.RED, style="-")
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes


def _harvest_rate(run: Run, status: pd.Series) -> Axes:
    rows = run.estimates("harvest_rate")
    axes = plots.panel("Harvest rate", y="Catch over biomass", years=True, height=3.5)
    plots.band(axes, rows["year"], rows[quantities.point_estimate(run)], rows["q10"], rows["q90"])
    label = "Rate at MSY" if _slope_below(status) else "Rate at MSY: overfishing above"
    plots.reference(axes, quantities.point(run, "h_msy"), label, colour=plots.RED, style="-")
    plots.percent_axis(axes)
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes


def _kobe(run: Run, years: pd.DataFrame, status: pd.Series) -> Axes:
    axes = plots.panel(
        "Kobe plot", x=quantities.NAMES["b_over_bmsy"], y=quantities.NAMES["h_over_hmsy"], height=4.2
    )
    path, draws = years.dropna(subset="h_ratio"), run.table("kobe_draws", scenario="base")
    # The draws' long tails would squeeze the path into a corner.
    right = 1.1 * np.nanmax([1.5, years["b_ratio"].max(), draws["b_over_bmsy"].quantile(0.95)])
    top = 1.1 * np.nanmax([1.5, years["h_ratio"].max(), min(draws["h_over_hmsy"].quantile(0.9), 4)])
    limit = status["overfished_below"]
    slope = _slope_below(status)
    for start, end, below, above in (
        (0, limit, KOBE_YELLOW, KOBE_RED),
        (limit, right, KOBE_GREEN, KOBE_ORANGE),
    ):
        span = np.array([start, np.clip(slope, start, end), end])
        threshold = np.minimum(1, span / slope) if slope else np.ones(3)
        axes.fill_between(span, 0, threshold, color=below, linewidth=0)
        axes.fill_between(span, threshold, top, color=above, linewidth=0)
        axes.plot(span, threshold, color=plots.GREY, linewidth=1)
    axes.axvline(limit, color=plots.GREY, linewidth=1)
    axes.plot(draws["b_over_bmsy"], draws["h_over_hmsy"], ".", color=plots.GREY, alpha=0.3, markeredgewidth=0)
    axes.plot(years["b_ratio"], years["h_ratio"], "o-", color=plots.INK, linewidth=0.8, markersize=2)
    for position, marker, colour in ((0, "s", "white"), (-1, "o", plots.SKY))[: len(path)]:
        point = path.iloc[position]
        label = formats.year(point.name)
        axes.plot(point["b_ratio"], point["h_ratio"], marker, label=label, ms=9, mfc=colour, mec=plots.INK)
    axes.set(xlim=(0, right), ylim=(0, top))
    axes.grid(False)
    plots.legend(axes)
    return axes


def _slope_below(status: pd.Series) -> float:
    """The B/B_MSY below which the overfishing threshold falls; 0 where it is level."""
    slope = status.get("overfishing_slope_below")
    return 0.0 if pd.isna(slope) else float(slope)


def _chances(years: pd.DataFrame) -> Axes:
    axes = plots.panel("Chance of each status", y="Probability", years=True, height=4.2)
    axes.plot(years.index, years["p_overfished"], color=plots.BLUE, label="Overfished")
    axes.plot(years.index, years["p_overfishing"], color=plots.ORANGE, label="Overfishing")
    plots.reference(axes, 0.5)
    plots.percent_axis(axes)
    axes.set_ylim(-0.01, 1.01)
    plots.legend(axes)
    return axes


def _table(run: Run, years: pd.DataFrame) -> Table:
    scale = formats.scale_for(years["biomass"], quantities.weight_unit(run))
    catch = run.table("catch_used")
    shown = pd.DataFrame(
        {
            "Year": years.index,
            scale.label("Biomass"): scale(years["biomass"]),
            quantities.NAMES["b_over_bmsy"]: years["b_ratio"].map("{:.2f}".format, na_action="ignore"),
            "Chance overfished": years["p_overfished"].map(formats.percent),
            "Harvest rate": years["harvest_rate"].map(lambda rate: formats.percent(rate, 1)),
            quantities.NAMES["h_over_hmsy"]: years["h_ratio"].map("{:.2f}".format, na_action="ignore"),
            "Chance of overfishing": years["p_overfishing"].map(formats.percent),
            "suppressed": years.index.isin(catch.loc[catch["reported"].isna(), "year"]),
        }
    )
    measure = "medians" if quantities.point_estimate(run) == "median" else "means, and ratios of them"
    return Table(f"Status by year: posterior {measure}.", shown, folded=True)
