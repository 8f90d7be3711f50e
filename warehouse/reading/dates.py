"""Dates as people and spreadsheets write them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from datetime import date, timedelta

MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
EXCEL_EPOCH = date(1899, 12, 30)
HST_SECONDS = -10 * 3600

_ZONE = r"(?:z|utc|gmt|hst|[-+]\d\d:?(?:\d\d)?)?"
_TIME = r"(?:(?:,? +|[t:])\d{1,2}[:.]\d\d(?:[:.]\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?" + _ZONE + ")?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_DAY, _YEAR, _NAME = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?", r"(?P<year>\d{4}|\d\d)", r"(?P<month>[a-z]{3,9})\.?"
_FORMS = [
    re.compile(_WEEKDAY + form + _TIME, re.ASCII)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d{1,2}|[a-z]{3,9})[-/.](?P<day>\d{1,2})",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)(?:\.0+)?",
        rf"{_DAY}[-/. ]?{_NAME},?[-/ ]?{_YEAR}",
        rf"{_NAME}[-/ ]{_DAY}(?:, ?|[-/ ]){_YEAR}",
    )
]
_EITHER_ORDER = re.compile(rf"(\d{{1,2}})[-/.](\d{{1,2}})[-/.]{_YEAR}{_TIME}", re.ASCII)
# Five digits run from 1927, so that a bare year is not taken for a day in 1905.
_EXCEL_SERIAL = re.compile(r"(\d{5})(?:[.,]\d+)?", re.ASCII)
_DAY_NUMBER = re.compile(r"-?[1-9]\d{0,4}(?:[.,]\d+)?", re.ASCII)
_ZONED_TIME = re.compile(
    r"[ t:](?P<hour>\d{1,2})[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,]\d+)?)? ?(?P<half>[ap]m)? ?"
    r"(?:z|utc|gmt|(?P<hst>hst)|(?P<sign>[-+])(?P<hours>\d\d):?(?P<minutes>\d\d)?)$",
    re.ASCII,
)


@dataclass(frozen=True)
class DateReadings:
    month_first: date | None = None
    day_first: date | None = None
    short_year: bool = False
    """The year has two digits, and was put in the last hundred years."""


def readings(text: str, today: date) -> DateReadings:
    text = " ".join(text.lower().split())
    if match := _EITHER_ORDER.fullmatch(text):
        first, second, year = match.groups()
        return DateReadings(
            _date(year, first, second, today), _date(year, second, first, today), len(year) == 2
        )
    if match := _EXCEL_SERIAL.fullmatch(text):
        day = EXCEL_EPOCH + timedelta(int(match[1]))
        return DateReadings(day, day)
    for form in _FORMS:
        if match := form.fullmatch(text):
            only = _date(match["year"], match["month"], match["day"], today)
            return DateReadings(only, only, len(match["year"]) == 2)
    return DateReadings()


def day_number(text: str) -> int | None:
    return math.floor(float(text.replace(",", "."))) if _DAY_NUMBER.fullmatch(text) else None


def zoned_time(text: str) -> tuple[int, int] | None:
    """For a time with a zone: its seconds since midnight, and those by which the zone is ahead of UTC."""
    match = _ZONED_TIME.search(" ".join(text.lower().split()))
    if not match:
        return None
    hour = int(match["hour"]) % 12 + 12 * (match["half"] == "pm") if match["half"] else int(match["hour"])
    ahead = 3600 * int(match["hours"] or 0) + 60 * int(match["minutes"] or 0)
    return (
        3600 * hour + 60 * int(match["minute"]) + int(match["second"] or 0),
        HST_SECONDS if match["hst"] else -ahead if match["sign"] == "-" else ahead,
    )


def _date(year: str, month: str, day: str, today: date) -> date | None:
    full_year = int(year) if len(year) == 4 else today.year - (today.year - int(year)) % 100
    named = (number for number, name in enumerate(MONTHS, start=1) if name.startswith(month))
    try:
        return date(full_year, int(month) if month.isdigit() else next(named, 0), int(day))
    except ValueError:
        return None
