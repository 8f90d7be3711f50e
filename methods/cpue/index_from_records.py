"""Standardised CPUE from any loaded logbook."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal

from analysis.cpue.settings import Columns, CpueModel
from analysis.errors import DataError
from methods.cpue.index_names import IndexName
from methods.cpue.standardising import IndexRecords, index_stage, within_catch_years
from methods.method import Inputs, RunOptions, Stage
from methods.production.records_source import RecordsSource
from warehouse.kinds.records import column_key

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

    from methods.sources.records import Logbook


class RecordsIndex(RecordsSource, CpueModel):
    """An index standardised from a logbook's rows in the years of the catch.

    A formula may name any column, and `month` and `quarter` of dated records. Text is a factor and numbers a slope.
    """

    name: IndexName | None = None
    """The name of the index. Left out, it is the dataset's."""
    effort: str | None = None
    """The column of effort. Left out, the index is of catch per row."""
    zero_effort: Literal["refuse", "drop"] = "refuse"
    """What becomes of rows whose effort is zero. Negative effort is always refused."""
    factors: tuple[str, ...] = ()
    """Columns whose numbers are codes, such as those of areas."""
    area: str = "area"
    """The column that `area_weights` is about."""
    also_confidential: tuple[str, ...] = ()
    """Further columns that name people or boats. A model sees them, as it does `fisher`, only as numbers."""
    trip: tuple[str, ...] = ()
    """The columns that tell one trip from another, where a trip has several rows, such as one for each species.
    Its catch is summed. Its effort counts once, and must be the same on each row, as must its covariates."""

    @property
    def _name(self) -> str:
        return self.name or re.sub(r"[^a-z0-9]+", "_", self.dataset.lower()).strip("_") or "records"

    def _as_in_formulas(self, column: str) -> str:
        """A heading may be written in any case, and the frame needs one name for it."""
        return next((name for name in self.columns if column_key(name) == column_key(column)), column)

    @property
    def _columns(self) -> Columns:
        effort, fisher = (name and self._as_in_formulas(name) for name in (self.effort, self.fisher))
        codes = tuple(map(self._as_in_formulas, (*self.factors, *self.also_confidential)))
        catch, area = map(self._as_in_formulas, (self.catch, self.area))
        return Columns(catch, effort, fisher=fisher, area=area, factors=codes)

    def read(self, con: DuckDBPyConnection) -> Inputs:
        import pandas as pd

        from methods.sources.records import anonymous

        book, rows = self.open(con)
        roles, (unit, factor) = self._columns, self.catch_unit(book)
        private = [self._as_in_formulas(name) for name in (self.fisher, *self.also_confidential) if name]
        frame = rows[["year"]].assign(**{roles.catch: rows["catch"] * factor})
        if roles.effort:
            frame[roles.effort] = book.numbers(roles.effort)
        for name in private:
            frame[name] = book.people(name)
        covariates = [name for name in self.columns if name not in frame]
        for name in covariates:
            frame[name] = self._covariate(book, name, rows["date"])
        if slopes := [name for name in covariates if frame[name].dtype.kind == "f"]:
            book.notes.append(
                f"Records `{book.dataset}`: {', '.join(slopes)} taken as numbers. If one holds codes, list it in "
                "`factors`."
            )
        frame = self._with_effort(book, self._one_row_a_trip(book, frame))
        units = pd.DataFrame({"unit": [f"{unit or self.catch} per {self.effort or 'trip'}"]})
        return self.inputs(
            book, {f"records_{self._name}": anonymous(frame, private), f"unit_of_{self._name}": units}
        )

    def _covariate(self, book: Logbook, name: str, dates: pd.Series) -> pd.Series:
        if name in ("month", "quarter") and not book.has(name) and dates.notna().any():
            quarters = (dates.dt.month - self.year_first_month) % 12 // 3 + 1
            return (
                dates.dt.strftime("%m %b")
                if name == "month"
                else "Q" + quarters.astype("Int64").astype("str")
            )
        if book.holds_numbers(name) and column_key(name) not in map(column_key, self.factors):
            return book.numbers(name, "; or, if the column holds codes, list it in `factors`")
        return book.labels(name)

    def _one_row_a_trip(self, book: Logbook, frame: pd.DataFrame) -> pd.DataFrame:
        if not self.trip:
            if self.species_count(book) > 1:
                raise DataError(
                    f"The records `{book.dataset}` hold several species, so a trip may have several rows. Set `trip` "
                    'to the columns that tell trips apart, such as ["date", "vessel"].'
                )
            return frame
        keys = [book.people(name) for name in self.trip]
        for name, key in zip(self.trip, keys, strict=True):
            book.refuse(key.isna(), f"`{name}` is blank, so the row's trip cannot be told. Correct the file.")
        trips, catch = frame.groupby(keys), self._columns.catch
        for name in frame.columns.drop(catch):
            book.refuse(
                trips[name].transform("nunique") > 1,
                f"`{name}` differs between the rows of one trip. Correct the file, or add that column to `trip`.",
            )
        whole = trips.transform("first").assign(**{catch: trips[catch].transform("sum", skipna=False)})
        return whole[trips.cumcount() == 0]

    def _with_effort(self, book: Logbook, frame: pd.DataFrame) -> pd.DataFrame:
        if not (name := self._columns.effort):
            return frame
        book.refuse(
            frame[name] < 0, f"`{name}` is negative. Correct the file and load it with --in-place-of."
        )
        if self.zero_effort == "refuse":
            book.refuse(frame[name] == 0, f'`{name}` is zero. Correct the file, or set zero_effort = "drop".')
        book.note(frame[name] == 0, f"left out, as `{name}` is zero")
        return frame[frame[name] != 0]

    def stage(self) -> tuple[str, str]:
        return (
            f"cpue_{self._name}",
            "Standardised CPUE of the records, with the models that it was chosen from.",
        )

    def prepare(self, frames: Mapping[str, pd.DataFrame], options: RunOptions) -> tuple[Stage, pd.DataFrame]:
        rows, notes = within_catch_years(frames[f"records_{self._name}"], frames)
        unit = frames[f"unit_of_{self._name}"]["unit"].item()
        species = "+".join(sorted(str(name).lower() for name in self.species)) or None
        index = IndexRecords(self._name, rows, self, self._columns, unit, species)
        return index_stage([index], frames, options, source="records", notes=notes, stage=self.stage()[0])
