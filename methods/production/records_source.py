"""What an index and a catch from a loaded logbook share: which rows, whose they are, and what they caught."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from analysis.errors import DataError
from methods.method import Inputs
from methods.production.source import Source
from warehouse.kinds.records import column_key

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

    from methods.sources.records import Logbook

Values = Annotated[
    tuple[str | float, ...],
    BeforeValidator(lambda given: given if isinstance(given, list | tuple) else (given,)),
]


class RecordsSource(Source):
    source: Literal["records"]
    """Take the rows that were loaded with `ingest --kind records`."""
    dataset: str
    """The `--dataset` that they were loaded as."""
    catch: str
    """The column of catch. Columns are named by their headings, in any letter case."""
    fisher: str | None = None
    """The column that tells fishers apart, such as the vessel or captain. No figure that rests on fewer than
    three is shown, and its values never leave the raw layer."""
    confidential: bool = True
    """Set it to false for records that have no `fisher` and need no protection, such as a survey's tows."""
    year: str | None = None
    """The column of years or dates. Left out, it is the one headed `year`, or else the first column of dates."""
    year_first_month: int = Field(1, ge=1, le=12)
    """The month in which a year of those dates starts. It is named for the calendar year in which it ends."""
    where: dict[str, Values] = Field(default_factory=dict)
    """Take only the rows with these values, such as `{ gear = "handline", area = [1, 2] }`."""
    species: Values = ()
    """The species whose catch counts, where the records have several. The others count as a catch of nothing."""
    species_column: str = "species"
    """The column that names them."""

    @model_validator(mode="after")
    def _fishers_are_protected(self) -> Self:
        if self.confidential != (self.fisher is not None):
            raise ValueError(
                "set `fisher` to the column that tells fishers apart, so that their records stay confidential; or "
                "set `confidential = false` where there is none to protect. Give one of the two"
            )
        return self

    def marts(self) -> Sequence[str]:
        return ("record_files",)

    def open(self, con: DuckDBPyConnection) -> tuple[Logbook, pd.DataFrame]:
        """The chosen rows, and their `year`, `date` and `catch`."""
        from methods.sources.records import Logbook

        book = Logbook.open(con, self.dataset)
        for column, values in self.where.items():
            wanted = book.matches(column, values)
            book.note(~wanted, f"left out by `where` on `{column}`")
            book.keep(wanted)
        rows = book.calendar(self.year, self.year_first_month)
        book.keep(rows["year"].between(self.first_year or 0, self.last_year or 9999))
        if book.rows.empty:
            raise DataError(f"The records `{self.dataset}` have no rows{self.in_years}. Correct those keys.")
        catch = book.numbers(self.catch)
        book.refuse(
            catch < 0, f"`{self.catch}` is negative. Correct the file and load it with --in-place-of."
        )
        if self.species:
            catch = catch.where(book.matches(self.species_column, self.species), 0)
        elif self.species_count(book) > 1 and column_key(self.species_column) not in map(
            column_key, self.where
        ):
            raise DataError(
                f"The records `{self.dataset}` hold {self.species_count(book)} values of `{self.species_column}`. "
                "List those whose catch counts in `species`."
            )
        return book, rows.loc[book.rows.index].assign(catch=catch)

    def species_count(self, book: Logbook) -> int:
        return book.text(self.species_column).str.casefold().nunique() if book.has(self.species_column) else 0

    def catch_unit(self, book: Logbook) -> tuple[str | None, float]:
        """The unit that the heading or a `unit` column states, and what to multiply the catch by to be in it."""
        from warehouse.reading.units import stated_in, unit_in

        stated = stated_in(self.catch)
        if stated.doubt:
            raise DataError(f"The unit of `{self.catch}` is in doubt: {stated.doubt}. Rename the column.")
        cells = [book.text(name).dropna().unique() for name in ("unit", "units") if book.has(name)]
        weights = {found.stored() for column in cells for found in map(unit_in, column) if found.is_weight}
        if len(weights := weights | ({stated.stored()} if stated.says_something else set())) > 1:
            raise DataError(
                f"The heading `{self.catch}` and the unit column of the records `{self.dataset}` state "
                "more than one unit. Give all catch in one, or choose its rows with `where`."
            )
        return next(iter(weights), (None, 1.0))

    def inputs(self, book: Logbook, frames: Mapping[str, pd.DataFrame]) -> Inputs:
        return Inputs(
            frames, bool(book.files["synthetic"].any()), list(book.files["file_checksum"]), book.notes
        )
