"""How the inputs of two runs differ."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

PROVENANCE_COLUMNS = ["source", "file_checksum"]


@dataclass(frozen=True)
class Revision:
    row: str
    column: str
    before: Any
    after: Any


@dataclass(frozen=True)
class InputChange:
    name: str
    rows_before: int
    rows_after: int
    new_years: tuple[int, ...] = ()
    dropped_years: tuple[int, ...] = ()
    revised_years: tuple[int, ...] = ()
    revisions: tuple[Revision, ...] = ()
    """Single values, where the input is a series. They may be confidential: not for a report."""

    def sentence(self) -> str:
        """Years and counts only."""
        years = {"revised": self.revised_years, "added": self.new_years, "dropped": self.dropped_years}
        parts = [f"{what} {year_ranges(found)}" for what, found in years.items() if found]
        counts = f"{self.rows_before:,} rows, now {self.rows_after:,}"
        return "; ".join(parts) or ("values changed" if self.rows_before == self.rows_after else counts)


def canonical_text(frame: pd.DataFrame) -> str:
    """Twelve digits, since a parallel sum may differ in its last bits from one build to the next."""
    values = frame.drop(columns=PROVENANCE_COLUMNS, errors="ignore")
    return values.to_csv(index=False, float_format="%.12g", lineterminator="\n")


def year_column(frame: pd.DataFrame) -> str | None:
    return next((column for column in ("year", "fishing_year") if column in frame), None)


def input_changes(before: Mapping[str, pd.DataFrame], after: Mapping[str, pd.DataFrame]) -> list[InputChange]:
    changes = []
    for name in {**before, **after}:
        old = before[name] if name in before else after[name].iloc[:0]
        new = after[name] if name in after else old.iloc[:0]
        if canonical_text(old) != canonical_text(new):
            changes.append(_change(name, old, new))
    return changes


def year_ranges(years: tuple[int, ...]) -> str:
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True))


def _change(name: str, old: pd.DataFrame, new: pd.DataFrame) -> InputChange:
    year = year_column(old)
    if year is None or year not in new:
        return InputChange(name, len(old), len(new))
    was, now = ({int(key): canonical_text(rows) for key, rows in f.groupby(year)} for f in (old, new))
    return InputChange(
        name,
        len(old),
        len(new),
        new_years=tuple(sorted(now.keys() - was.keys())),
        dropped_years=tuple(sorted(was.keys() - now.keys())),
        revised_years=tuple(sorted(key for key in was.keys() & now.keys() if was[key] != now[key])),
        revisions=_revisions(old, new, year),
    )


def _revisions(old: pd.DataFrame, new: pd.DataFrame, year: str) -> tuple[Revision, ...]:
    keys = [column for column in ("series", year) if column in old and column in new]
    if old.duplicated(keys).any() or new.duplicated(keys).any():
        return ()
    columns = [c for c in old.select_dtypes("number") if c in new and c not in keys]
    return tuple(
        Revision(" ".join(str(row[key]) for key in keys), column, row[f"{column}<"], row[f"{column}>"])
        for row in old.merge(new, on=keys, suffixes=("<", ">")).to_dict("records")
        for column in columns
        if _digits(row[f"{column}<"]) != _digits(row[f"{column}>"])
    )


def _digits(value: Any) -> str:
    return "" if pd.isna(value) else f"{value:.12g}"
