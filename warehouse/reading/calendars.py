"""What a whole column of dates shows: whose count of days its numbers are, and whether its times are moments."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta

from warehouse.reading.dates import EXCEL_EPOCH
from warehouse.reading.sheet import Sheet, counted, shown

DAY_ZERO = {
    "excel": EXCEL_EPOCH,
    "excel_1904": date(1904, 1, 1),
    "sas": date(1960, 1, 1),
    "r": date(1970, 1, 1),
}
OWNERS = {"excel": "Excel's", "excel_1904": "Excel's of 1904", "sas": "SAS's", "r": "R's"}


@dataclass
class DayNumbers:
    fits: Counter[str] = field(default_factory=Counter)
    """For each count of days, the rows whose stated year it agrees with."""
    examples: dict[str, tuple[int, int]] = field(default_factory=dict)
    """For each, the first line and number that it makes a date of."""

    def whose(self, setting: str, sheet: Sheet) -> str:
        if setting != "detect":
            return sheet.day_numbers if sheet.day_numbers.startswith(setting) else setting
        return max([sheet.day_numbers, *DAY_ZERO], key=self.fits.__getitem__)

    def notes(self, column: str, setting: str, sheet: Sheet) -> list[str]:
        whose = self.whose(setting, sheet)
        if whose not in self.examples:
            return []
        line, number = self.examples[whose]
        note = (
            f"the day numbers in {column} were read as {OWNERS[whose]}, "
            f"so {number} on line {line} is {DAY_ZERO[whose] + timedelta(number)}"
        )
        if setting != "detect" or self.fits[whose]:
            return [note + (", as the stated years show." if setting == "detect" else ".")]
        other = "excel" if whose == "sas" else "sas"
        return [
            f"{note} (as {OWNERS[other]} it would be {DAY_ZERO[other] + timedelta(number)}). "
            "If that is wrong, undo the load and set day_numbers under [intake]."
        ]


@dataclass
class ZonedTimes:
    """R and pandas save a plain date as midnight UTC, which is the day before in Honolulu."""

    instants: bool = False
    """Some time is not midnight."""
    moved: int = 0
    """The rows whose local date is not the date written."""
    example: tuple[int, str] = (0, "")

    def notes(self, column: str) -> list[str]:
        if not self.moved:
            return []
        such = f"such as {shown(self.example[1])} on line {self.example[0]}"
        if self.instants:
            return [
                f"times in {column} were put in local time, which changes the date in {counted(self.moved, 'row')}, {such}."
            ]
        return [f"the times in {column}, {such}, are all midnight, so their dates were taken as written."]
