"""The verdict on all that is published of HDAR trip reports."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress, groupby
from typing import Any, NamedTuple

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality.audit import hawaii_catch, hawaii_funnel
from reports.confidentiality.audit.hawaii_catch import RunningTotal
from reports.confidentiality.audit.parts import Part, grouped, is_confidential
from reports.confidentiality.audit.program import Name, System, withhold
from reports.confidentiality.cells import FEWEST_FISHERS
from reports.confidentiality.release import Release
from reports.confidentiality.rules import MARTS
from warehouse.database import has_table

Rows = tuple[tuple[Any, ...], ...]

_PARTS = """
    select weight_lb, fishing_year, divided_by, part, zone, species_group, fisher_count, top_fisher_lb
    from marts.hawaii_contributions
    where weight_lb > 0
    union all
    select row_count, fishing_year, 'rows', rule, 'any', 'any', fisher_count, 0
    from marts.hawaii_audit
    where rule not in ('set_aside', 'duplicate')
    order by all
"""
# What the marts of release 0.1.0 tell of the same parts. They cannot clear the funnel, whose pounds then go.
_PARTS_OF_EARLIER_MARTS = f"""
    with catch as (
        select *, if(is_deep7, 'deep7', 'bottomfish') as species_group, reported_lb - prorated_lb as own_lb
        from marts.hawaii_catch
    )
    from (
        select own_lb as weight_lb, fishing_year, 'species', species, zone, species_group, fisher_count, 0
        from catch
        union all
        select
            sum(prorated_lb order by zone), fishing_year, 'species', species, 'unknown', species_group,
            coalesce(min(fisher_count) filter (where own_lb < 1e-6), {FEWEST_FISHERS}), 0
        from catch
        group by fishing_year, species, species_group
        union all
        select reported_lb, fishing_year, 'island', island_group, 'mhi', 'deep7', fisher_count, 0
        from marts.hawaii_island_catch
        union all
        select catch_lb, year(month + interval 6 month), 'month', month::varchar, 'mhi', 'deep7', fisher_count, 0
        from marts.hawaii_catch_to_date
    )
    where weight_lb > 1e-6
    order by all
"""
_SMALL_IN_RUNS = f"""
    select year, if(breakdown = 'species', 'species', 'island'), part
    from results.catch_breakdown
    where fisher_count between 1 and {FEWEST_FISHERS - 1}
    union
    select year(month + interval 6 month), 'month', month::varchar
    from results.catch_to_date
    where fisher_count between 1 and {FEWEST_FISHERS - 1}
    order by all
"""
_CATCH = ("fishing_year", "zone", "species", "is_deep7", "reported_lb", "unreported_lb", "fisher_count")
_ISLANDS = ("fishing_year", "island_group", "reported_lb", "fisher_count")


class _Facts(NamedTuple):
    parts: Rows
    catch: Rows
    islands: Rows
    seasons: Rows
    small_in_runs: Rows
    """What the latest runs' pages withhold stays withheld, though later reports have added fishers."""
    max_share: float


def verdict(con: DuckDBPyConnection, max_share: float) -> frozenset[Name]:
    """The names of the figures to withhold, wherever they stand."""

    def rows(query: str) -> Rows:
        return tuple(con.execute(query).fetchall())

    if not has_table(con, "marts", "hawaii_catch"):
        return frozenset()
    return _verdict(
        _Facts(
            rows(_PARTS if has_table(con, "marts", "hawaii_contributions") else _PARTS_OF_EARLIER_MARTS),
            rows(f"select {', '.join(_CATCH)} from marts.hawaii_catch order by 1, 2, 3"),
            rows(f"select {', '.join(_ISLANDS)} from marts.hawaii_island_catch order by 1, 2"),
            rows("select year, month::varchar from marts.hawaii_catch_to_date order by month"),
            rows(_SMALL_IN_RUNS) if has_table(con, "results", "catch_breakdown") else (),
            max_share,
        )
    )


@lru_cache(maxsize=4)  # Each run of each page asks, and the answer changes only with the data.
def _verdict(facts: _Facts) -> frozenset[Name]:
    parts = _parts(facts)
    over_years = hawaii_funnel.confidential_over_years(parts)
    running_totals = list(_running_totals(facts.seasons, parts))
    by_rules = _withheld_by_rules(facts)
    years_by_rules = {name[1] for name in by_rules}
    withheld = set(by_rules)
    for number, within in grouped(parts, lambda part: part.year).items():
        year = str(number)
        if year not in years_by_rules and not any(_is_at_stake(part, over_years) for part in within):
            continue
        ratios = {
            species: unreported / reported
            for of_year, zone, species, _, reported, unreported, _ in facts.catch
            if of_year == number and zone == "mhi" and reported
        }
        system = System()
        bycatch = [part for part in within if part in over_years and part.species_group == "other"]
        main = hawaii_catch.add_species(system, year, within, ratios, bycatch)
        hawaii_catch.add_islands(system, year, within, main)
        hawaii_catch.add_months(system, within, main, running_totals)
        hawaii_funnel.add_pounds(system, year, within, over_years)
        hawaii_funnel.add_row_counts(system, year, within, over_years)
        # Each year starts afresh, so that loading another changes nothing that was published of this one.
        withheld |= withhold(system, by_rules)
    return frozenset(withheld)


def _is_at_stake(part: Part, over_years: set[Part]) -> bool:
    by_year = part.divided_by not in ("rule", "rows") or (part.name, part.species_group) == (
        "cpue_trip",
        "deep7",
    )
    return part in over_years or (by_year and is_confidential([part]))


def _parts(facts: _Facts) -> list[Part]:
    small, parts = set(facts.small_in_runs), []
    for value, year, divided_by, name, zone, group, fishers, top in facts.parts:
        count = 1 if zone == "mhi" and (year, divided_by, name) in small else fishers
        parts.append(Part(value, year, divided_by, name, zone, group, count, top - facts.max_share * value))
    return parts


def _running_totals(seasons: Rows, parts: Sequence[Part]) -> Iterator[RunningTotal]:
    caught = {part.name: part for part in parts if part.divided_by == "month"}
    for season, rows in groupby(seasons, key=lambda row: row[0]):
        within = [month for _, month in rows]
        for count, month in enumerate(within, start=1):
            so_far = [caught[earlier] for earlier in within[:count] if earlier in caught]
            is_last = count == len(within)
            yield RunningTotal(str(season), month, so_far, is_last, is_last and season == seasons[-1][0])


def _withheld_by_rules(facts: _Facts) -> set[Name]:
    """What each table's own rule withholds, which the audit adds to."""
    small = set(facts.small_in_runs)
    catch, islands = pd.DataFrame(facts.catch, columns=_CATCH), pd.DataFrame(facts.islands, columns=_ISLANDS)
    catch.loc[
        [zone == "mhi" and (y, "species", name) in small for y, zone, name, *_ in facts.catch], "fisher_count"
    ] = 1
    islands.loc[[(year, "island", name) in small for year, name, *_ in facts.islands], "fisher_count"] = 1
    release = Release(lambda name: catch if name == "hawaii_catch" else islands, MARTS)
    species, groups = (release.table(name)["suppressed"] for name in ("hawaii_catch", "hawaii_island_catch"))
    return {("species", str(year), name, zone) for year, zone, name, *_ in compress(facts.catch, species)} | {
        ("island", str(year), name) for year, name, *_ in compress(facts.islands, groups)
    }
