"""Codes and names. One that is damaged is unreadable, since it would make many fishers or trips into one."""

from __future__ import annotations

import re
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

from warehouse.reading.cells import ERROR, MISSING_OR_MARK, Cells, Typed, canonical, trimmed

UNCALCULATED, MERGED = "#UNCALCULATED!", "#MERGED!"
"""Stand in a cell like a spreadsheet's own errors, so that a set-aside file shows what is to be mended."""
SCIENTIFIC = r"^\d([.,]\d+[eE]\+?|[eE]\+)\d{1,3}$"
TRUE_DIGITS = 15


def read_codes(column: pa.Array, stored: pa.Array | None) -> Typed:
    """A code that came as a number is that number: it has no separators to remove."""
    distinct = column.dictionary_encode()
    written = _plain_letters(trimmed(distinct.dictionary, MISSING_OR_MARK))
    # Where every code ends so, these are a database's decimals, and not thousands.
    if not pc.match_substring_regex(written, r"^\d+\.000$").false_count:
        written = pc.utf8_slice_codeunits(written, 0, -4)
    read = Typed.spread(
        _mended(canonical(written, True, MISSING_OR_MARK), written), written, distinct.indices
    )
    if stored is None:
        return read
    exact = _mended(written, written).take(distinct.indices)
    return Typed(pc.if_else(stored.is_valid(), exact, read.values), read.unreadable)


def read_text(column: pa.Array, identifies: bool) -> Typed:
    # Record numbers all differ, so there reading each distinct text once would save nothing.
    if not identifies and _are_digits(column[:1]) and _are_digits(column):
        return Typed(column, pa.repeat(False, len(column)))
    distinct = column.dictionary_encode()
    names = trimmed(distinct.dictionary, MISSING_OR_MARK)
    values = _mended(_plain_letters(names), names) if identifies else _without_errors(names, names)
    return Typed.spread(values, names, distinct.indices)


def _are_digits(column: pa.Array) -> bool:
    return not pc.ascii_is_decimal(column).false_count


def read_integers(cells: Cells, decimal_comma: bool) -> Typed:
    read = cells.integers(decimal_comma)
    lost = pc.and_(_mended(cells.text, cells.text).is_null(), cells.text.is_valid())
    if not lost.true_count:
        return read
    lost = lost.take(cells.indices)
    return Typed(pc.if_else(lost, None, read.values), pc.or_(lost, read.unreadable))


def cause_of(text: str) -> str | None:
    """Why a cell is unreadable, where there is more to say."""
    text = text.strip()
    if text == UNCALCULATED:
        return "an uncalculated formula"
    if text == MERGED:
        return "merged with the cell above"
    if re.match(ERROR, text):
        return "an error cell"
    return "rounded to scientific notation" if re.match(SCIENTIFIC, text) else None


def _plain_letters(text: pa.Array) -> pa.Array:
    """Full-width letters and no-break spaces look like plain ones, and must not make another code."""
    return pc.utf8_normalize(text, "NFKC") if pc.string_is_ascii(text).false_count else text


def _without_errors(values: pa.Array, written: pa.Array) -> pa.Array:
    return pc.if_else(pc.match_substring_regex(written, ERROR), None, values)


def _mended(values: pa.Array, written: pa.Array) -> pa.Array:
    """Null where what was written is an error or has lost digits."""
    scientific = pc.match_substring_regex(written, SCIENTIFIC).fill_null(False)
    if scientific.true_count:
        full = pa.array(map(_in_full, written.filter(scientific).to_pylist()), pa.string())
        values = pc.replace_with_mask(values, scientific, full)
    return _without_errors(values, written)


def _in_full(text: str) -> str | None:
    """None unless the notation shows every digit, as 2.11103174704E+11 does."""
    number = Decimal(text.replace(",", "."))
    if int(number.as_tuple().exponent) > 0 or number.adjusted() >= TRUE_DIGITS:
        return None
    return format(number.normalize(), "f")
