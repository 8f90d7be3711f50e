"""Catch and days by zone, from loaded series or from the trip reports."""

from __future__ import annotations

from typing import TYPE_CHECKING

from analysis.errors import DataError
from expectations.zone_msy import ZONES_FRAME
from methods.method import Inputs
from methods.sources.hawaii import PARTIAL_ENDS, reports_loaded
from methods.sources.series import SERIES_MART, SeriesRef, read_series
from methods.zone_msy.settings import SeriesData, TripData, ZoneMsySettings, ZoneSettings

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

_COLUMNS = ["zone", "year", "catch", "days", "unit", "fisher_count", "source"]
_ZONE_EFFORT = """
    select
        zone, fishing_year as year, catch_lb as catch, days, 'lb' as unit, fisher_count, is_partial,
        'trip reports of fishing year ' || fishing_year as source
    from marts.hawaii_zone_effort
    where zone = ? and year between coalesce(?, year) and coalesce(?, year)
    order by year
"""


def marts(settings: ZoneMsySettings) -> tuple[str, ...]:
    if isinstance(settings.data, TripData):
        return ("hawaii_zone_effort", "hawaii_years")
    return (SERIES_MART,) if settings.data else ()


def read(con: DuckDBPyConnection, settings: ZoneMsySettings) -> Inputs:
    if isinstance(settings.data, TripData):
        return _from_trips(con, settings.data, settings.zones)
    return _from_series(con, settings.data, settings.zones) if settings.data else Inputs({})


def _from_series(con: DuckDBPyConnection, data: SeriesData, zones: tuple[ZoneSettings, ...]) -> Inputs:
    import pandas as pd

    parts, loaded = [], []
    for zone in zones:
        catch, days = (
            read_series(
                con,
                SeriesRef(
                    dataset=data.dataset, series=name, first_year=zone.first_year, last_year=zone.last_year
                ),
            )
            for name in (zone.catch or f"{zone.name}/catch_lb", zone.days or f"{zone.name}/days")
        )
        loaded += [catch, days]
        both = catch.merge(days, on="year", how="outer", suffixes=("", "_days"))
        both = both.assign(
            zone=zone.name, catch=both["value"], days=both["value_days"], fisher_count=float("nan")
        )
        # Name the line of the effort where that is what is wrong.
        both["source"] = (
            both["source_days"].where(~(both["days"] > 0)).fillna(both["source"]).fillna(both["source_days"])
        )
        parts.append(_while_fished(both))
    rows, files = pd.concat(parts, ignore_index=True)[_COLUMNS], pd.concat(loaded)
    units = rows.dropna(subset="catch")["unit"].fillna("no unit").unique()
    if len(units) > 1:
        raise DataError(
            f"The zones' catches in dataset `{data.dataset}` are in {' and '.join(units)}. Give them all one unit."
        )
    return Inputs({ZONES_FRAME: rows}, bool(files["synthetic"].any()), sorted(set(files["file_checksum"])))


def _from_trips(con: DuckDBPyConnection, data: TripData, zones: tuple[ZoneSettings, ...]) -> Inputs:
    import pandas as pd

    synthetic, checksums = reports_loaded(con)
    rows = pd.concat(
        [_while_fished(con.execute(_ZONE_EFFORT, [z.name, z.first_year, z.last_year]).df()) for z in zones],
        ignore_index=True,
    )
    dropped = rows["year"].isin(con.execute(PARTIAL_ENDS).df()["year"]) & (data.partial_years == "drop")
    notes = [
        f"Partial fishing years {fate}: {', '.join(map(str, sorted(set(rows['year'][which]))))}."
        for which, fate in ((dropped, "are left out"), (rows["is_partial"] & ~dropped, "count as whole ones"))
        if which.any()
    ]
    return Inputs(
        {ZONES_FRAME: rows.loc[~dropped, _COLUMNS].reset_index(drop=True)}, synthetic, checksums, notes
    )


def _while_fished(rows: pd.DataFrame) -> pd.DataFrame:
    """Without the years before a zone opened and after it closed, which have neither catch nor effort."""
    fished = rows.loc[(rows[["catch", "days"]].fillna(0) != 0).any(axis=1), "year"]
    return rows[rows["year"].between(fished.min(), fished.max())]
