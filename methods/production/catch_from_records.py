"""Annual catch as the sum of a loaded logbook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pydantic import Field

from analysis.errors import DataError
from methods.method import Inputs
from methods.production.records_source import RecordsSource
from methods.production.units import unit_of

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection


class RecordsCatch(RecordsSource):
    """The catch of a logbook that covers the whole fishery, summed by year."""

    unit: str | None = None
    """The unit of the catch, where neither its heading nor a `unit` column states one."""
    partial_year_days: int = Field(60, ge=0, le=366)
    """The first or last year is left out as partial if its dates start or stop this many days short of those of
    a typical year. Naming it in `first_year` or `last_year` keeps it."""

    def read(self, con: DuckDBPyConnection) -> Inputs:
        book, rows = self.open(con)
        book.note(rows["catch"].isna(), f"with a blank `{self.catch}` add nothing to the catch")
        for year in self._partial_ends(rows):
            book.notes.append(
                f"The catch of {year} is left out: the records `{self.dataset}` cover only part of that year. "
                "To take it as whole, name it in `first_year` or `last_year` of the [[catch]] table."
            )
            rows = rows[rows["year"] != year]
        unit, factor = self.catch_unit(book)
        catch = rows.groupby("year")["catch"].sum().mul(factor).reset_index(name="reported")
        if absent := [
            year for year in (self.first_year, self.last_year) if year and year not in set(catch["year"])
        ]:
            raise DataError(
                f"The records `{self.dataset}` have no rows in {absent[0]}. Load them, or correct the key."
            )
        label = f"records `{self.dataset}`"
        catch = catch.assign(
            unreported=0.0, unit=unit, origin="records", source=f"{label} of " + catch["year"].astype(str)
        )
        catch["unit"] = unit_of(catch, f"the catch of the {label}", self.unit)
        if self.fisher:
            catch = catch.join(_fishers(rows.assign(fisher=book.people(self.fisher))), on="year")
        return self.inputs(book, {"catch": catch})

    def _partial_ends(self, rows: pd.DataFrame) -> list[int]:
        dated = rows.dropna(subset="date")
        if dated["year"].nunique() < 3:
            return []
        # Days from a fixed point of the row's own year, whichever month starts it.
        days = (dated["date"] - dated["year"].astype(str).astype("datetime64[s]")).dt.days.groupby(
            dated["year"]
        )
        starts, ends = days.min(), days.max()
        short = {
            starts.index[0]: starts.iloc[0] - starts.iloc[1:].median(),
            ends.index[-1]: ends.iloc[:-1].median() - ends.iloc[-1],
        }
        ends_of_all = {rows["year"].min(), rows["year"].max()} - {self.first_year, self.last_year}
        return [year for year, gap in short.items() if gap > self.partial_year_days and year in ends_of_all]


def _fishers(rows: pd.DataFrame) -> pd.DataFrame:
    """Only those who caught something stand behind a year's catch. Rows that name nobody count as one fisher's."""
    each = rows[rows["catch"] > 0].groupby(["year", "fisher"], dropna=False)["catch"].sum().reset_index()
    years = each.groupby("year")
    counts = years["fisher"].count().clip(lower=1).to_frame("fisher_count")
    shares = counts.assign(top_fisher_share=years["catch"].max() / years["catch"].sum())
    return shares.reindex(rows["year"].unique()).fillna({"fisher_count": 0})
