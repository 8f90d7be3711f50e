"""Suites as plain data, so that declaring one does not import Great Expectations."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Expect:
    """One expectation, such as `Expect("ExpectColumnValuesToBeBetween", {"column": "lb", "min_value": 0}, ...)`."""

    kind: str
    """A class of `great_expectations.expectations`."""
    arguments: dict[str, Any]
    meaning: str
    """What must hold, in a user's words: "every catch is zero or more"."""
    remedy: str
    """What to do when it does not."""
    blocking: bool = True


@dataclass(frozen=True)
class Suite:
    name: str
    table: str
    """For incoming data, a mart ("marts.hawaii_catch"). For model inputs, the name of an input frame."""
    expectations: tuple[Expect, ...]
    locators: tuple[str, ...] = field(default=())
    """Columns that tell a user which row failed, such as ("source", "year")."""
