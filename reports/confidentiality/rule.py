"""How a table's rows hang together, so that withheld figures cannot be worked out again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

Selection = Mapping[str, tuple[object, ...]]
"""The rows in which each of these columns has one of these values."""


@dataclass(frozen=True)
class Sum:
    """Rows that agree in `within` add up to a total that is published somewhere."""

    within: tuple[str, ...]
    measures: tuple[str, ...]
    """The columns that are summed. Any after the first are taken to be known multiples of it."""
    apart: Selection = field(default_factory=dict)
    """Rows that are no part of the total, such as the total itself."""


@dataclass(frozen=True)
class Follows:
    """Figures that would give away a withheld row of another table."""

    table: str
    """It may be the rule's own table, where `columns` are named."""
    on: tuple[str, ...]
    only: Selection = field(default_factory=dict)
    columns: tuple[str, ...] = ()
    """What to withhold. Left out, the whole row."""
    among: Selection = field(default_factory=dict)
    """The rows of the other table to follow."""
    named_there: Mapping[str, str] = field(default_factory=dict)
    """The other table's names for columns of `on`, where they differ."""
    years_later: int = 0
    onward: bool = False
    """Follow in every later year too."""
    as_total: bool = False
    """Follow only the rows that cannot be protected unless their total is withheld too."""


@dataclass(frozen=True)
class Rule:
    """A table with a rule may be published. Rows of too few fishers are withheld whether it has one or not."""

    sums: tuple[Sum, ...] = ()
    """From the finest total to the coarsest."""
    follows: tuple[Follows, ...] = ()
    averaged_within: tuple[str, ...] | None = None
    """Means of `cpue` and of effort over runs of years are published, among the rows that agree in these columns."""
    centred: tuple[str, tuple[str, ...]] | None = None
    """A column whose geometric mean is 1 among the rows that agree in the other columns named."""
    columns: tuple[str, ...] = ()
    """What to withhold in a row of too few fishers. Left out, every number but the year and `labels`."""
    labels: tuple[str, ...] = ()
    private: tuple[str, ...] = ()
    """Columns that are never published."""
    quoted: bool = False
    """Whether a run's headline may quote, or give away, this table's last year."""


NO_FISHER_DATA = Rule()
"""No row rests on fishers' reports, and none would give such a row away."""
BY_COUNT_ALONE = Rule()
"""Rows have a `fisher_count`, and no published total or derived figure rests on them."""
