"""The one set of covariates at which every year is predicted.

Factors that share a term, or of which one is nested in another, form a block. Its cells are the combinations of
levels in which something was caught. The first block is the year's: every year in every stratum, a stratum
being a cell of whatever interacts with the year. Slopes are at their means, and random intercepts at zero
unless they are of the area.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np
from scipy import sparse
from scipy.cluster.hierarchy import DisjointSet

from analysis.columns import listed
from analysis.cpue.design import mean_of
from analysis.cpue.fit import Fit
from analysis.cpue.records import Cells, Records, Term, determines
from analysis.cpue.settings import YEAR
from analysis.errors import DataError


@dataclass(frozen=True)
class Block:
    cells: Cells
    of_record: np.ndarray
    """The cell of each record with a catch."""
    weights: np.ndarray

    def __len__(self) -> int:
        return len(self.weights)

    def rows(self, model: Fit) -> tuple[sparse.csr_array, np.ndarray]:
        """Each cell's share of a prediction, as a function of the coefficients, and whether it has one."""
        layout = model.design
        rows, found = sparse.csr_array((len(self), layout.width)), np.ones(len(self), dtype=bool)
        for term, span in layout.spans.items():
            if _is_predicted(term, model.records) and set(term.factors or [YEAR]) <= set(self.cells):
                codes = layout.find(term, self.cells, len(self))
                rows = rows + span.rows(codes, mean_of(span.values), layout.width)
                found &= term.random | (codes >= 0)
        return rows, found


@dataclass(frozen=True)
class Reference:
    years: np.ndarray
    blocks: Sequence[Block]

    @property
    def shape(self) -> tuple[int, int]:
        """Years by strata, the order of the first block's cells."""
        return len(self.years), len(self.blocks[0]) // len(self.years)


def reference(caught: Records, terms: Iterable[Term], area_weights: Mapping[str, float]) -> Reference:
    groups = _grouped(caught, [term for term in terms if _is_predicted(term, caught)])
    years, year = caught.cells([YEAR])
    strata, stratum = caught.cells([name for name in groups[0] if name != YEAR])
    weights = _weights(caught, strata, area_weights)
    if caught.area in strata:  # an area's weight does not depend on how many of its cells were fished
        weights = weights / np.bincount(strata[caught.area])[strata[caught.area]]
    count = len(years[YEAR])
    grid = {YEAR: np.repeat(years[YEAR], len(weights))} | {f: np.tile(c, count) for f, c in strata.items()}
    blocks = [Block(grid, year * len(weights) + stratum, np.tile(weights, count))]
    for factors in groups[1:]:
        cells, position = caught.cells(factors)
        blocks.append(Block(cells, position, _weights(caught, cells, area_weights)))
    return Reference(caught.levels[YEAR].to_numpy()[years[YEAR]], blocks)


def _is_predicted(term: Term, records: Records) -> bool:
    return not term.random or set(term.factors) - {YEAR} == {records.area}


def _grouped(records: Records, terms: Sequence[Term]) -> list[list[str]]:
    factors = list(dict.fromkeys([YEAR, *(name for term in terms for name in term.factors)]))
    sets = DisjointSet(factors)
    for term in terms:
        for name in term.factors:
            sets.merge(term.factors[0], name)
    nestable = [f for f in factors[1:] if f not in records.identifying and np.ptp(records.codes[f])]
    for fine, coarse in permutations(nestable, 2):
        if determines(records.codes[fine], records.codes[coarse]):
            sets.merge(fine, coarse)
    return [[f for f in factors if sets[f] == root] for root in dict.fromkeys(sets[f] for f in factors)]


def _weights(records: Records, cells: Cells, area_weights: Mapping[str, float]) -> np.ndarray:
    if not area_weights or records.area not in cells:
        return np.ones(max(map(len, cells.values()), default=1))
    areas = records.labels({records.area: cells[records.area]})
    if missing := [area for area in dict.fromkeys(areas) if area not in area_weights]:
        raise DataError(
            f"`area_weights` has no weight for {listed(missing)} of `{records.area}`. Give each area one; a weight "
            "of 0 leaves an area out of the index."
        )
    return np.array([area_weights[area] for area in areas], dtype=float)
