"""Applies the rules to a set of tables that are published together."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reports.confidentiality import cells
from reports.confidentiality.rule import Follows, Rule

LABELS = ("year", "fishing_year", "run_id")


@dataclass(frozen=True)
class _Protected:
    rows: pd.DataFrame
    exposed: np.ndarray


class Release:
    """One run's result tables, or the marts. `read` gives a table's true rows by name."""

    def __init__(self, read: Callable[[str], pd.DataFrame], rules: Mapping[str, Rule]) -> None:
        self._read = read
        self._rules = rules
        self._done: dict[str, _Protected] = {}

    def table(self, name: str) -> pd.DataFrame:
        """The rows with confidential figures blank. Where there can be any, `suppressed` marks their rows."""
        return self._protected(name).rows

    def withholds_quoted_year(self) -> bool:
        tables = (self.table(name) for name, rule in self._rules.items() if rule.quoted)
        return any(rows.loc[rows["year"] == rows["year"].max(), "suppressed"].any() for rows in tables)

    def _protected(self, name: str) -> _Protected:
        if name not in self._done:
            self._done[name] = self._protect(self._read(name), self._rules.get(name, Rule()))
        return self._done[name]

    def _protect(self, rows: pd.DataFrame, rule: Rule) -> _Protected:
        rows = rows.drop(columns=list(rule.private))
        exposed = np.zeros(len(rows), dtype=bool)
        if "fisher_count" not in rows and not rule.follows:
            return _Protected(rows, exposed)
        small = cells.too_few(rows, tuple({measure for total in rule.sums for measure in total.measures}))
        hidden = small.copy()
        if rule.averaged_within is not None:
            hidden |= cells.neighbours(rows, rule.averaged_within, small)
        followed = [(link, self._followers(rows, link)) for link in rule.follows]
        for link, chosen in followed:
            if not link.columns:
                hidden |= chosen
        for total in rule.sums:
            further, unprotected = cells.complements(rows, total, small, hidden)
            hidden |= further
            exposed |= unprotected
        rows = _blanked(rows.assign(suppressed=False), hidden, _figures(rows, rule))
        for link, chosen in followed:
            if link.columns:
                rows = _blanked(rows, chosen, link.columns)
        return _Protected(
            _centred_again(rows, *rule.centred) if rule.centred and hidden.any() else rows, exposed
        )

    def _followers(self, rows: pd.DataFrame, link: Follows) -> np.ndarray:
        source = self._protected(link.table)
        withheld = source.rows[source.exposed if link.as_total else source.rows["suppressed"]]
        if withheld.empty:
            return np.zeros(len(rows), dtype=bool)
        if link.years_later:
            withheld = withheld.assign(year=withheld["year"] + link.years_later)
        keys = set(_keys(withheld, link.on))
        return np.array([key in keys for key in _keys(rows, link.on)], dtype=bool) & cells.selected(
            rows, link.only
        )


def _keys(rows: pd.DataFrame, columns: tuple[str, ...]) -> list[tuple[object, ...]]:
    return [
        tuple(None if pd.isna(value) else value for value in row)
        for row in rows[list(columns)].to_numpy(object)
    ]


def _figures(rows: pd.DataFrame, rule: Rule) -> tuple[str, ...]:
    numbers = [name for name in rows.select_dtypes("number") if name not in (*LABELS, *rule.labels)]
    # The count goes too, or it would tell the small rows from their complements.
    return (*rule.columns, "fisher_count") if rule.columns else tuple(numbers)


def _blanked(rows: pd.DataFrame, chosen: np.ndarray, columns: tuple[str, ...]) -> pd.DataFrame:
    if not chosen.any():
        return rows
    blanks = {name: rows[name].astype(float).mask(chosen) for name in columns}
    return rows.assign(**blanks, suppressed=rows["suppressed"] | chosen)


def _centred_again(rows: pd.DataFrame, column: str, within: tuple[str, ...]) -> pd.DataFrame:
    """Left as it was, the product of the shown years would give the product of the withheld ones."""
    centre = np.log(rows[column]).groupby([rows[name] for name in within]).transform("mean")
    return rows.assign(**{column: rows[column] / np.exp(centre)})
