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
    stored: pd.DataFrame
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

    def withheld_quoted_year(self) -> int | None:
        """The last year, if the findings would give away a figure of it that is withheld."""
        for rows in (self.table(name) for name, rule in self._rules.items() if rule.quoted):
            if rows.loc[rows["year"] == rows["year"].max(), "suppressed"].any():
                return int(rows["year"].max())
        return None

    def _protected(self, name: str) -> _Protected:
        if name not in self._done:
            self._done[name] = self._protect(self._read(name), self._rules.get(name, Rule()))
        return self._done[name]

    def _protect(self, stored: pd.DataFrame, rule: Rule) -> _Protected:
        rows = stored.drop(columns=list(rule.private))
        if "fisher_count" not in rows and not rule.follows:
            return _Protected(stored, rows, np.zeros(len(rows), dtype=bool))
        followed = [(link, self._followers(rows, link)) for link in rule.follows]
        hidden, exposed = _withheld_rows(
            rows, rule, [chosen for link, chosen in followed if not link.columns]
        )
        rows = _blanked(rows.assign(suppressed=False), hidden, _figures(rows, rule))
        for link, chosen in followed:
            if link.columns:
                rows = _blanked(rows, chosen, link.columns)
        if rule.centred and hidden.any():
            rows = _centred_again(rows, *rule.centred)
        return _Protected(stored, rows, exposed)

    def _followers(self, rows: pd.DataFrame, link: Follows) -> np.ndarray:
        source = self._protected(link.table)
        marked = source.exposed if link.as_total else source.rows["suppressed"].to_numpy()
        withheld = source.stored[marked & cells.selected(source.stored, link.among)]
        if withheld.empty:
            return np.zeros(len(rows), dtype=bool)
        if link.years_later:
            withheld = withheld.assign(year=withheld["year"] + link.years_later)
        keys = set(_keys(withheld, tuple(link.named_there.get(name, name) for name in link.on)))
        matching = np.array([key in keys for key in _keys(rows, link.on)], dtype=bool)
        return matching & cells.selected(rows, link.only)


def _withheld_rows(
    rows: pd.DataFrame, rule: Rule, following: list[np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    """The rows to withhold, and those of them whose total must go too."""
    small = cells.too_few(rows, tuple({measure for total in rule.sums for measure in total.measures}))
    secret = np.logical_or.reduce([small, *following])
    hidden, exposed = secret.copy(), np.zeros(len(rows), dtype=bool)
    for total in rule.sums:
        further, unprotected = cells.complements(rows, total, secret, hidden)
        hidden |= further
        exposed |= unprotected
    if rule.averaged_within is not None:
        hidden |= cells.neighbours(rows, rule.averaged_within, small)
    return hidden, exposed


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
    kinds = {name: "boolean" if pd.api.types.is_bool_dtype(rows[name]) else float for name in columns}
    blanks = {name: rows[name].astype(kind).mask(chosen) for name, kind in kinds.items()}
    return rows.assign(**blanks, suppressed=rows["suppressed"] | chosen)


def _centred_again(rows: pd.DataFrame, column: str, within: tuple[str, ...]) -> pd.DataFrame:
    """Left as it was, the product of the shown years would give the product of the withheld ones."""
    centre = np.log(rows[column]).groupby([rows[name] for name in within]).transform("mean")
    return rows.assign(**{column: rows[column] / np.exp(centre)})
