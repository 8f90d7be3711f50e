"""The sparse design matrix: an intercept, and a column for every observed level of every term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

INTERCEPT = "intercept"


@dataclass(frozen=True)
class Term:
    levels: pd.Index
    codes: np.ndarray
    """Each trip's position in `levels`."""
    start: int
    """The term's first column in the design."""

    @property
    def columns(self) -> np.ndarray:
        return self.start + np.arange(len(self.levels))


@dataclass(frozen=True)
class Design:
    """No level is dropped as a reference, so only estimable functions of the coefficients have meaning."""

    terms: Mapping[str, Term]
    matrix: sparse.csr_array


def design(trips: pd.DataFrame, names: Sequence[str]) -> Design:
    terms: dict[str, Term] = {}
    width = 0
    for name in (INTERCEPT, *names):
        codes, levels = _factorise(trips, name)
        terms[name] = Term(levels, codes, width)
        width += len(levels)
    return Design(terms, indicators(np.column_stack([t.start + t.codes for t in terms.values()]), width))


def indicators(columns: np.ndarray, width: int) -> sparse.csr_array:
    """A matrix with ones in the columns that each row of `columns` lists."""
    rows, each = columns.shape
    return sparse.csr_array(
        (np.ones(columns.size), columns.ravel(), np.arange(rows + 1) * each), shape=(rows, width)
    )


def _factorise(trips: pd.DataFrame, name: str) -> tuple[np.ndarray, pd.Index]:
    if name == INTERCEPT:
        return np.zeros(len(trips), dtype=np.intp), pd.Index([""])
    if ":" not in name:
        return pd.factorize(trips[name], sort=True)
    (first, first_levels), (second, second_levels) = (_factorise(trips, part) for part in name.split(":"))
    codes, cells = pd.factorize(first * len(second_levels) + second, sort=True)
    return codes, pd.MultiIndex(levels=[first_levels, second_levels], codes=divmod(cells, len(second_levels)))
