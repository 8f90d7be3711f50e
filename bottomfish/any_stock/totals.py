"""Finds the series that add up others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from bottomfish.any_stock import words
from bottomfish.any_stock.series import Series
from bottomfish.any_stock.weights import comparable
from bottomfish.any_stock.words import Words, stem

_MOST_TO_COMBINE = 12


def subject(one: Series) -> Words:
    """What a catch is the catch of: `north` for `Total north landings (t)`."""
    own = stem(one.words) - words.TOTAL
    is_a_name = any(key.column.heading.has(words.FLEET) for key in one.keys) or (
        (one.words & words.GEAR or one.words == {"n"}) and not one.words & words.CATCH
    )
    return own if is_a_name else own - words.COUNT - words.VERSION


def is_named_total(one: Series) -> bool:
    return not words.TOTAL.isdisjoint(one.words) and not one.words & {"other", "others"}


class Sums:
    """Blanks count as 0, as in a spreadsheet. A sum may be off by the rounding of its parts."""

    def __init__(self, series: Sequence[Series]) -> None:
        self.series = list(series)
        table = pd.DataFrame(dict(enumerate(comparable(series).values())))
        self.known = {one: table[at].notna().to_numpy() for at, one in enumerate(series)}
        self.values = {one: table[at].fillna(0).to_numpy() for at, one in enumerate(series)}

    def adds_up(self, total: Series, parts: Sequence[Series], tolerance: float = 0.01) -> bool:
        whole, summed = self.values[total], np.sum([self.values[one] for one in parts], axis=0)
        shared = self.known[total] & np.any([self.known[one] for one in parts], axis=0)
        rounding = min(len(parts) / 2, 0.02 * whole.max()) if (whole % 1 == 0).all() else 0.002 * whole.max()
        close = np.abs(whole - summed) <= np.maximum(tolerance * whole, rounding)
        return bool(np.count_nonzero(whole[shared]) > 1 and close[shared].all())

    def parts_of(self, total: Series, among: Sequence[Series]) -> list[Series] | None:
        others = [one for one in among if one is not total and self.values[one].any()]
        others = [
            one
            for one in others
            if (self.values[one] <= 1.02 * self.values[total] + 1)[self.known[total]].all()
        ]
        tolerance, fewest = (0.01, 1) if is_named_total(total) else (0.002, 2)
        for parts in _selections(total, others):
            if len(parts) >= fewest and self.adds_up(total, parts, tolerance):
                return parts
        return None

    def in_fixed_shares(self, total: Series, parts: Sequence[Series]) -> bool:
        """Fleets that were apportioned as 50%, 30% and 20% add up by coincidence."""
        caught = self.values[total] > 0
        return all(np.ptp(self.values[one][caught] / self.values[total][caught]) < 0.01 for one in parts)


def _selections(total: Series, others: list[Series]) -> Iterator[list[Series]]:
    """The likeliest parts first: those that share its name, then neighbours, then any."""
    leaves = [one for one in others if not is_named_total(one)]
    for group in (leaves, others):
        yield [one for one in group if subject(total) <= subject(one)]
        yield group
    for start, end in combinations(range(len(others) + 1), 2):
        yield others[start:end]
    if len(others) <= _MOST_TO_COMBINE:
        for size in range(2, len(others)):
            yield from map(list, combinations(others, size))
