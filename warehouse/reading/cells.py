"""Turns a column of text into typed values. Each distinct text is read once, and plain ones by Arrow."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.reading import dates, numbers
from warehouse.reading.conventions import Tally

MISSING = pa.array(["", "NA", "NULL", "null", "N/A", "#N/A", "\\N"])
MISSING_VALUE = pa.array(["na", "null", "n/a", "#n/a", "nan", "nat", "<na>", "none"])
"""Also missing, in any case, where a number, date or flag is expected. As text they could be names or codes."""
PADDING = " \0\t\n\u00a0\u200b\u202f\u3000\ufeff"
FLAGS = dict.fromkeys(("y", "yes", "t", "true", "1", "1.0"), True) | dict.fromkeys(
    ("n", "no", "f", "false", "0", "0.0"), False
)
INTEGER_LIMIT = 2**31

_date_readings = lru_cache(maxsize=100_000)(dates.readings)


def trimmed(column: pa.Array) -> pa.Array:
    """Without padding or the ="..." by which exports keep Excel from changing a cell; null where missing."""
    text = pc.utf8_trim(column, PADDING)
    if pc.string_is_ascii(text).false_count:
        text = pc.utf8_normalize(text, "NFC")
    if pc.starts_with(text, '="').true_count:
        text = pc.replace_substring_regex(text, r'^="(.*)"$', r"\1")
    return pc.if_else(pc.is_in(text, MISSING), None, text)


def canonical(column: pa.Array, code: bool = False) -> pa.Array:
    """Text in which a number has one spelling, since spreadsheets turn 007, 7.0 and 7 into one another.

    A code is put in upper case, and has no decimals: 16.123 is 16123.
    """
    distinct = column.dictionary_encode()
    text = trimmed(distinct.dictionary)
    mark = "[,.' \u00a0\u202f]" if code else ","
    text = _respelled(
        text, rf"^-?[1-9]\d{{0,2}}({mark}\d{{3}})+([.,]\d\d?)?$", [(rf"{mark}(\d{{3}})", r"\1")]
    )
    zeros = [(r"(\.\d*[1-9])0+$", r"\1"), (r"(\d)[.,]0*$", r"\1"), (r"^0+(\d)", r"\1")]
    text = _respelled(text, r"^-?(0\d+|\d+[.,](\d*0)?)$", zeros)
    return (pc.utf8_upper(text) if code else text).take(distinct.indices)


def _respelled(text: pa.Array, where: str, changes: list[tuple[str, str]]) -> pa.Array:
    matching = pc.match_substring_regex(text, where).fill_null(False)
    if not matching.true_count:
        return text
    part = text.filter(matching)
    for pattern, replacement in changes:
        part = pc.replace_substring_regex(part, pattern, replacement)
    return pc.replace_with_mask(text, matching, part)


@dataclass(frozen=True)
class Typed:
    values: pa.Array
    unreadable: pa.Array


class Cells:
    """A column that should hold numbers, dates or flags."""

    def __init__(self, column: pa.Array, lines: pa.Array) -> None:
        distinct = column.dictionary_encode()
        text = trimmed(distinct.dictionary)
        self.text = pc.if_else(pc.is_in(pc.ascii_lower(text), MISSING_VALUE), None, text)
        self.indices = distinct.indices
        self.lines = lines

    def _typed(self, values: pa.Array) -> Typed:
        unreadable = pc.and_(values.is_null(), self.text.is_valid())
        return Typed(values.take(self.indices), unreadable.take(self.indices))

    def _each(self, read: Callable[[str], Any]) -> list[Any]:
        return [read(text or "") for text in self.text.to_pylist()]

    def _count(self, tally: Tally, american: pa.Array, other: pa.Array) -> None:
        counts = np.bincount(self.indices.to_numpy(), minlength=len(self.text))
        either = pc.not_equal(american, other).fill_null(False)

        def cells(mask: pa.Array) -> int:
            return int(counts[mask.to_numpy(zero_copy_only=False)].sum())

        if either.true_count and not tally.either:
            row = pc.index(either.take(self.indices), True).as_py()
            tally.example = (self.lines[row].as_py(), self.text[self.indices[row].as_py()].as_py())
        tally.american += cells(pc.and_(american.is_valid(), other.is_null()))
        tally.other += cells(pc.and_(american.is_null(), other.is_valid()))
        tally.either += cells(either)
        tally.cells += cells(self.text.is_valid())

    def flags(self) -> Typed:
        return self._typed(pa.array(self._each(lambda text: FLAGS.get(text.lower())), pa.bool_()))

    @cached_property
    def number_readings(self) -> tuple[pa.Array, pa.Array]:
        """Each distinct text read with a decimal point, and with a decimal comma."""
        plain = pc.match_substring_regex(self.text, r"^-?\d{1,30}(\.(\d{1,2}|\d{4,}))?$")
        point = pc.if_else(plain, self.text, None).cast(pa.float64())
        comma = pc.if_else(pc.match_substring(self.text, "."), None, point)
        rest = pc.invert(plain).fill_null(False)
        if not rest.true_count:
            return point, comma
        as_point, as_comma = zip(*map(numbers.readings, self.text.filter(rest).to_pylist()), strict=True)
        return (
            pc.replace_with_mask(point, rest, pa.array(as_point, pa.float64())),
            pc.replace_with_mask(comma, rest, pa.array(as_comma, pa.float64())),
        )

    def count_numbers(self, tally: Tally) -> None:
        self._count(tally, *self.number_readings)

    def numbers(self, decimal_comma: bool) -> Typed:
        # Adding zero turns -0 into 0.
        return self._typed(pc.add(self.number_readings[decimal_comma], 0.0))

    def integers(self, decimal_comma: bool) -> Typed:
        values = self.number_readings[decimal_comma]
        whole = pc.and_(pc.equal(pc.floor(values), values), pc.less(pc.abs(values), INTEGER_LIMIT))
        return self._typed(pc.if_else(whole, values, None).cast(pa.int32()))

    def _date_readings(self, today: date) -> tuple[pa.Array, pa.Array, pa.Array]:
        found = self._each(lambda text: _date_readings(text, today))
        return (
            pa.array([one.month_first for one in found], pa.date32()),
            pa.array([one.day_first for one in found], pa.date32()),
            pa.array([one.short_year for one in found], pa.bool_()),
        )

    def count_dates(self, tally: Tally, today: date) -> None:
        self._count(tally, *self._date_readings(today)[:2])

    def dates(self, day_first: bool, today: date) -> tuple[Typed, pa.Array]:
        """The dates, and which of them have two-digit years."""
        found = self._date_readings(today)
        return self._typed(found[day_first]), found[2].take(self.indices)
