"""A territory's landings, from the expansion of its creel survey."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from analysis.errors import DataError
from methods.method import Inputs
from methods.production.creel_source import CreelSource

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_COMPONENT = """
    select year, landings_lb as reported, landings_fisher_count as fisher_count, landings_gap as gap
    from marts.creel_series where territory = $territory and survey = 'creel' and component = $chosen
    order by year
"""
_SPECIES = """
    select
        year,
        case when any_value(landings_lb) is not null then coalesce(sum(catch_lb order by species), 0) end as reported,
        coalesce(max(chosen.fisher_count), 0) as fisher_count,
        any_value(landings_gap) as gap
    from marts.creel_series as series
    left join (from marts.creel_species_catch where list_contains($chosen, species)) as chosen using (territory, year)
    where territory = $territory and survey = 'creel' and series.component = 'all'
    group by year order by year
"""


class CreelCatch(CreelSource):
    """The expanded landings of a territory's bottomfish, by calendar year, in pounds."""

    source: Literal["creel"]
    """Take the landings from `marts.creel_series`, or those of `species` from `marts.creel_species_catch`."""

    def read(self, con: DuckDBPyConnection) -> Inputs:
        synthetic, checksums = self.loaded(con)
        asked = {"territory": self.territory, "chosen": self.scientific_names(con) or self.component}
        rows = self.within_years(con.execute(_SPECIES if self.species else _COMPONENT, asked).df())
        whole = rows["reported"].notna() & (rows["gap"].isna() | rows["year"].isin(self.accept_years))
        inside = whole.cummax() & whole[::-1].cummax()[::-1]
        needed = inside | rows["year"].isin([self.first_year, self.last_year]) | (not whole.any())
        for row in rows[needed & ~whole].itertuples():
            raise DataError(
                f"The landings of {self.territory} in {row.year} are not those of a whole year: {row.gap}. Load what "
                "is missing, change `first_year` or `last_year`, or list the year in `accept_years`."
            )
        notes = [
            f"Landings of {row.year} {'taken as whole by `accept_years`' if kept else 'left out'}: {row.gap}."
            for row, kept in zip(rows.itertuples(), whole, strict=True)
            if isinstance(row.gap, str)
        ]
        catch = rows[whole].drop(columns="gap").reset_index(drop=True)
        catch = catch.assign(unreported=0.0, unit="lb", origin="creel survey", source="marts.creel_series")
        return Inputs({"catch": catch}, synthetic, checksums, notes)
