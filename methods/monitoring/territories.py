"""Each territory's catch and three-year mean against its limits."""

from __future__ import annotations

import pandas as pd
from duckdb import DuckDBPyConnection

from analysis.monitoring.overage import YEARS, overages
from reports.frame.formats import listed

# Purchases are a part of the catch that a creel survey estimates, so they count only where there is no survey.
_YEARS = """
    with surveyed as (
        select
            territory, year, survey, landings_lb, landings_gap, landings_fisher_count, synthetic
        from marts.creel_series
        where component = 'all'
        qualify survey = min(survey) over (partition by territory)
    ),
    limits as (select stock as territory, * exclude (stock) from marts.adopted_limits where stock <> 'deep7')
    select
        territory, year, acl_lb, act_lb,
        if(catch_lb is null, survey, 'official') as origin,
        coalesce(catch_lb, landings_lb) as catch_lb,
        if(catch_lb is null, landings_gap, null) as gap,
        gap is null as is_complete,
        if(catch_lb is null, landings_fisher_count, null) as fisher_count,
        coalesce(surveyed.synthetic or limits.synthetic, false) as synthetic
    from surveyed full join limits using (territory, year)
    order by territory, year
"""


def territory_table(con: DuckDBPyConnection) -> tuple[pd.DataFrame, list[tuple[str, str, str]]]:
    """The table `territories`, and what its reader must know, by territory and topic."""
    parts, remarks = [pd.DataFrame()], []
    for name, years in con.execute(_YEARS).df().groupby("territory"):
        rows = overages(years.astype({"acl_lb": float, "act_lb": float, "catch_lb": float}))
        parts.append(rows.drop(columns="gap"))
        remarks += [(name, topic, text) for topic, text in _remarks(rows)]
    return pd.concat(parts), remarks


def _remarks(rows: pd.DataFrame) -> list[tuple[str, str]]:
    if rows.empty:
        return [
            (
                "missing",
                "It has limits and no catch. Load its creel survey, or add a `catch` column to the limits.",
            )
        ]
    last = rows.iloc[-1]
    window = range(last["year"] - YEARS + 1, last["year"] + 1)
    remarks = [
        ("missing", f"The catch of {row.year} is not a whole year's: {row.gap}.")
        for row in rows[rows["year"].isin(window) & rows["gap"].notna()].itertuples()
    ]
    if absent := sorted(set(window) - set(rows["year"])):
        remarks.append(("missing", f"There is no catch for {listed(absent)}, and so no three-year mean."))
    if pd.isna(last["acl_lb"]):
        remarks.append(("missing", f"No limit is adopted for {last['year']}."))
    if last["origin"] == "purchase":
        remarks.append(("assumed", "There is no creel survey, so the catch is commercial purchases alone."))
    return remarks
