"""Least squares on log catch, for designs with thousands of levels, some of them aliased.

A trip has one level of each term, so a term's own block of X'X is diagonal. The widest term is eliminated
by division, and what is left is a few hundred columns wide. The eigenvectors of that remainder give a
generalised inverse, the rank, and the directions that the data say nothing about.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd
from scipy import linalg, sparse

from analysis.cpue.design import Design, design

# Scaled by trip counts, an aliased direction has an eigenvalue near 1e-15, and one that rests on a single
# trip in a million has one near 1e-6.
ALIASED_EIGENVALUE = 1e-11
ESTIMABLE_WITHIN = 1e-7

Functions: TypeAlias = sparse.csr_array
"""Linear functions of the coefficients, one a row."""


@dataclass(frozen=True)
class Inverse:
    """A generalised inverse of X'X, held as diag(diagonal) + root root'."""

    diagonal: np.ndarray
    root: np.ndarray
    null_space: np.ndarray
    """Orthonormal changes to the coefficients that move no fitted value."""

    def times(self, right: np.ndarray) -> np.ndarray:
        return (self.diagonal * right.T).T + self.root @ (self.root.T @ right)

    def quadratic(self, functions: Functions) -> np.ndarray:
        """The variance of each function, in units of the error variance."""
        return functions.power(2) @ self.diagonal + np.square(functions @ self.root).sum(axis=1)


@dataclass(frozen=True)
class Fit:
    terms: tuple[str, ...]
    design: Design
    inverse: Inverse
    solution: np.ndarray
    """One of the many solutions of the normal equations. Read it through `estimate`."""
    response: np.ndarray
    residuals: np.ndarray

    @property
    def formula(self) -> str:
        return " + ".join(self.terms)

    @property
    def rank(self) -> int:
        return len(self.solution) - self.inverse.null_space.shape[1]

    @property
    def residual_df(self) -> int:
        return len(self.response) - self.rank

    @property
    def sse(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def mse(self) -> float:
        return self.sse / self.residual_df

    @property
    def is_exact(self) -> bool:
        """Whether the model passes through every trip, which leaves nothing to measure error by."""
        return self.residual_df == 0 or self.sse < 1e-18 * len(self.response)

    def estimate(self, functions: Functions) -> tuple[np.ndarray, np.ndarray]:
        """Each function's value and standard error. Both are NaN where the data do not determine it."""
        estimable = np.abs(functions @ self.inverse.null_space).max(axis=1, initial=0) < ESTIMABLE_WITHIN
        se = np.sqrt(self.mse * self.inverse.quadratic(functions))
        return np.where(estimable, functions @ self.solution, np.nan), np.where(estimable, se, np.nan)


def fit(trips: pd.DataFrame, terms: Sequence[str]) -> Fit:
    """Fit log `catch` on the terms, each a column of `trips` or two joined by a colon."""
    layout = design(trips, terms)
    inverse = _invert(layout)
    response = np.log(trips["catch"].to_numpy(dtype=float))
    solution = np.zeros(layout.matrix.shape[1])
    residuals = response
    # The second pass wins back the digits that forming X'X loses.
    for _ in range(2):
        solution = solution + inverse.times(layout.matrix.T @ residuals)
        residuals = response - layout.matrix @ solution
    return Fit(tuple(terms), layout, inverse, solution, response, residuals)


def _invert(layout: Design) -> Inverse:
    gram = (layout.matrix.T @ layout.matrix).tocsr()
    counts = gram.diagonal()
    wide = max(layout.terms.values(), key=lambda term: len(term.levels)).columns
    rest = np.setdiff1d(np.arange(len(counts)), wide)

    cross = gram[wide][:, rest]
    shares = sparse.diags_array(1 / counts[wide]) @ cross
    remainder = (gram[rest][:, rest] - cross.T @ shares).toarray()
    scale = 1 / np.sqrt(counts[rest])
    values, vectors = np.linalg.eigh(remainder * np.outer(scale, scale))

    directions = np.zeros((len(counts), len(rest)))
    directions[rest] = scale[:, None] * vectors
    directions[wide] = -(shares @ directions[rest])
    known = values > ALIASED_EIGENVALUE
    diagonal = np.zeros(len(counts))
    diagonal[wide] = 1 / counts[wide]
    null_space, _ = linalg.qr(directions[:, ~known], mode="economic")
    root = np.ascontiguousarray(directions[:, known] / np.sqrt(values[known]))
    return Inverse(diagonal, root, null_space)
