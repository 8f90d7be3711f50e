"""The sparse design matrix: an intercept, then columns for every observed level of every term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from analysis.cpue.records import INTERCEPT, Cells, Records, Term


@dataclass(frozen=True)
class Span:
    """A term's columns: for each cell of its factors, one for each of its slopes, or just one."""

    start: int
    cells: Cells
    codes: np.ndarray
    """Each record's position among `cells`."""
    values: np.ndarray
    """Each record's products of slopes. Ones for a term of factors."""
    shift: np.ndarray
    spread: np.ndarray
    """The design holds (values - shift) / spread, so that no tolerance depends on a column's unit."""

    @property
    def cell_count(self) -> int:
        return max(map(len, self.cells.values()), default=1)

    @property
    def columns(self) -> np.ndarray:
        return self.start + np.arange(self.cell_count * len(self.spread))

    def rows(self, codes: np.ndarray, values: np.ndarray, width: int) -> sparse.csr_array:
        """The term's part of the design for records in these cells. A code of -1 gives an empty row."""
        each = len(self.spread)
        entries = (codes >= 0)[:, None] * ((values - self.shift) / self.spread)
        columns = self.start + np.maximum(codes, 0)[:, None] * each + np.arange(each)
        starts = np.arange(len(codes) + 1) * each
        return sparse.csr_array((entries.ravel(), columns.ravel(), starts), shape=(len(codes), width))


@dataclass(frozen=True)
class Design:
    """No level is dropped as a reference, so only estimable functions of the coefficients have meaning."""

    records: Records
    spans: Mapping[Term, Span]
    """The fixed terms, then the random ones."""
    matrix: sparse.csr_array

    @property
    def width(self) -> int:
        return self.matrix.shape[1]

    @property
    def random(self) -> dict[Term, Span]:
        return {term: span for term, span in self.spans.items() if term.random}

    @property
    def fixed_width(self) -> int:
        return min((span.start for span in self.random.values()), default=self.width)

    def find(self, term: Term, cells: Cells, count: int) -> np.ndarray:
        """Where each of these cells lies among the term's own, or -1 if no record has it."""
        span = self.spans[term]
        known = self.records.keys(term.factors, span.cells, span.cell_count)
        wanted = self.records.keys(term.factors, cells, count)
        at = np.minimum(np.searchsorted(known, wanted), len(known) - 1)
        return np.where(known[at] == wanted, at, -1)


def design(records: Records, terms: Sequence[Term]) -> Design:
    spans: dict[Term, Span] = {}
    width = 0
    for term in (INTERCEPT, *sorted(terms, key=lambda term: term.random)):
        spans[term] = _span(records, term, width)
        width += len(spans[term].columns)
    parts = [span.rows(span.codes, span.values, width) for span in spans.values()]
    entries = np.hstack([part.data.reshape(len(records), -1) for part in parts])
    columns = np.hstack([part.indices.reshape(len(records), -1) for part in parts], dtype=np.int32)
    starts = np.arange(len(records) + 1, dtype=np.int32) * entries.shape[1]
    matrix = sparse.csr_array((entries.ravel(), columns.ravel(), starts), shape=(len(records), width))
    return Design(records, spans, matrix)


def indicators(codes: np.ndarray, width: int) -> sparse.csr_array:
    """A matrix with a one in each row, in the column of its code."""
    return sparse.csr_array(
        (np.ones(len(codes)), codes, np.arange(len(codes) + 1)), shape=(len(codes), width)
    )


def weighted(matrix: sparse.csr_array, weights: np.ndarray) -> sparse.csr_array:
    """Each row times its weight."""
    entries = matrix.data * np.repeat(weights, np.diff(matrix.indptr))
    return sparse.csr_array((entries, matrix.indices, matrix.indptr), shape=matrix.shape)


def _span(records: Records, term: Term, start: int) -> Span:
    values = np.ones((len(records), 1))
    for name in sorted(term.slopes):
        values = (values[:, :, None] * records.slopes[name][:, None, :]).reshape(len(records), -1)
    shift = np.zeros(values.shape[1])
    if term.slopes and not term.factors:
        shift = mean_of(values)
    spread = np.sqrt(np.square(values - shift).mean(axis=0))
    return Span(start, *records.cells(term.factors), values, shift, np.where(spread > 0, spread, 1))


def mean_of(values: np.ndarray) -> np.ndarray:
    """Exact for a constant column, where rounding would pass for variation."""
    return np.where(np.ptp(values, axis=0) > 0, values.mean(axis=0), values[0])
