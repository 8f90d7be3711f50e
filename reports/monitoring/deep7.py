"""The Deep 7 season against its limit and past seasons."""

from __future__ import annotations

import pandas as pd
from matplotlib import dates

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, KeyFigure, KeyFigures, Section, Table
from reports.monitoring.figures import Figures, day, season_name

SEASONS_SHOWN = 11


def sections(figures: Figures) -> list[Section]:
    season = figures.season
    if season is None:
        return []
    seasons = figures.table("seasons").sort_values("year").tail(SEASONS_SHOWN)
    months = figures.table("hawaii_catch_to_date")
    months = months[months["year"].isin(seasons["year"])].sort_values("month")
    forecast = figures.table("forecast").dropna(subset="median_lb")
    blocks: list[Block] = [
        _key_figures(season, figures.table("closure")),
        _plot(season, months, forecast),
        _by_month(season, months[months["year"] == season["year"]], forecast),
        _by_season(seasons),
    ]
    return [Section(f"Deep 7, season {season_name(season['year'])}", blocks)]


def _key_figures(season: pd.Series, closure: pd.DataFrame) -> KeyFigures:
    caught = formats.WITHHELD.capitalize() if pd.isna(season["catch_lb"]) else f"{season['catch_lb']:,.0f} lb"
    floor = "" if season["is_complete"] else "; some months are missing"
    figures = [KeyFigure("Reported catch", caught, f"to {day(season['as_of'])}{floor}")]
    for row in closure.itertuples():
        name = row.measure.upper()
        share = (
            ""
            if pd.isna(season["catch_lb"])
            else f"{formats.percent(season['catch_lb'] / row.limit_lb)} taken"
        )
        figures.append(KeyFigure(name, f"{row.limit_lb:,.0f} lb", share))
        if pd.notna(row.reached_on):
            figures.append(KeyFigure(f"{name} reached", day(row.reached_on), "by the reports so far", "bad"))
        elif pd.notna(row.p_reached):
            figures.append(
                KeyFigure(
                    f"{name} reached, median forecast",
                    "Not this season" if pd.isna(row.median_date) else day(row.median_date),
                    f"{formats.percent(row.p_reached)} chance this season",
                    "warn" if row.p_reached > 0.1 else "good",
                )
            )
    return KeyFigures(figures)


def _plot(season: pd.Series, months: pd.DataFrame, forecast: pd.DataFrame) -> Figure:
    scale = formats.scale_for(
        [months["cumulative_lb"].max(), forecast["q90_lb"].max(), season["acl_lb"]], "lb"
    )
    axes = plots.panel("Catch so far", y=scale.label("Reported catch"), wide=True, height=4.2)
    start = dates.date2num(season["first_date"])
    for position, (year, rows) in enumerate(months.groupby("year")):
        is_latest = year == season["year"]
        ends = rows["month"] + pd.DateOffset(years=int(season["year"] - year)) + pd.offsets.MonthEnd()
        axes.plot(
            [start, *dates.date2num(ends.clip(upper=season["as_of"]) if is_latest else ends)],
            [0, *scale(plots.floats(rows["cumulative_lb"]))],
            "o-" if is_latest else "-",
            color=plots.INK if is_latest else plots.GREY,
            alpha=1 if is_latest else 0.45,
            linewidth=2.2 if is_latest else 0.9,
            zorder=3 if is_latest else 1,
            label=season_name(year) if is_latest else "Past seasons" if position == 0 else "",
        )
    if len(forecast):
        x = dates.date2num(forecast["date"])
        quantiles = (scale(forecast[name]) for name in ("median_lb", "q10_lb", "q90_lb"))
        plots.band(axes, x, *quantiles, label="Forecast")
    for name, style in (("ACL", "--"), ("ACT", ":")):
        if pd.notna(limit := season[f"{name.lower()}_lb"]):
            plots.reference(axes, scale(limit), name, colour=plots.RED, style=style)
    axes.xaxis_date()
    ticks = pd.date_range(season["first_date"], periods=13, freq="MS")[::2]
    axes.set_xticks(dates.date2num(ticks), ticks.strftime("1 %b"))
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return Figure(
        axes,
        "Reported Deep 7 catch in the main islands, added up by month. The forecast is the median with its 80% "
        "interval, if fishing stays open.",
        "The season's running catch and its forecast, beside past seasons and the limit.",
    )


def _by_month(season: pd.Series, months: pd.DataFrame, forecast: pd.DataFrame) -> Table:
    ahead = forecast.assign(month=forecast["date"].dt.to_period("M").dt.to_timestamp())
    rows = months[["month", "catch_lb", "cumulative_lb", "suppressed"]].merge(
        ahead[["month", "median_lb", "q10_lb", "q90_lb"]], how="outer"
    )
    shown = pd.DataFrame(
        {
            "Month": rows["month"].dt.strftime("%B %Y"),
            "Reported (lb)": rows["catch_lb"].round(),
            "So far (lb)": rows["cumulative_lb"].round(),
        }
    )
    if len(forecast):
        shown["Forecast by its end, median (lb)"] = [_or_blank(row.median_lb) for row in rows.itertuples()]
        shown["80% interval (lb)"] = [_or_blank(row.q10_lb, row.q90_lb) for row in rows.itertuples()]
    return Table(
        f"The {season_name(season['year'])} season by month.",
        shown.assign(suppressed=rows["suppressed"].eq(True)),
    )


def _or_blank(*pounds: float) -> str:
    return "" if pd.isna(pounds[0]) else " to ".join(map(formats.rounded, pounds))


def _by_season(seasons: pd.DataFrame) -> Table:
    rows = seasons.iloc[::-1]
    shown = pd.DataFrame(
        {
            "Season": rows["year"].map(season_name),
            "Reported (lb)": rows["catch_lb"].round(),
            "ACL (lb)": rows["acl_lb"].map(formats.whole),
            "Overage (lb)": rows["overage_lb"].round(),
            "Closed": ["" if pd.isna(date) else day(date) for date in rows["closed_on"]],
            "Every month reported": rows["is_complete"],
            "Shapes the forecast": rows["lends_shape"],
            "suppressed": rows["suppressed"],
        }
    )
    return Table("Each season against its limit.", shown, highlight=[0], public=["ACL (lb)"])
