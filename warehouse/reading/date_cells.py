"""Turns a column of dates, day numbers and times into local dates."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.reading import dates
from warehouse.reading.calendars import DAY_ZERO
from warehouse.reading.cells import Cells, Typed
from warehouse.reading.conventions import Conventions, Evidence

HOURS_AHEAD_OF_UTC = {
    "hawaii": -10,
    "bfish": -10,
    "monitoring": -10,
    "guam": 10,
    "cnmi": 10,
    "american_samoa": -11,
}
"""By domain or territory. None of these places has summer time."""
DAY_SECONDS = 86_400

_readings = lru_cache(maxsize=100_000)(dates.readings)


class DateCells:
    """Adds what it sees to the evidence, and then reads the dates as decided."""

    def __init__(self, cells: Cells, heading: str, evidence: Evidence, today: date) -> None:
        self.cells, self.heading, self.evidence = cells, heading, evidence
        found = cells.each(lambda text: _readings(text, today))
        self.month_first = pa.array([one.month_first for one in found], pa.date32())
        self.day_first = pa.array([one.day_first for one in found], pa.date32())
        self.short_year = pa.array([one.short_year for one in found], pa.bool_()).take(cells.indices)
        self.day_numbers: pa.Array | None = None
        self.shifts: pa.Array | None = None
        cells.count(evidence.dates[heading], self.month_first, self.day_first)

    def find_day_numbers(self, stated_years: Callable[[], pa.Array]) -> None:
        numbers = pa.array(self.cells.each(dates.day_number), pa.int32())
        if numbers.null_count == len(numbers):
            return
        self.day_numbers = numbers.take(self.cells.indices)
        seen, years = self.evidence.day_numbers[self.heading], stated_years()
        for whose in DAY_ZERO:
            days = _days(self.day_numbers, whose)
            # A fishing year is its dates' year or the next.
            gap = pc.subtract(years, pc.year(days))
            seen.fits[whose] += pc.is_in(gap, pa.array([0, 1])).true_count
            if (row := pc.index(days.is_valid(), True).as_py()) >= 0:
                seen.examples.setdefault(
                    whose, (self.cells.lines[row].as_py(), self.day_numbers[row].as_py())
                )

    def find_zones(self, places: pa.Array | str) -> None:
        """`places` has the domain, or each row's territory. Times of an unknown place are left as written."""
        if not pc.match_substring_regex(
            self.cells.text, r"(?i)\d[:.]\d\d.*(z|utc|gmt|hst|[-+][\d:]+)$"
        ).true_count:
            return
        times = self.cells.each(dates.zoned_time)
        seen = self.evidence.zoned[self.heading]
        seen.instants |= any(time and time[0] for time in times)
        in_utc = pa.array([time and time[0] - time[1] for time in times], pa.int64()).take(self.cells.indices)
        places = pa.repeat(places, len(in_utc)) if isinstance(places, str) else places
        known = pc.index_in(places, pa.array(list(HOURS_AHEAD_OF_UTC)))
        ahead = pa.array(list(HOURS_AHEAD_OF_UTC.values())).take(known)
        local = pc.add(in_utc, pc.multiply(ahead, 3600)).fill_null(0).to_numpy()
        self.shifts = pa.array(local // DAY_SECONDS, pa.int32())
        moved = np.flatnonzero(local // DAY_SECONDS)
        if len(moved) and not seen.moved:
            seen.example = (self.cells.lines[moved[0]].as_py(), self.cells.column[moved[0]].as_py())
        seen.moved += len(moved)

    def read(self, conventions: Conventions) -> Typed:
        read = self.cells.typed(self.day_first if self.heading in conventions.day_first else self.month_first)
        if self.day_numbers is None and self.shifts is None:
            return read
        days = read.values
        if self.day_numbers is not None:
            whose = dict(conventions.day_numbers).get(self.heading, self.evidence.sheet.day_numbers)
            days = pc.if_else(self.day_numbers.is_valid(), _days(self.day_numbers, whose), days)
        if self.shifts is not None and self.heading in conventions.instants:
            days = pc.add(days.cast(pa.int32()), self.shifts).cast(pa.date32())
        return Typed(days, pc.and_(days.is_null(), self.cells.written.is_valid()))


def _days(numbers: pa.Array, whose: str) -> pa.Array:
    """Excel's run from 1927, so that a bare year is not taken for a day in 1905."""
    if whose.startswith("excel"):
        numbers = pc.if_else(pc.greater_equal(numbers, 10_000), numbers, None)
    return pc.add(numbers, pa.scalar((DAY_ZERO[whose] - DAY_ZERO["r"]).days, pa.int32())).cast(pa.date32())
