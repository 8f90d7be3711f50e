"""What a user may say of a stock's tables, as options of the command or as arguments in Python."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from analysis.errors import DataError

SE_SCALES = ("log", "absolute", "percent")
_ADDED_TO = ("select", "fleet_columns", "ignore_columns", "column_units")
_PAIRS = ("select", "column_units")


@dataclass(frozen=True)
class Choices:
    """Each field is an argument of `bottomfish.fit`. Its option has hyphens and no plural."""

    stock: str | None = None
    select: tuple[str, ...] = ()
    """`COLUMN=VALUE`."""
    year_column: str | None = None
    fleet_columns: tuple[str, ...] = ()
    catch_columns: tuple[str, ...] = ()
    index_columns: tuple[str, ...] = ()
    se_columns: tuple[str, ...] = ()
    """`COLUMN` or `INDEX=COLUMN`."""
    effort_columns: tuple[str, ...] = ()
    """`COLUMN` or `CATCH=COLUMN`."""
    ignore_columns: tuple[str, ...] = ()
    se_scale: str | None = None
    unit: str | None = None
    column_units: tuple[str, ...] = ()
    """`COLUMN=UNIT`."""
    blank_as_zero: bool = False

    def and_also(self, more: Mapping[str, Any]) -> Choices:
        added = {name: (*getattr(self, name), *more[name]) for name in _ADDED_TO if name in more}
        return replace(self, **{**more, **added})

    def given(self) -> Iterator[tuple[str, Any]]:
        return ((field.name, value) for field in fields(self) if (value := getattr(self, field.name)))

    def as_options(self) -> str:
        words = []
        for name, value in self.given():
            option = "--" + name.removesuffix("s").replace("_", "-")
            for one in value if isinstance(value, tuple) else [value]:
                words += [option] if one is True else [option, one]
        return shlex.join(words)

    def as_arguments(self) -> str:
        def shown(name: str, value: Any) -> Any:
            if name in _PAIRS:
                return dict(item.split("=", 1) for item in value)
            return list(value) if isinstance(value, tuple) else value

        return ", ".join(f"{name}={shown(name, value)!r}" for name, value in self.given())


@dataclass(frozen=True)
class Answer:
    meaning: str
    """Completes "If ...": "`x` is an index"."""
    choices: Mapping[str, Any]


class Doubt(DataError):
    """A question about the tables that only the user can answer. The likeliest answer comes first."""

    def __init__(self, question: str, answers: Sequence[Answer] = ()) -> None:
        super().__init__(question)
        self.answers = answers
