"""Numbers and units as a reader expects them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

MISSING = "–"
WITHHELD = "withheld"
# A probability in the middle third settles little, and the page says so.
CLOSE_CALL = (1 / 3, 2 / 3)


def number(value: Any, digits: int = 3) -> str:
    """At least `digits` significant digits. Whole digits are never rounded away: 301,250 stays so."""
    if pd.isna(value):
        return MISSING
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    if abs(value) < 1e-4:
        return f"{value:.{digits - 1}e}"
    return f"{value:,.{max(0, digits - 1 - _magnitude(value, digits))}f}"


def rounded(value: Any, digits: int = 3) -> str:
    """Exactly `digits` significant digits, for estimates: 13,437,912 reads 13,400,000."""
    return number(value if pd.isna(value) else float(f"{value:.{digits}g}"), digits)


def _magnitude(value: float, digits: int) -> int:
    return int(f"{value:.{digits - 1}e}".partition("e")[2])


def exact(value: Any) -> str:
    """For a limit or a setting, which must not be rounded."""
    return MISSING if pd.isna(value) else f"{float(f'{value:.10g}') + 0:,.15g}"


def whole(value: Any) -> str:
    return MISSING if pd.isna(value) else f"{value:,.0f}"


def year(value: Any) -> str:
    return MISSING if pd.isna(value) else f"{value:.0f}"


def period(first: Any, last: Any) -> str:
    return year(first) if first == last else f"{year(first)}-{year(last)}"


def percent(share: Any, decimals: int = 0) -> str:
    """A share from 0 to 1. Nothing short of none or all is rounded to 0% or 100%."""
    if pd.isna(share):
        return MISSING
    step = 10.0**-decimals
    if 0 < share * 100 <= step / 2:
        return f"<{step:.{decimals}f}%"
    if 0 < 100 - share * 100 <= step / 2:
        return f">{100 - step:.{decimals}f}%"
    return f"{share * 100:,.{decimals}f}%"


def quantity(value: Any, unit: str | None) -> str:
    """For a sentence: "301,000 lb", "13.4 million lb"."""
    if pd.isna(value):
        return MISSING
    text = f"{number(value / 1e6)} million" if abs(value) >= 1e6 else rounded(value)
    return f"{text} {_unit(unit)}".strip()


def exact_quantity(value: Any, unit: str | None) -> str:
    return f"{exact(value)} {_unit(unit)}".strip()


def label(name: str, unit: str | None) -> str:
    """For an axis or a heading: "Catch (lb)"."""
    return f"{name} ({unit})" if _unit(unit) else name


def was(chance: float) -> str:
    """For a verdict, as sure as its probability: "was", "was probably not", "was, on balance,"."""
    negation = "" if chance > 0.5 else " not"
    if CLOSE_CALL[0] < chance < CLOSE_CALL[1]:
        return f"was, on balance,{negation}"
    return f"was probably{negation}" if 0.05 < chance < 0.95 else f"was{negation}"


def listed(words: Iterable[object]) -> str:
    """For a sentence: "a, b and c"."""
    *others, last = [str(word) for word in words] or [""]
    return f"{', '.join(others)} and {last}" if others else last


def _unit(unit: Any) -> str:
    return "" if pd.isna(unit) else str(unit)


@dataclass(frozen=True)
class Scale:
    """Divides values so that an axis or a column stays short. `unit` is then, say, "million lb"."""

    divisor: float
    unit: str

    def __call__(self, values: Any) -> Any:
        return values / self.divisor

    def label(self, name: str) -> str:
        return label(name, f"{self.unit}s" if self.unit in ("thousand", "million") else self.unit)


def scale_for(values: Any, unit: str | None) -> Scale:
    sizes = np.abs(pd.Series(np.ravel(values)).dropna().to_numpy(dtype=float))
    largest = sizes[np.isfinite(sizes)].max(initial=0)
    for start, divisor, word in ((2e6, 1e6, "million"), (1e4, 1e3, "thousand")):
        if largest >= start:
            return Scale(divisor, f"{word} {_unit(unit)}".strip())
    return Scale(1, _unit(unit))
