"""Inverses of normal equations with thousands of levels.

A record has one level of each factor, so a factor's own block of X'X is diagonal. The widest is eliminated by
division, and what is left is a few hundred columns wide.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy import linalg, sparse

from analysis.cpue.design import Design
from analysis.cpue.errors import Unfittable

# Scaled by record counts, an aliased direction has an eigenvalue near 1e-15, and one that rests on a single
# record in a million has one near 1e-6.
ALIASED_EIGENVALUE = 1e-11
MOST_DENSE_COLUMNS = 6_000
ROWS_PER_BLOCK = 5_000  # bounds the memory that leverages take

Matrix: TypeAlias = np.ndarray | sparse.csr_array


@dataclass(frozen=True)
class Inverse:
    """diag(diagonal), plus root root' for each root."""

    diagonal: np.ndarray
    roots: tuple[Matrix, ...] = ()

    def times(self, right: np.ndarray) -> np.ndarray:
        return sum((root @ (root.T @ right) for root in self.roots), (self.diagonal * right.T).T)

    def quadratic(self, rows: Matrix) -> np.ndarray:
        """row' Inverse row, for each row."""
        result = rows**2 @ self.diagonal
        for root in self.roots:
            for at in range(0, len(result), ROWS_PER_BLOCK):
                block = slice(at, at + ROWS_PER_BLOCK)
                result[block] += ((rows[block] @ root) ** 2).sum(axis=1)
        return result

    @property
    def variances(self) -> np.ndarray:
        return sum(((root**2).sum(axis=1) for root in self.roots), self.diagonal)


def generalised_inverse(layout: Design) -> tuple[Inverse, np.ndarray]:
    """Of X'X for the fixed terms, with the orthonormal changes to the coefficients that move no fitted value."""
    matrix = layout.matrix[:, : layout.fixed_width]
    gram = (matrix.T @ matrix).tocsr()
    factors = [span.columns for term, span in layout.spans.items() if not term.slopes and not term.random]
    diagonal, directions, remainder, rest = _eliminated(gram, max(factors, key=len))
    require_small(layout, len(rest))
    counts = gram.diagonal()[rest]
    scale = 1 / np.sqrt(np.where(counts > 0, counts, 1))
    values, vectors = np.linalg.eigh(remainder.toarray() * np.outer(scale, scale))
    directions = directions @ (scale[:, None] * vectors)
    known = values > ALIASED_EIGENVALUE
    null_space, _ = linalg.qr(directions[:, ~known], mode="economic")
    root = np.ascontiguousarray(directions[:, known] / np.sqrt(values[known]))
    return Inverse(diagonal, (root,)), null_space


def definite_inverse(gram: sparse.csr_array, wide: np.ndarray) -> tuple[Inverse, float]:
    """Of a positive definite matrix whose `wide` block is diagonal, with its log determinant."""
    if len(wide) == gram.shape[0]:
        return Inverse(1 / gram.diagonal()), float(np.log(gram.diagonal()).sum())
    diagonal, directions, remainder, rest = _eliminated(gram, wide)
    if remainder.count_nonzero() == len(rest):  # as when the wide term is nested in the other
        pivots = np.sqrt(remainder.diagonal())
        root = directions @ sparse.diags_array(1 / pivots)
    else:
        factor = linalg.cholesky(remainder.toarray())
        pivots = factor.diagonal()
        root = directions @ linalg.solve_triangular(factor, np.eye(len(rest)))
    return Inverse(diagonal, (root,)), float(2 * np.log(pivots).sum() - np.log(diagonal[wide]).sum())


def require_small(layout: Design, dense_columns: int) -> None:
    if dense_columns > MOST_DENSE_COLUMNS:
        widest = sorted(layout.spans.items(), key=lambda item: -len(item[1].columns))[:2]
        sizes = " and ".join(f"`{term.name}` has {len(span.columns):,}" for term, span in widest)
        raise Unfittable(
            f"The model has too many coefficients to fit: {sizes}. Merge levels, or drop a term."
        )


def _eliminated(
    gram: sparse.csr_array, wide: np.ndarray
) -> tuple[np.ndarray, sparse.csr_array, sparse.csr_array, np.ndarray]:
    """The inverse is diag(diagonal) + directions remainder^-1 directions'. Also the columns that remain."""
    size = gram.shape[0]
    rest = np.setdiff1d(np.arange(size), wide)
    diagonal = np.zeros(size)
    diagonal[wide] = 1 / gram.diagonal()[wide]
    cross = gram[:, rest]
    directions = sparse.eye_array(size, format="csr")[:, rest] - sparse.diags_array(diagonal) @ cross
    return diagonal, directions.tocsr(), (cross.T @ directions).tocsr(), rest
