"""The parts that a year's catch is divided into, and which of them are confidential."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from reports.confidentiality.audit.program import Amount, Secret, total
from reports.confidentiality.cells import FEWEST_FISHERS

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True, eq=False)
class Part(Amount):
    """A row of `marts.hawaii_contributions`, or the like."""

    year: int
    divided_by: str
    name: str
    zone: str
    species_group: str
    fisher_count: int
    excess: float
    """What its largest fisher has beyond the share that the dominance rule allows. Below 0 if nothing."""


def is_confidential(parts: Sequence[Part]) -> bool:
    """Whether their sum is. The same fishers may be behind every part, and the same one may lead them all."""
    if not parts:
        return False
    return max(part.fisher_count for part in parts) < FEWEST_FISHERS or sum(p.excess for p in parts) > 1e-6


def grouped(parts: Iterable[Part], key: Callable[[Part], Key]) -> dict[Key, list[Part]]:
    groups: dict[Key, list[Part]] = {}
    for part in parts:
        groups.setdefault(key(part), []).append(part)
    return groups


def secrets_among(
    siblings: Sequence[Part], confidential: Sequence[Part], others: Sequence[Part] = ()
) -> list[Secret]:
    """Each confidential part of one total must move alone, for then no sum of them is pinned down either.

    Where all the parts are confidential their sum is the total, which is judged by its own fishers.
    `others` are confidential parts of other totals.
    """
    mine = [part for part in siblings if part in confidential]
    known = {*others, *mine} if len(mine) < len(siblings) else set(others) - set(mine)
    return [Secret(total([part]), known - {part}) for part in mine]
