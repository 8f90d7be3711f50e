"""Which years and levels the trips allow to be compared.

A year fished only by licences that fished in no other year cannot be told apart from their skill. Nor can an
area from the one licence that fished there and nowhere else. Such levels are kept out of the index.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.cpue.design import indicators
from analysis.cpue.fit import ESTIMABLE_WITHIN, Fit, Functions


@dataclass(frozen=True)
class Links:
    linked: Mapping[str, np.ndarray]
    """For each outermost term, whether each level can be compared with the main body of the data."""
    effects: Mapping[str, Functions]
    """For the same terms, each level's effect. A cell's includes those of its area and quarter."""

    def trips(self, model: Fit) -> np.ndarray:
        """Whether all of each trip's levels are linked."""
        return np.all([linked[model.design.terms[n].codes] for n, linked in self.linked.items()], axis=0)


def link(model: Fit) -> Links:
    """The largest set of comparable years, and the levels that most of their trips can be compared with."""
    contained = {part for name in model.terms if ":" in name for part in name.split(":")}
    effects = {name: _effects(model, name) for name in model.terms if name not in contained}
    groups = {name: _groups(model, functions) for name, functions in effects.items()}
    by_trip = pd.DataFrame({name: group[model.design.terms[name].codes] for name, group in groups.items()})

    years_in, trips_in = np.bincount(groups["year"]), np.bincount(by_trip["year"])
    main = max(range(len(years_in)), key=lambda group: (years_in[group], trips_in[group]))
    commonest = by_trip[by_trip["year"] == main].value_counts().index[0]
    return Links(
        {name: groups[name] == group for name, group in zip(groups, commonest, strict=True)}, effects
    )


def _effects(model: Fit, name: str) -> Functions:
    terms = model.design.terms
    columns = [terms[name].columns]
    if ":" in name:
        for position, part in enumerate(name.split(":")):
            columns.append(terms[part].start + terms[name].levels.codes[position].astype(np.intp))
    return indicators(np.column_stack(columns), len(model.solution))


def _groups(model: Fit, effects: Functions) -> np.ndarray:
    """Number the sets of levels whose differences are estimable, in the order of their first levels.

    Two levels belong together when no change along the null space parts them. One direction in general
    position stands for all.
    """
    null_space = model.inverse.null_space
    direction = null_space @ np.random.default_rng(0).normal(size=null_space.shape[1])
    moved = effects @ direction
    order = np.argsort(moved)
    groups = np.empty(len(moved), dtype=np.intp)
    groups[order] = np.cumsum(np.diff(moved[order], prepend=moved[order[0]]) > ESTIMABLE_WITHIN)
    return pd.factorize(groups)[0]
