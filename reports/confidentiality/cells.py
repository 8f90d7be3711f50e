"""Chooses the rows to withhold: those of too few fishers, and enough others to hide them."""

from __future__ import annotations

import numpy as np
import pandas as pd

from reports.confidentiality.rule import Selection, Sum

FEWEST_FISHERS = 3


def selected(rows: pd.DataFrame, selection: Selection) -> np.ndarray:
    chosen = np.ones(len(rows), dtype=bool)
    for column, values in selection.items():
        chosen &= rows[column].isin(values).to_numpy()
    return chosen


def too_few(rows: pd.DataFrame, measures: tuple[str, ...] = ()) -> np.ndarray:
    """A null count is a figure that no fisher reported. A count of 0 is safe only beside a figure of 0."""
    if "fisher_count" not in rows:
        return np.zeros(len(rows), dtype=bool)
    count = _numbers(rows, ("fisher_count",))[:, 0]
    unexplained = (count == 0) & np.nan_to_num(_numbers(rows, measures)).any(axis=1)
    return ((count > 0) & (count < FEWEST_FISHERS)) | unexplained


def complements(
    rows: pd.DataFrame, total: Sum, small: np.ndarray, hidden: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The further rows to withhold, and the small rows that only withholding their total can protect.

    Two small rows do not hide each other: both may be one fisher's, and so may their sum. Each total must mix
    them with a row of enough fishers. Where several measures are summed, each total is another equation, so
    the small rows must lie in the span of the safe rows that are withheld with them.
    """
    further, exposed = np.zeros((2, len(rows)), dtype=bool)
    figures = np.nan_to_num(_numbers(rows, total.measures))
    counted = (figures[:, 0] != 0) & ~(selected(rows, total.apart) if total.apart else np.False_)
    directions = figures / np.where(counted, figures[:, 0], 1)[:, None]
    for group in _groups(rows, total.within):
        parts = group[counted[group]]
        secret, safe = parts[small[parts]], parts[~small[parts]]
        if not len(secret):
            continue
        cover = [row for row in safe if hidden[row]]
        # The smallest first, since they cost the reader least.
        for row in safe[np.argsort(figures[safe, 0], kind="stable")]:
            if _spans(directions[cover], directions[secret]):
                break
            if not _spans(directions[cover], directions[[row]]):
                cover.append(row)
        further[cover] = True
        # With no safe row and one equation, all that can be had is the total, which has its own count.
        harmless = not len(safe) and _spans(directions[secret[:1]], directions[secret])
        exposed[secret] = not harmless and not _spans(directions[cover], directions[secret])
    return further, exposed


def neighbours(rows: pd.DataFrame, within: tuple[str, ...], small: np.ndarray) -> np.ndarray:
    """The nearest safe year on each side of a small one, so that no mean of a run of years holds it alone.

    At an end of the series they are the two nearest, since a mean of CPUE and one of effort are two equations.
    """
    further = np.zeros(len(rows), dtype=bool)
    years, cpue = _numbers(rows, ("year", "cpue")).T
    averaged = ~np.isnan(cpue) & selected(rows, {"is_complete": (True,)} if "is_complete" in rows else {})
    for group in _groups(rows, within):
        group = group[averaged[group]]
        safe = group[~small[group]]
        safe = safe[np.argsort(years[safe])]
        for place in np.searchsorted(years[safe], years[group[small[group]]]):
            first = max(min(place - 1, len(safe) - 2), 0)
            further[safe[first : first + 2]] = True
    return further


def _spans(basis: np.ndarray, vectors: np.ndarray) -> bool:
    if not len(basis):
        return False
    return np.linalg.matrix_rank(np.vstack([basis, vectors]), 1e-6) == np.linalg.matrix_rank(basis, 1e-6)


def _groups(rows: pd.DataFrame, columns: tuple[str, ...]) -> list[np.ndarray]:
    if not columns:
        return [np.arange(len(rows))]
    numbers = rows.groupby(list(columns), dropna=False, sort=False).ngroup().to_numpy()
    return [np.flatnonzero(numbers == number) for number in np.unique(numbers)]


def _numbers(rows: pd.DataFrame, columns: tuple[str, ...]) -> np.ndarray:
    return rows[list(columns)].to_numpy(dtype=float, na_value=np.nan)
