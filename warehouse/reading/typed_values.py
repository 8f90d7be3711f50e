"""Values that come with a type, as columns of a batch.

A number is kept as a number. Its text, like that of a date, has only one reading, and loses no digit.
"""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.reading.decoding import STRAY_BYTES
from warehouse.reading.sheet import Batch

BATCH_CELLS = 1_000_000
EXACT_BELOW = {16: 2.0**11, 32: 2.0**24, 64: 2.0**53}
"""By its bits, the size from which a float no longer holds every whole number."""
Column = tuple[pa.Array, pa.Array | None]
"""Text, and the numbers among it."""


def batch_of(lines: Sequence[int] | np.ndarray, columns: Sequence[Column]) -> Batch:
    return Batch(
        pa.array(lines, pa.int64()),
        [text for text, _ in columns],
        numbers={at: numbers for at, (_, numbers) in enumerate(columns) if numbers is not None},
    )


def arrow_column(column: pa.Array) -> Column:
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if pa.types.is_floating(column.type):
        # A short float means the decimal that it prints as: 0.1, not 0.10000000149.
        wide = column if column.type.bit_width == 64 else column.cast(pa.string()).cast(pa.float64())
        return _floats(wide, EXACT_BELOW[column.type.bit_width])
    if pa.types.is_integer(column.type):
        return column.cast(pa.string()).fill_null(""), column.cast(pa.float64(), safe=False)
    if pa.types.is_decimal(column.type):
        distinct = column.cast(pa.string()).dictionary_encode()
        text = pa.array([cell_text(Decimal(one)) for one in distinct.dictionary.to_pylist()], pa.string())
        return text.take(distinct.indices).fill_null(""), text.cast(pa.float64()).take(distinct.indices)
    if pa.types.is_duration(column.type):
        return mixed_column(column.to_pylist())
    return cast_to_text(column), None


def cast_to_text(column: pa.Array) -> pa.Array:
    """A time is written with the offset of its zone, if it has one."""
    try:
        text = column.cast(pa.string())
        text.validate(full=True)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
            column = column.cast(pa.large_binary())
        values = (v.decode(errors=STRAY_BYTES) if isinstance(v, bytes) else v for v in column.to_pylist())
        text = pa.array([None if value is None else str(value) for value in values], pa.string())
    return text.fill_null("")


def mixed_column(values: Sequence[Any], exact_below: float = EXACT_BELOW[64]) -> Column:
    """For cells that each have their own type."""
    floats = pa.array([value if type(value) is float else None for value in values], pa.float64())
    exact = pa.array([type(value) in (int, Decimal) for value in values], pa.bool_())
    text = pa.array([None if type(value) is float else cell_text(value) for value in values], pa.string())
    float_text, floats = _floats(floats, exact_below)
    numbers = pc.coalesce(floats, pc.if_else(exact, text, None).cast(pa.float64()))
    return pc.coalesce(text, float_text), numbers if numbers.null_count < len(numbers) else None


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float | Decimal):
        text = format(Decimal(str(value)), "f")
        return text.rstrip("0").rstrip(".") if "." in text else text
    if isinstance(value, timedelta) and value >= timedelta(0):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, bytes):
        return value.decode(errors=STRAY_BYTES)
    return "" if value is None else str(value)


def _floats(values: pa.Array, exact_below: float) -> tuple[pa.Array, pa.Array]:
    """One too large for its last digits to be true is written in scientific notation, so it makes no code."""
    nearest = pc.round(values)
    exact = pc.less(pc.abs(values), exact_below)
    # A formula may give 18.999999999999996 for 19.
    near = pc.less_equal(pc.abs(pc.subtract(values, nearest)), pc.multiply(pc.abs(values), 3e-16))
    whole = pc.and_(exact, near)
    text = pc.coalesce(
        pc.if_else(whole, nearest, None).cast(pa.int64()).cast(pa.string()),
        pc.if_else(pc.or_(whole, pc.is_nan(values)), None, values).cast(pa.string()),
    )
    respell = pc.or_(pc.match_substring(text, "e"), pc.invert(exact)).fill_null(False)
    respell = pc.and_(respell, pc.is_finite(values).fill_null(False))
    if respell.true_count:
        spelt = [
            cell_text(v) if abs(v) < exact_below else f"{v:.2E}" for v in values.filter(respell).to_pylist()
        ]
        text = pc.replace_with_mask(text, respell, pa.array(spelt, pa.string()))
    return text.fill_null(""), pc.if_else(pc.is_finite(values), pc.if_else(whole, nearest, values), None)
