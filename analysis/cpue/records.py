"""Records as the models read them: catch rates, and each variable as a factor or as slopes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import pandas as pd

Cells: TypeAlias = Mapping[str, np.ndarray]
"""For each of some factors, positions among its levels."""


@dataclass(frozen=True)
class Term:
    """A product of factors and slopes. With neither, it is the intercept."""

    name: str
    factors: tuple[str, ...] = ()
    slopes: tuple[str, ...] = ()
    random: bool = False

    def contains(self, other: Term) -> bool:
        """Whether this is an interaction of the other term with further factors."""
        fixed = not self.random and not other.random
        return fixed and set(self.slopes) == set(other.slopes) and set(other.factors) < set(self.factors)


INTERCEPT = Term("intercept")


def formula_of(terms: Iterable[Term]) -> str:
    return " + ".join(term.name for term in terms)


@dataclass(frozen=True)
class Records:
    frame: pd.DataFrame
    """`year`, `catch`, `effort`, `cpue`, and where fishers are known `fisher`, a number."""
    codes: Cells
    levels: Mapping[str, pd.Index]
    slopes: Mapping[str, np.ndarray]
    """A row for each record, and a column for each coefficient."""
    measured: Mapping[str, pd.Series]
    """For each slope, the named column that it is worked out from."""
    identifying: frozenset[str]
    """The factors whose levels would give a fisher away."""
    area: str

    def __len__(self) -> int:
        return len(self.frame)

    @property
    def is_caught(self) -> np.ndarray:
        return self.frame["catch"].to_numpy() > 0

    def where(self, keep: np.ndarray) -> Records:
        return replace(
            self,
            frame=self.frame[keep].reset_index(drop=True),
            codes={name: codes[keep] for name, codes in self.codes.items()},
            slopes={name: values[keep] for name, values in self.slopes.items()},
            measured={name: values[keep].reset_index(drop=True) for name, values in self.measured.items()},
        )

    def keys(self, factors: Sequence[str], cells: Cells, count: int) -> np.ndarray:
        """One number for each combination of levels."""
        keys = np.zeros(count, dtype=np.int64)
        for name in factors:
            keys = keys * len(self.levels[name]) + cells[name]
        return keys

    def cells(self, factors: Sequence[str]) -> tuple[Cells, np.ndarray]:
        """The combinations of levels that occur, in order, and which of them each record has."""
        position, keys = pd.factorize(self.keys(factors, self.codes, len(self)), sort=True)
        example = np.empty(len(keys), dtype=np.intp)
        example[position] = np.arange(len(self))
        return {name: self.codes[name][example] for name in factors}, position

    def labels(self, cells: Cells) -> list[str]:
        """Such as `331:2`."""
        parts = [self.levels[name][codes].astype(str) for name, codes in cells.items()]
        return [":".join(cell) for cell in zip(*parts, strict=True)]

    def fisher_counts(self, groups: np.ndarray | pd.Series) -> pd.Series:
        """The fishers in each group, or nulls where they are not known."""
        if "fisher" not in self.frame:
            return pd.Series(np.nan, index=np.unique(groups))
        return self.frame["fisher"].groupby(np.asarray(groups)).nunique()


def determines(fine: np.ndarray, coarse: np.ndarray) -> bool:
    """Whether records that share a code in `fine` always share one in `coarse`."""
    seen = np.zeros(fine.max() + 1, dtype=coarse.dtype)
    seen[fine] = coarse
    return bool((seen[fine] == coarse).all())


def spans(years: Iterable[int]) -> str:
    """For a sentence: "1990-1993, 1997"."""
    unique = np.unique(list(years))
    runs = np.split(unique, np.flatnonzero(np.diff(unique) > 1) + 1)
    return ", ".join(f"{run[0]}" if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
