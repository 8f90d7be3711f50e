"""Decides, from a whole column, how its dates and the decimal mark of its numbers are written."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from warehouse.config.sections.intake import Settings
from warehouse.errors import Refused
from warehouse.reading.calendars import DayNumbers, ZonedTimes
from warehouse.reading.sheet import Sheet, counted, shown


@dataclass(frozen=True)
class Conventions:
    """The columns that are not written the American way."""

    day_first: frozenset[str] = frozenset()
    decimal_comma: frozenset[str] = frozenset()
    day_numbers: frozenset[tuple[str, str]] = frozenset()
    """Columns whose count of days is not the file's own, each with whose it is."""
    instants: frozenset[str] = frozenset()
    """Columns whose times with a zone are moments, and not dates saved as midnight."""


@dataclass
class Tally:
    """How many of a column's cells can be read only the American way, only the other way, or either way."""

    american: int = 0
    other: int = 0
    either: int = 0
    cells: int = 0
    example: tuple[int, str] = (0, "")
    """The line and text of a cell that can be read either way."""


@dataclass
class Evidence:
    sheet: Sheet
    settings: Settings
    inherited: Conventions | None = None
    """How the file was read from which these rows were set aside."""
    dates: dict[str, Tally] = field(default_factory=lambda: defaultdict(Tally))
    numbers: dict[str, Tally] = field(default_factory=lambda: defaultdict(Tally))
    day_numbers: dict[str, DayNumbers] = field(default_factory=lambda: defaultdict(DayNumbers))
    zoned: dict[str, ZonedTimes] = field(default_factory=lambda: defaultdict(ZonedTimes))

    def decide(self) -> Conventions:
        return Conventions(
            frozenset(filter(self._day_first, self.dates)),
            frozenset(filter(self._decimal_comma, self.numbers)),
            frozenset(
                (column, whose)
                for column, seen in self.day_numbers.items()
                if (whose := seen.whose(self.settings.day_numbers, self.sheet)) != self.sheet.day_numbers
            ),
            frozenset(column for column, seen in self.zoned.items() if seen.instants),
        )

    def _day_first(self, column: str) -> bool:
        tally = self.dates[column]
        if self.settings.date_order != "detect":
            return self.settings.date_order == "day_first"
        if self.inherited and tally.american == tally.other:
            return column in self.inherited.day_first
        return tally.other > tally.american

    def _decimal_comma(self, column: str) -> bool:
        if self.settings.decimal_mark != "detect":
            return self.settings.decimal_mark == "comma"
        own = self.numbers[column]
        if self.inherited and own.other <= own.american + 1:
            return own.other >= own.american and column in self.inherited.decimal_comma
        if not own.american and not own.other:
            telling = [name for name, tally in self.numbers.items() if tally.american or tally.other]
            return sum(map(self._decimal_comma, telling)) > len(telling) / 2
        if self.sheet.delimiter == ";":
            return own.other > own.american
        # Elsewhere decimal commas are rare: one slip of the pen must not turn every 1,250 into 1.25.
        return own.other > own.american and self._only_comma > max(1, own.either)

    @property
    def _only_comma(self) -> int:
        return sum(tally.other for tally in self.numbers.values())

    def notes(self) -> list[str]:
        """What was decided, where a reader could doubt it. Refuses where a guess would be a coin's toss."""
        decided = self.decide()
        notes = [note for column in self.dates if (note := self._date_note(column, decided))]
        for column, seen in self.day_numbers.items():
            notes += seen.notes(column, self.settings.day_numbers, self.sheet)
        notes += [note for column, times in self.zoned.items() for note in times.notes(column)]
        if commas := [
            c
            for c, tally in self.numbers.items()
            if c in decided.decimal_comma and tally.other + tally.either
        ]:
            notes.append(f"the comma was read as the decimal mark in {', '.join(commas)}.")
        told = any(tally.american for tally in self.numbers.values()) and not commas
        if (
            self.settings.decimal_mark == "detect"
            and not self.inherited
            and (not told or self.sheet.delimiter == ";")
        ):
            untold = [c for c, tally in self.numbers.items() if c not in commas and not tally.american]
            notes += [note for column in untold if (note := self._number_note(column, told))]
        return notes

    def _date_note(self, column: str, decided: Conventions) -> str | None:
        tally = self.dates[column]
        order = "day first" if column in decided.day_first else "month first (US order)"
        if self.settings.date_order != "detect" or not tally.either + tally.other:
            return None
        if tally.american and tally.other:
            return (
                f"{column} mixes date orders: {counted(tally.american, 'date')} can only be month first and "
                f"{tally.other:,} only day first. All were read {order}; check the {tally.either:,} that fit both."
            )
        if tally.american or tally.other:
            return f"the dates in {column} were read day first." if tally.other else None
        return (
            f"the dates in {column} are ambiguous, such as {shown(tally.example[1])} on line {tally.example[0]}, "
            f"and were read {order}. If that is wrong, undo the load and set date_order under [intake]."
        )

    def _number_note(self, column: str, told: bool) -> str | None:
        tally = self.numbers[column]
        line, text = tally.example
        if not tally.either:
            return None
        european = self.sheet.delimiter == ";" and ("." in text or tally.either == tally.cells)
        if not told and (european or self._only_comma > ("." not in text)):
            raise Refused(
                f"{self.sheet.name}, line {line}: {shown(text)} in {column} could have a decimal mark or a "
                "thousands separator, and the file does not tell which. "
                'Set decimal_mark to "point" or "comma" under [intake] in bottomfish.toml.'
            )
        if "." in text and not told:
            return None
        meaning = "a decimal point" if "." in text else "a thousands separator"
        return (
            f"the mark in {column}, as in {shown(text)} on line {line}, was read as {meaning}. "
            "If that is wrong, undo the load and set decimal_mark under [intake]."
        )
