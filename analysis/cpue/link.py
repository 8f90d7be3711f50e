"""Which years and levels the records allow to be compared.

A year fished only by licences that fished in no other year cannot be told apart from their skill. Nor can an
area from the one licence that fished there and nowhere else. Such levels are kept out of the index.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from analysis.cpue.fit import ESTIMABLE_WITHIN, Fit
from analysis.cpue.reference import Block, Reference


@dataclass(frozen=True)
class Links:
    reference: Reference
    known: Mapping[str, np.ndarray]
    """For each part, years by strata: whether it has an estimate that can be compared with the others."""
    levels: Sequence[np.ndarray]
    """For each block but the year's, whether each cell can be compared with the main body of the records."""

    @property
    def years(self) -> np.ndarray:
        return np.all([known.any(axis=1) for known in self.known.values()], axis=0)

    @property
    def strata(self) -> np.ndarray:
        return np.all([known.any(axis=0) for known in self.known.values()], axis=0)

    @property
    def records(self) -> np.ndarray:
        """For each record with a catch, whether all of its levels are linked."""
        cells = [np.all(list(self.known.values()), axis=0).ravel(), *self.levels]
        blocks = self.reference.blocks
        return np.all([linked[block.of_record] for linked, block in zip(cells, blocks, strict=True)], axis=0)


def link(parts: Sequence[Fit], reference: Reference) -> Links:
    """The largest set of comparable years, and the levels that most of their records can be compared with."""
    yearly, *others = reference.blocks
    known, levels = {}, [np.ones(len(block), dtype=bool) for block in others]
    for model in parts:
        main = _largest(_groups(model, yearly), reference)
        main = _largest(np.where(main, _sharing_strata(main.reshape(reference.shape)), -1), reference)
        known[model.part] = main.reshape(reference.shape)
        if others and main[yearly.of_record].any():
            groups = [_groups(model, block) for block in others]
            by_record = pd.DataFrame({at: groups[at][block.of_record] for at, block in enumerate(others)})
            commonest = by_record[main[yearly.of_record]].value_counts().index[0]
            levels = [kept & (of == best) for kept, of, best in zip(levels, groups, commonest, strict=True)]
    return Links(reference, known, levels)


def _groups(model: Fit, block: Block) -> np.ndarray:
    """Number the sets of cells whose differences are estimable, in order. -1 for a cell that was not fished.

    Two cells belong together when no change along the null space parts them. One direction in general
    position stands for all.
    """
    rows, found = block.rows(model)
    moved = rows @ (model.null_space @ np.random.default_rng(0).normal(size=model.null_space.shape[1]))
    order = np.argsort(moved)
    groups = np.empty(len(moved), dtype=np.intp)
    groups[order] = np.cumsum(np.diff(moved[order], prepend=moved[order[0]]) > ESTIMABLE_WITHIN)
    return np.where(found, pd.factorize(groups)[0], -1)


def _sharing_strata(known: np.ndarray) -> np.ndarray:
    """For each cell, the set of years that its own is joined to by strata that were fished in both."""
    fished = sparse.csr_array(known.astype(float))
    return np.repeat(connected_components(fished @ fished.T)[1], known.shape[1])


def _largest(groups: np.ndarray, reference: Reference) -> np.ndarray:
    """The cells of the group with most years, and then with most records."""
    yearly = reference.blocks[0]
    cells = pd.DataFrame(
        {
            "group": groups,
            "year": np.arange(len(yearly)) // reference.shape[1],
            "records": np.bincount(yearly.of_record, minlength=len(yearly)),
        }
    )
    sizes = cells[groups >= 0].groupby("group").agg({"year": "nunique", "records": "sum"})
    return groups == sizes.sort_values(["year", "records"], ascending=False, kind="stable").index[0]
