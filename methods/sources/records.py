"""Reads a loaded logbook, for any method. What leaves here holds no fisher's name."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from analysis.errors import DataError
from methods.method import NoData
from warehouse.kinds.records import column_key
from warehouse.reading.sheet import counted, shown

_ROWS = "from raw.records where dataset = $dataset"
_ORDER = "order by file_id, line"


@dataclass
class Logbook:
    """A dataset of `raw.records`. Each column comes as a series over `rows`, which may be narrowed."""

    con: DuckDBPyConnection
    dataset: str
    files: pd.DataFrame
    rows: pd.DataFrame
    """`file_id`, `line`, `year` and `record_date`."""
    is_numeric: dict[str, bool]
    """For each column that is not all blank."""
    notes: list[str] = field(default_factory=list)

    @classmethod
    def open(cls, con: DuckDBPyConnection, name: str) -> Logbook:
        every = con.execute("from marts.record_files").df()
        files, dataset = every[every["dataset"] == name.lower()], {"dataset": name.lower()}
        if files.empty:
            others = f" (there are {', '.join(every['dataset'].unique())})" if len(every) else ""
            raise NoData(
                f"no records called `{name}` are loaded{others}; load them with "
                f"`bottomfish ingest FILE --kind records --dataset {name}`"
            )
        written, numeric = (
            {
                key
                for (key,) in con.execute(
                    f"select distinct unnest(map_keys({of})) {_ROWS}", dataset
                ).fetchall()
            }
            for of in ("cells", "numbers")
        )
        rows = con.execute(f"select file_id, line, year, record_date {_ROWS} {_ORDER}", dataset).df()
        return cls(con, name.lower(), files, rows, {key: key in numeric for key in sorted(written)})

    def has(self, column: str) -> bool:
        return column_key(column) in self.is_numeric

    def holds_numbers(self, column: str) -> bool:
        return self.is_numeric.get(column_key(column), False)

    def keep(self, wanted: pd.Series) -> None:
        self.rows = self.rows[wanted]

    def note(self, faulty: pd.Series, what: str) -> None:
        if faulty.any():
            self.notes.append(f"Records `{self.dataset}`: {counted(int(faulty.sum()), 'row')} {what}.")

    def refuse(self, faulty: pd.Series, problem: str) -> None:
        """Names the first such row. No cell is quoted, since any may be a name."""
        if faulty.any():
            first = self.rows.loc[faulty.idxmax()]
            name = self.files.set_index("file_id")["file_name"][first["file_id"]]
            more = f" (and {counted(int(faulty.sum()) - 1, 'more row')})" if faulty.sum() > 1 else ""
            raise DataError(f"{name}, line {first['line']}{more}: {problem}")

    def text(self, column: str) -> pd.Series:
        return self._column("cells", column).astype("str")

    def numbers(self, column: str, remedy: str = "") -> pd.Series:
        text, values = self.text(column), self._column("numbers", column).astype(float)
        unread = text.notna() & values.isna()
        # In a column that is mostly text no cell was read, and the fault is not in those that are numbers.
        words = unread & pd.to_numeric(text, errors="coerce").isna()
        self.refuse(
            words if words.any() else unread,
            f"`{column}` is not a number. Correct the file and load it with --in-place-of{remedy}.",
        )
        return values

    def labels(self, column: str) -> pd.Series:
        """Spellings that differ only in letter case or spacing are one level, under the first of them in order."""
        text = self.text(column)
        plain = text.str.casefold().str.replace(r"\s+", " ", regex=True)
        one = text.groupby(plain).transform("min") if text.notna().any() else text
        self.note(
            text.notna() & (one != text), f"spell `{column}` in another case or spacing than its level has"
        )
        return one

    def people(self, column: str) -> pd.Series:
        """Names or codes in one spelling, to be numbered by `anonymous`."""
        plain = (
            self.text(column)
            .str.casefold()
            .str.replace(".", "")
            .str.replace(r"\s+", " ", regex=True)
            .str.strip()
        )
        return plain.where(plain != "")

    def matches(self, column: str, values: Sequence[str | float]) -> pd.Series:
        """Refuses a value that no row has, as a misspelling would be."""
        text = self.text(column).str.casefold()
        wanted = [value.casefold() if isinstance(value, str) else f"{value:.15g}" for value in values]
        if absent := [value for value in wanted if not (text == value).any()]:
            raise DataError(
                f"No row of the records `{self.dataset}` has `{column}` = {shown(absent[0])}. Correct that value."
            )
        return text.isin(wanted)

    def calendar(self, column: str | None, first_month: int) -> pd.DataFrame:
        """Each row's `year` and `date`, from this column of years or dates, or else as the load took them."""
        days, years = self.rows["record_date"], self.rows["year"].astype(float)
        if column and self.holds_numbers(column):
            years = self.numbers(column)
        elif column or first_month > 1:
            days = pd.to_datetime(self.text(column), format="%Y-%m-%d", errors="coerce") if column else days
            years = days.dt.year + ((first_month > 1) & (days.dt.month >= first_month))
        named = f"`{column}`" if column else "the row"
        self.refuse(
            ~years.isin(np.arange(1800, 2201)),
            f"{named} gives no {'date' if first_month > 1 else 'year or date'}. Correct the file, or set `year` "
            "to the column that does.",
        )
        return pd.DataFrame({"year": years.astype(int), "date": days})

    def _column(self, of: str, column: str) -> pd.Series:
        if not self.has(column):
            raise DataError(
                f"The records `{self.dataset}` have no column `{column}`, or it is blank throughout. Their columns "
                f"are {', '.join(map(shown, self.is_numeric))}."
            )
        asked = {"dataset": self.dataset, "key": column_key(column)}
        return self.con.execute(f"select {of}[$key] as cell {_ROWS} {_ORDER}", asked).df()["cell"][
            self.rows.index
        ]


def anonymous(frame: pd.DataFrame, private: Sequence[str]) -> pd.DataFrame:
    """These columns as numbers. The other columns order the rows first, since a file may be sorted by name."""
    frame = frame.sort_values(
        [name for name in frame if name not in private], kind="stable", ignore_index=True
    )
    numbers = {name: pd.Series(pd.factorize(frame[name])[0] + 1).astype("str") for name in private}
    return frame.assign(**{name: numbers[name].where(frame[name].notna()) for name in private})
