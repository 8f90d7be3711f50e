"""The Deep 7 seasons against their limits, and the forecast of the latest."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from analysis.monitoring.forecast import FEWEST_SEASONS, Forecast, forecast, usable
from reports.frame.formats import listed
from warehouse.config.sections.monitoring import Settings

_SEASONS = """
    with seasons as (
        select
            year, make_date(year, management_year_first_month, 1) as first_date, max(last_date) as as_of,
            sum(catch_lb) as catch_lb, bool_and(is_complete) as is_complete,
            max(months.catch_limit_lb) as setting_lb, max(fisher_count) as fisher_count, bool_or(synthetic) as synthetic
        from marts.hawaii_catch_to_date as months, settings.hawaii
        where year >= management_years_from
        group by all
        having as_of is not null
    )
    select
        seasons.* replace (seasons.synthetic or coalesce(limits.synthetic, false) as synthetic),
        coalesce(acl_lb, setting_lb) as acl_lb, act_lb,
        coalesce(closed_on, (
            select min(first_day::date) from (select unnest(closed_seasons, recursive := true) from settings.hawaii_events)
            where first_day::date >= first_date and first_day::date < first_date + interval 1 year
        )) as closed_on
    from seasons left join marts.adopted_limits as limits on stock = 'deep7' and limits.year = seasons.year
    order by year
"""
_REPORTED_MONTHS = "select month from intermediate.int_hawaii_months where not is_missing"
Remark = tuple[str, str]


@dataclass(frozen=True)
class _Days:
    catch: pd.Series
    reported_months: pd.Series

    def of(self, season: pd.Series) -> pd.DataFrame:
        dates = pd.date_range(
            season["first_date"], season["first_date"] + pd.DateOffset(years=1), inclusive="left"
        )
        return pd.DataFrame(
            {
                "catch_lb": self.catch.reindex(dates, fill_value=0.0),
                "has_reports": dates.to_period("M").to_timestamp().isin(self.reported_months),
                "is_open": ~(dates >= season["closed_on"]),
            }
        )

    def shape(self, season: pd.Series, dates: pd.DatetimeIndex) -> np.ndarray:
        """Its catch on each of these days of the calendar, NaN where it was closed or unreported.

        A leap day that it lacks has no catch, and one that `dates` lack is added to the day before.
        """
        days = self.of(season)
        catch = days["catch_lb"].where(days["has_reports"] & days["is_open"])
        own, wanted = days.index.strftime("%m-%d"), dates.strftime("%m-%d")
        by_day = catch.groupby(own.where(own.isin(wanted), "02-28")).sum(min_count=1)
        return by_day.reindex(wanted, fill_value=0.0).to_numpy()


def deep7_tables(con: DuckDBPyConnection, settings: Settings) -> tuple[dict[str, pd.DataFrame], list[Remark]]:
    """The tables `seasons`, `forecast` and `closure`, and what their reader must know, by topic."""
    seasons = con.execute(_SEASONS).df()
    if seasons.empty:
        return {}, [("missing", "No trip reports of a Deep 7 season are loaded.")]
    days = _Days(
        con.execute("from marts.hawaii_daily_catch").df().set_index("fished_date")["catch_lb"],
        con.execute(_REPORTED_MONTHS).df()["month"],
    )
    latest = seasons.iloc[-1]
    now = days.of(latest)
    shapes = np.array([days.shape(season, now.index) for _, season in seasons.iterrows()])
    lenders = np.flatnonzero(usable(shapes[:-1]))[-settings.past_seasons :]
    ahead, remarks = _forecast(latest, now, shapes[lenders], settings)
    tables = {
        "seasons": seasons.drop(columns="setting_lb").assign(
            overage_lb=(seasons["catch_lb"] - seasons["acl_lb"]).clip(lower=0),
            lends_shape=seasons.index.isin(lenders) & (ahead is not None),
        ),
        "closure": _closure(latest, now, ahead, settings),
        "forecast": _month_ends(latest, now, ahead) if ahead else pd.DataFrame(),
    }
    for name in ("closure", "forecast"):
        tables[name] = tables[name].assign(year=latest["year"], synthetic=latest["synthetic"])
    return tables, [*_limit_remarks(latest), *_missing_months(latest, now), *remarks]


def _forecast(
    season: pd.Series, now: pd.DataFrame, past: np.ndarray, settings: Settings
) -> tuple[Forecast | None, list[Remark]]:
    if season["closed_on"] <= season["as_of"]:
        return None, []
    if len(past) < FEWEST_SEASONS:
        lack = f"A forecast needs {FEWEST_SEASONS} past seasons with reports for half the year, and {len(past)} are loaded."
        return None, [("missing", lack)]
    is_known = now["has_reports"] & (
        now.index <= season["as_of"] - pd.Timedelta(days=settings.report_lag_days)
    )
    assumed = (
        f"Reports are taken to arrive within {settings.report_lag_days} days, so the catch of those last days is "
        f"forecast. The shapes of {len(past)} past seasons are used. A day on which one of them was closed or has no "
        "reports takes the catch that the open seasons suggest."
    )
    return forecast(now["catch_lb"].to_numpy(), is_known.to_numpy(), past), [("assumed", assumed)]


def _month_ends(season: pd.Series, now: pd.DataFrame, ahead: Forecast) -> pd.DataFrame:
    quantiles = {
        name: ahead.catch_to_date(p) for name, p in (("q10_lb", 0.1), ("median_lb", 0.5), ("q90_lb", 0.9))
    }
    rows = pd.DataFrame({"date": now.index, **quantiles})
    return rows[rows["date"].dt.is_month_end & (rows["date"] >= season["as_of"])]


def _closure(
    season: pd.Series, now: pd.DataFrame, ahead: Forecast | None, settings: Settings
) -> pd.DataFrame:
    rows = []
    for measure in ("acl", "act"):
        if pd.isna(limit := season[f"{measure}_lb"]):
            continue
        row = {
            "measure": measure,
            "limit_lb": limit,
            "reached_on": now.index[now["catch_lb"].cumsum() >= limit].min(),
        }
        if ahead:
            for name, chance in (("early_date", 0.1), ("median_date", 0.5), ("late_date", 0.9)):
                day = ahead.day_of_reaching(limit, chance)
                row[name] = pd.NaT if day is None else now.index[day]
            row["notice_date"] = row["median_date"] - pd.Timedelta(days=settings.notice_days)
            row["p_reached"] = ahead.chance_of_reaching(limit)
        rows.append(row)
    return pd.DataFrame(rows)


def _limit_remarks(season: pd.Series) -> list[Remark]:
    if pd.isna(season["acl_lb"]):
        wanted = (
            f"with the row `deep7,{season['year']},...`; a season is named for the year in which it starts"
        )
        return [
            ("missing", f"No limit is adopted for this season. Load a file of `stock,year,acl,act` {wanted}.")
        ]
    if pd.notna(season["setting_lb"]) and season["setting_lb"] != season["acl_lb"]:
        return [("assumed", "The loaded ACL is used. `catch_limit_lb` in bottomfish.toml differs from it.")]
    return []


def _missing_months(season: pd.Series, now: pd.DataFrame) -> list[Remark]:
    lacking = now.index[~now["has_reports"] & (now.index <= season["as_of"]) & now.index.is_month_start]
    if lacking.empty:
        return []
    effect = "The catch to date is too low; the forecast fills those months from past seasons."
    return [("missing", f"There are few or no reports for {listed(lacking.strftime('%B %Y'))}. {effect}")]
