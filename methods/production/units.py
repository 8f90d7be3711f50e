"""Brings weights from several sources to one unit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from analysis.errors import DataError

if TYPE_CHECKING:
    import pandas as pd

_POUND_KG = 0.45359237
POUNDS = {
    "lb": 1.0,
    "klb": 1e3,
    "mlb": 1e6,
    "kg": 1 / _POUND_KG,
    "t": 1e3 / _POUND_KG,
    "kt": 1e6 / _POUND_KG,
}


def unit_of(rows: pd.DataFrame, label: str, declared: str | None = None) -> str | None:
    """The one unit of a series' rows. `declared` stands in where its file names none."""
    units = list(rows["unit"].dropna().unique())
    if len(units) > 1:
        changed = rows[rows["unit"] == units[1]].iloc[0]
        raise DataError(
            f"{changed['source']}: the unit of {label} changes from {units[0]} to {units[1]}. "
            "Give the whole series in one unit."
        )
    if units and declared and units[0] != declared:
        raise DataError(
            f"{rows['source'].iloc[0]}: {label} is in {units[0]}, but its `unit` is set to {declared}. "
            "Remove that key: it is only for files that name no unit."
        )
    return units[0] if units else declared


def factor(unit: str | None, target: str | None, label: str) -> float:
    """What a weight in `unit` is multiplied by to be in `target`."""
    if unit == target:
        return 1.0
    if unit in POUNDS and target in POUNDS:
        return POUNDS[unit] / POUNDS[target]
    found, wanted = (f"is in {name}" if name else "names no unit" for name in (unit, target))
    raise DataError(
        f"The units do not match: {label} {found}, and the assessment {wanted}. Set `unit` in that table of "
        f"the assessment file, or at its top, to one of {', '.join(POUNDS)}."
    )


def converted(rows: pd.DataFrame, columns: list[str], target: str | None, label: str) -> pd.DataFrame:
    """The rows of one source, with the weights in `columns` in the target unit."""
    times = factor(unit_of(rows, label), target, label) if len(rows) else 1.0
    return rows.assign(**{column: rows[column] * times for column in columns}, unit=target)
