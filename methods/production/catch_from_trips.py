"""Catch of the Deep 7, or of chosen species, in the main Hawaiian Islands, from the audited trip reports."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from analysis.errors import DataError
from methods.method import Inputs
from methods.production.source import Source
from methods.sources.hawaii import ORIGIN, reports_loaded
from warehouse.result_tables.hawaii import CATCH_TO_DATE, ECONOMICS

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

_CHOSEN = "zone = 'mhi' and if(len($1::varchar[]) = 0, is_deep7, list_contains($1, species))"
# The same fishers may have caught every species, so the best of them is all that is sure.
_CATCH = f"""
    select
        fishing_year as year,
        coalesce(sum(reported_lb order by species), 0) as reported,
        coalesce(sum(unreported_lb order by species), 0) as unreported,
        'lb' as unit,
        '{ORIGIN}' as origin,
        'trip reports of fishing year ' || fishing_year as source,
        if(len($1) = 0, any_value(deep7_fisher_count), coalesce(max(catch.fisher_count), 0)) as fisher_count,
        any_value(is_partial) as is_partial
    from marts.hawaii_years
    left join (from marts.hawaii_catch where {_CHOSEN}) as catch using (fishing_year)
    group by fishing_year
    order by fishing_year
"""
_BREAKDOWN = f"""
    select
        'species' as breakdown, species as part, fishing_year as year,
        reported_lb as reported, unreported_lb as unreported, 'lb' as unit, fisher_count
    from marts.hawaii_catch
    where {_CHOSEN}
    union all
    select 'island_group', island_group, fishing_year, reported_lb, null, 'lb', fisher_count
    from marts.hawaii_island_catch
    where len($1) = 0
    order by breakdown desc, part, year
"""
_REPORT_TABLES = {
    "audit_funnel": """
        select
            step, rule, description, sum(row_count)::bigint as row_count,
            sum(weight_lb order by fishing_year) as weight_lb,
            sum(deep7_lb order by fishing_year) as deep7_lb,
            max(fisher_count) as fisher_count
        from marts.hawaii_audit
        group by step, rule, description
        order by step
    """,
    "audit_years": """
        select
            fishing_year as year, years.row_count, cpue_trip_count, is_partial,
            coalesce(audit.fisher_count, years.fisher_count) as fisher_count
        from marts.hawaii_years as years
        left join (from marts.hawaii_audit where rule = 'cpue_trip') as audit using (fishing_year)
        order by year
    """,
    "economics": f"""
        select {", ".join(column.name for column in ECONOMICS.columns)}
        from marts.hawaii_economics
        order by year
    """,
    "catch_to_date": f"""
        select {", ".join(column.name for column in CATCH_TO_DATE.columns)}
        from marts.hawaii_catch_to_date
        qualify year = max(year) over ()
        order by month
    """,
}
# Faults that would change the catch without stopping the run.
_WARNINGS = """
    select year, message from marts.hawaii_warnings
    where topic in ('kilograms', 'counted_twice', 'no_unreported_ratio')
    order by year, topic, message
"""
_REMEDY = 'Load the rest of the reports, or set partial_years = "keep" to take partial years as whole ones.'


class TripCatch(Source):
    """Reported and unreported catch of the main Hawaiian Islands, by fishing year, in pounds."""

    source: Literal["trip_reports"]
    """Take the catch from `marts.hawaii_catch`."""
    species: tuple[str, ...] = ()
    """The species to add up, such as `["opakapaka"]`. Left out, they are the Deep 7."""
    partial_years: Literal["drop", "keep"] = "drop"
    """Whether partial years at the start and end of the reports are left out, or taken as whole years."""

    def marts(self) -> Sequence[str]:
        names = ("years", "catch", "island_catch", "audit", "economics", "catch_to_date", "warnings")
        return [f"hawaii_{name}" for name in names]

    def read(self, con: DuckDBPyConnection) -> Inputs:
        synthetic, checksums = reports_loaded(con)
        self._require_species(con)
        loaded = con.execute(_CATCH, [list(self.species)]).df()
        asked = self.within_years(loaded)
        if asked.empty:
            raise DataError(
                f"The trip reports cover fishing years {loaded['year'].min()} to {loaded['year'].max()}, "
                "and `first_year` and `last_year` of the catch leave none of them. Change or remove those keys."
            )
        catch = asked if self.partial_years == "keep" else self._without_partial_ends(asked)
        breakdown, warnings = con.execute(_BREAKDOWN, [list(self.species)]).df(), con.execute(_WARNINGS).df()
        return Inputs(
            frames={
                "catch": catch.drop(columns="is_partial"),
                "catch_breakdown": breakdown[breakdown["year"].isin(catch["year"])].reset_index(drop=True),
                **{name: con.execute(sql).df() for name, sql in _REPORT_TABLES.items()},
            },
            synthetic=synthetic,
            file_checksums=checksums,
            notes=[
                *_partial_notes(asked, catch),
                *warnings.loc[warnings["year"].isin(catch["year"]), "message"],
            ],
        )

    def tables(self, frames: Mapping[str, pd.DataFrame]) -> Mapping[str, pd.DataFrame]:
        return {name: frames[name] for name in _REPORT_TABLES}

    def _require_species(self, con: DuckDBPyConnection) -> None:
        query = "select distinct species from marts.hawaii_catch where zone = 'mhi' order by species"
        caught = [name for (name,) in con.execute(query).fetchall()]
        if unknown := [name for name in self.species if name not in caught]:
            raise DataError(
                f"`species` of the catch names `{unknown[0]}`, which no trip report from the main islands has. "
                f"Choose among {', '.join(caught)}."
            )

    def _without_partial_ends(self, catch: pd.DataFrame) -> pd.DataFrame:
        whole = catch.loc[~catch["is_partial"], "year"]
        if whole.empty:
            raise DataError(f"Every fishing year of the trip reports is partial ({_years(catch)}). {_REMEDY}")
        for key, year in (("first_year", self.first_year), ("last_year", self.last_year)):
            if year in catch.loc[catch["is_partial"], "year"].to_list():
                raise DataError(f"`{key}` of the catch is {year}, whose trip reports are partial. {_REMEDY}")
        return catch[catch["year"].between(whole.min(), whole.max())].reset_index(drop=True)


def _partial_notes(asked: pd.DataFrame, used: pd.DataFrame) -> list[str]:
    notes = []
    if len(dropped := asked[~asked["year"].isin(used["year"])]):
        notes.append(f"Partial fishing years are left out: {_years(dropped)}. {_REMEDY}")
    if len(kept := used[used["is_partial"]]):
        notes.append(
            f"Partial fishing years count as whole ones, so their catch may be too low: {_years(kept)}."
        )
    return notes


def _years(catch: pd.DataFrame) -> str:
    return ", ".join(map(str, catch["year"]))
