"""Applies the rules to a set of tables that are published together."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reports.confidentiality import cells
from reports.confidentiality.rule import Follows, Rule

LABELS = ("year", "fishing_year", "run_id")
TOP_SHARE = "top_fisher_share"


@dataclass(frozen=True)
class Mark:
    """Rows to withhold for a reason that their table's own rule cannot see."""

    chosen: np.ndarray
    columns: tuple[str, ...] = ()
    """What to withhold. Left out, what a row of too few fishers loses."""
    confidential: bool = False
    """Whether to protect them as rows of too few fishers are, with complements and neighbours."""


Marker = Callable[[str, pd.DataFrame], Iterable[Mark]]
"""The marks on a table, given its name and its true rows."""


@dataclass(frozen=True)
class _Protected:
    stored: pd.DataFrame
    rows: pd.DataFrame
    exposed: np.ndarray


class Release:
    """One run's result tables, or the marts. `read` gives a table's true rows by name."""

    def __init__(
        self, read: Callable[[str], pd.DataFrame], rules: Mapping[str, Rule], markers: Sequence[Marker] = ()
    ) -> None:
        self._read = read
        self._rules = rules
        self._markers = markers
        self._done: dict[str, _Protected] = {}

    def table(self, name: str) -> pd.DataFrame:
        """The rows with confidential figures blank. Where there can be any, `suppressed` marks their rows."""
        return self._protected(name).rows

    def withheld_quoted_year(self) -> int | None:
        """The last year, if the findings would give away a figure of it that is withheld."""
        for rows in (self.table(name) for name, rule in self._rules.items() if rule.quoted):
            if rows.loc[rows["year"] == rows["year"].max(), "suppressed"].any():
                return int(rows["year"].max())
        return None

    def _protected(self, name: str) -> _Protected:
        if name not in self._done:
            self._done[name] = self._protect(name, self._read(name), self._rules.get(name, Rule()))
        return self._done[name]

    def _protect(self, name: str, stored: pd.DataFrame, rule: Rule) -> _Protected:
        rows = stored.drop(columns=[*rule.private, TOP_SHARE], errors="ignore")
        if "fisher_count" not in rows and not rule.follows:
            return _Protected(stored, rows, np.zeros(len(rows), dtype=bool))
        marks = [mark for marker in self._markers if len(rows) for mark in marker(name, stored)]
        following = [self._followers(rows, link) for link in rule.follows if not link.columns]
        hidden, exposed = _withheld_rows(rows, rule, following, marks)
        rows = _blanked(rows.assign(suppressed=False), hidden, _figures(rows, rule))
        for link in (link for link in rule.follows if link.columns):
            chosen = (
                _matching(rows, stored[hidden], link) if link.table == name else self._followers(rows, link)
            )
            marks.append(Mark(chosen, link.columns))
        for mark in (mark for mark in marks if mark.columns):
            rows = _blanked(rows, mark.chosen, mark.columns)
        if rule.centred and hidden.any():
            rows = _centred_again(rows, *rule.centred)
        return _Protected(stored, rows, exposed)

    def _followers(self, rows: pd.DataFrame, link: Follows) -> np.ndarray:
        source = self._protected(link.table)
        marked = source.exposed if link.as_total else source.rows["suppressed"].to_numpy()
        return _matching(rows, source.stored[marked], link)


def _matching(rows: pd.DataFrame, withheld: pd.DataFrame, link: Follows) -> np.ndarray:
    """The rows that follow these withheld rows of the linked table."""
    if link.among:
        withheld = withheld[cells.selected(withheld, link.among)]
    if withheld.empty:
        return np.zeros(len(rows), dtype=bool)
    if link.years_later:
        withheld = withheld.assign(year=withheld["year"] + link.years_later)
    keys = _keys(withheld, tuple(link.named_there.get(name, name) for name in link.on))
    if link.onward:
        first = dict(sorted(zip(keys, withheld["year"], strict=True), key=lambda pair: -pair[1]))
        since = np.array([first.get(key, np.inf) for key in _keys(rows, link.on)], dtype=float)
        matching = rows["year"].to_numpy(dtype=float, na_value=np.nan) >= since
    else:
        found = set(keys)
        matching = np.array([key in found for key in _keys(rows, link.on)], dtype=bool)
    return matching & cells.selected(rows, link.only)


def _withheld_rows(
    rows: pd.DataFrame, rule: Rule, following: list[np.ndarray], marks: list[Mark]
) -> tuple[np.ndarray, np.ndarray]:
    """The rows to withhold, and those of them whose total must go too."""
    few = cells.too_few(rows, tuple({measure for total in rule.sums for measure in total.measures}))
    small = np.logical_or.reduce([few, *(mark.chosen for mark in marks if mark.confidential)])
    secret = np.logical_or.reduce([small, *following])
    hidden, exposed = secret.copy(), np.zeros(len(rows), dtype=bool)
    if secret.any():
        for total in rule.sums:
            further, unprotected = cells.complements(rows, total, secret, hidden)
            hidden |= further
            exposed |= unprotected
        if rule.averaged_within is not None:
            hidden |= cells.neighbours(rows, rule.averaged_within, small)
    return np.logical_or.reduce([hidden, *(mark.chosen for mark in marks if not mark.columns)]), exposed


def _keys(rows: pd.DataFrame, columns: tuple[str, ...]) -> list[tuple[object, ...]]:
    return [
        tuple(None if pd.isna(value) else value for value in row)
        for row in rows[list(columns)].to_numpy(object)
    ]


def _figures(rows: pd.DataFrame, rule: Rule) -> tuple[str, ...]:
    numbers = [name for name in rows.select_dtypes("number") if name not in (*LABELS, *rule.labels)]
    # The count goes too, or it would tell the small rows from their complements.
    return (*rule.columns, *rows.columns.intersection(["fisher_count"])) if rule.columns else tuple(numbers)


def _blanked(rows: pd.DataFrame, chosen: np.ndarray, columns: tuple[str, ...]) -> pd.DataFrame:
    if not chosen.any():
        return rows
    blanks = {name: _nullable(rows[name]).mask(chosen) for name in columns}
    return rows.assign(**blanks, suppressed=rows["suppressed"] | chosen)


def _nullable(values: pd.Series) -> pd.Series:
    if pd.api.types.is_bool_dtype(values):
        return values.astype("boolean")
    return values.astype(float) if pd.api.types.is_numeric_dtype(values) else values


def _centred_again(rows: pd.DataFrame, column: str, within: tuple[str, ...]) -> pd.DataFrame:
    """Left as it was, the product of the shown years would give the product of the withheld ones."""
    centre = np.log(rows[column]).groupby([rows[name] for name in within]).transform("mean")
    return rows.assign(**{column: rows[column] / np.exp(centre)})
