"""Turns a column of cells into typed values. Each distinct text is read once, and plain ones by Arrow."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.reading import numbers
from warehouse.reading.conventions import Tally
from warehouse.reading.sheet import Batch, Sheet

MISSING = pa.array(["", "NA", "NULL", "null", "N/A", "#N/A", "\\N"])
MISSING_OR_MARK = pa.array(
    [*MISSING.to_pylist(), ".", *(f".{letter}" for letter in ascii_uppercase + "_"), ".NULL.", "/  /"]
    + [f"{sign}{dash}" for sign in ("", "$", "$ ") for dash in ("-", "\u2013", "\u2014", "\u2212")]
)
"""With what SAS, FoxPro and Excel's accounting format write for nothing."""
ERROR = r"^(#[A-Z][A-Z0-9/_]*[!?]|#{3,}$|\*{3,}$|Err:\d+$)"
"""What a spreadsheet or database shows where it has no value to give."""
MISSING_VALUE = pa.array(["na", "null", "n/a", "#n/a", "nan", "nat", "<na>", "none"])
"""Also missing, in any case, where a number, date or flag is expected. As text they could be names or codes."""
PADDING = " \0\t\n\u00a0\u200b\u202f\u3000\ufeff"
FLAGS = dict.fromkeys(("y", "yes", "t", "true", "1", "1.0"), True) | dict.fromkeys(
    ("n", "no", "f", "false", "0", "0.0"), False
)
FOXPRO_FLAGS = {".t.": True, ".f.": False}
INTEGER_LIMIT = 2**31


def missing_in(sheet: Sheet) -> pa.Array:
    return MISSING if sheet.first_format else MISSING_OR_MARK


def text_of(sheet: Sheet, batch: Batch, at: int) -> pa.Array:
    return trimmed(batch.columns[at], missing_in(sheet))


def trimmed(column: pa.Array, missing: pa.Array = MISSING) -> pa.Array:
    """Without padding or the ="..." by which exports keep Excel from changing a cell; null where missing."""
    text = pc.utf8_trim(column, PADDING)
    if pc.string_is_ascii(text).false_count:
        text = pc.utf8_normalize(text, "NFC")
    if pc.starts_with(text, '="').true_count:
        text = pc.replace_substring_regex(text, r'^="(.*)"$', r"\1")
    return pc.if_else(pc.is_in(text, missing), None, text)


def canonical(column: pa.Array, code: bool = False, missing: pa.Array = MISSING) -> pa.Array:
    """Text in which a number has one spelling, since spreadsheets turn 007, 7.0 and 7 into one another.

    A code is put in upper case, and has no decimals: 16.123 is 16123.
    """
    distinct = column.dictionary_encode()
    text = trimmed(distinct.dictionary, missing)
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

    @classmethod
    def spread(cls, values: pa.Array, text: pa.Array, indices: pa.Array) -> Typed:
        """From a value for each distinct text, to the rows that have those texts."""
        unreadable = pc.and_(values.is_null(), text.is_valid())
        rows = unreadable.take(indices) if unreadable.true_count else pa.repeat(False, len(indices))
        return cls(values.take(indices), rows)


class Cells:
    """A column that should hold numbers, dates or flags."""

    def __init__(
        self, column: pa.Array, lines: pa.Array, missing: pa.Array = MISSING, stored: pa.Array | None = None
    ) -> None:
        """`stored` has the cells that came as numbers, whose text then tells nothing of the decimal mark."""
        self.column, self.missing, self.stored = column, missing, stored
        distinct = column.dictionary_encode()
        text = trimmed(distinct.dictionary, missing)
        self.text = pc.if_else(pc.is_in(pc.ascii_lower(text), MISSING_VALUE), None, text)
        self.indices = distinct.indices
        self.lines = lines

    @classmethod
    def of(cls, sheet: Sheet, batch: Batch, at: int) -> Cells:
        return cls(batch.columns[at], batch.lines, missing_in(sheet), batch.numbers.get(at))

    @property
    def written(self) -> pa.Array:
        """Each row's text, null where it is missing."""
        return self.text.take(self.indices)

    @property
    def _untyped(self) -> Cells:
        """Not cached: cells that held themselves would keep their batch in memory until garbage is collected."""
        return self._without_stored or self

    @cached_property
    def _without_stored(self) -> Cells | None:
        if self.stored is None:
            return None
        return Cells(pc.if_else(self.stored.is_valid(), "", self.column), self.lines, self.missing)

    def typed(self, values: pa.Array) -> Typed:
        return Typed.spread(values, self.text, self.indices)

    def each(self, read: Callable[[str], Any]) -> list[Any]:
        return [read(text or "") for text in self.text.to_pylist()]

    def count(self, tally: Tally, american: pa.Array, other: pa.Array) -> None:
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

    def flags(self, known: dict[str, bool] = FLAGS) -> Typed:
        return self.typed(pa.array(self.each(lambda text: known.get(text.lower())), pa.bool_()))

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
        self._untyped.count(tally, *self._untyped.number_readings)

    def numbers(self, decimal_comma: bool) -> Typed:
        # Adding zero turns -0 into 0.
        read = self._untyped.typed(pc.add(self._untyped.number_readings[decimal_comma], 0.0))
        if self.stored is None:
            return read
        return Typed(pc.coalesce(pc.add(self.stored, 0.0), read.values), read.unreadable)

    def integers(self, decimal_comma: bool) -> Typed:
        if self.stored is None:
            return self.typed(_whole(self.number_readings[decimal_comma]))
        values = _whole(self.numbers(decimal_comma).values)
        return Typed(values, pc.and_(values.is_null(), self.written.is_valid()))

    def hours(self, decimal_comma: bool) -> Typed:
        """A spreadsheet keeps five and a half hours as the time 5:30."""
        read = self.numbers(decimal_comma)
        if not read.unreadable.true_count:
            return read
        timed = pa.array(self.each(numbers.hours), pa.float64()).take(self.indices)
        return Typed(pc.coalesce(read.values, timed), pc.and_(read.unreadable, timed.is_null()))


def _whole(values: pa.Array) -> pa.Array:
    whole = pc.and_(pc.equal(pc.floor(values), values), pc.less(pc.abs(values), INTEGER_LIMIT))
    return pc.if_else(whole, values, None).cast(pa.int32())
