"""Checks of the columns of a user's own frame."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches

import numpy as np
import pandas as pd
from pandas.api import types

from analysis.errors import DataError

MOST_LISTED = 8


def listed(names: Iterable[object], most: int = MOST_LISTED) -> str:
    quoted = [f"`{name}`" for name in names]
    rest = f" and {len(quoted) - most:,} more" if len(quoted) > most else ""
    return ", ".join(quoted[:most]) + rest


def require(frame: pd.DataFrame, names: Iterable[str], what: str) -> None:
    """`what` is the plural that the rows go by."""
    if not isinstance(frame, pd.DataFrame):
        raise DataError(f"The {what} are a {type(frame).__name__}. Give a pandas DataFrame.")
    for name in names:
        if not isinstance(name, str):
            raise DataError(f"A column of the {what} is given as a {type(name).__name__}. Give its name.")
        if name not in frame:
            close = get_close_matches(name, [str(other) for other in frame.columns], n=1)
            hint = f"Did you mean `{close[0]}`? " if close else ""
            raise DataError(
                f"The {what} have no column `{name}`. {hint}They have {listed(frame.columns, 40)}."
            )
        if list(frame.columns).count(name) > 1:
            raise DataError(f"The {what} have more than one column `{name}`. Rename or drop the others.")


def is_blank(values: pd.Series) -> np.ndarray:
    if types.is_numeric_dtype(values):
        return values.isna().to_numpy()
    empty = [value for value in values.unique() if isinstance(value, str) and not value.strip()]
    return (values.isna() | values.isin(empty)).to_numpy()


def numbers(values: pd.Series) -> pd.Series:
    """A column without blanks, as floats."""
    is_time = values.dtype.kind in "mM"
    converted = pd.to_numeric(values.astype(str) if is_time else values, errors="coerce").astype(float)
    if (wrong := converted.isna()).any():
        raise DataError(
            f"`{values.name}` must hold numbers, but {wrong.sum():,} of its values are not, such as "
            f"'{values[wrong].iloc[0]}'. Correct them, or name another column."
        )
    return converted
