"""Works out which columns of a stock's tables are catch, which are indices, and whose errors are whose."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analysis.errors import DataError
from methods.production.catch_from_series import SeriesCatch
from methods.production.index_from_series import SeriesIndex
from reports.frame.formats import listed

# In a table that holds more than one kind of series, the first pattern that a heading fits says which it is.
_ROLES = {
    "error": re.compile(r"(^|[\W_])(2?se|sd|cv)([\W_]?\d+)?$", re.IGNORECASE),
    "index": re.compile(r"[cl]pue|index|abundance|biomass|[\W_]per[\W_]", re.IGNORECASE),
    "effort": re.compile(r"effort", re.IGNORECASE),
    "catch": re.compile(r"catch|landing|yield|reported|discard", re.IGNORECASE),
}


@dataclass(frozen=True)
class SeriesTable:
    label: str
    """The file or the argument, for messages."""
    dataset: str
    series: Mapping[str, pd.DataFrame]
    """In the order of the columns. Each has `year, value, se, unit, source`."""


@dataclass
class Layout:
    catch: SeriesCatch
    indices: list[SeriesIndex]
    notes: list[str] = field(default_factory=list)
    """Each choice that the user should know of."""


def lay_out(catch: SeriesTable, cpue: SeriesTable | None, se: SeriesTable | None) -> Layout:
    """Without `cpue`, or where it is the catch table, indices are sought among the catch table's columns."""
    notes: list[str] = []
    if cpue is None or cpue is catch:
        catches, others = _split_single_table(catch, notes, needs_index=cpue is not None or se is not None)
    else:
        catches = list(catch.series) if len(catch.series) == 1 else _catch_columns(catch, [], notes)
        others = list(cpue.series)
    indices = _indices(cpue or catch, others, None if se is (cpue or catch) else se, notes)
    if cpue is not None and not indices:
        raise DataError(f"{cpue.label} has no index values. Give a column for each index, beside the year.")
    return Layout(_catch(catch, catches, notes), indices, notes)


def _role(name: str) -> str | None:
    return next((role for role, pattern in _ROLES.items() if pattern.search(name)), None)


def _names(names: Sequence[str]) -> str:
    return listed(f"`{name}`" for name in names)


def _note_unused(table: SeriesTable, names: Sequence[str], reason: str, notes: list[str]) -> None:
    notes += [f"{table.label}: column `{name}` {reason}, and is left out." for name in names]


def _split_single_table(
    table: SeriesTable, notes: list[str], needs_index: bool
) -> tuple[list[str], list[str]]:
    roles = {name: _role(name) for name in table.series}
    has_index = "index" in roles.values()
    unclear = [name for name, role in roles.items() if role is None]
    if (needs_index and not has_index) or (unclear and {"index", "catch"} & set(roles.values())):
        raise DataError(
            f"{table.label}: cannot tell whether {_names(unclear or list(roles))} holds catch or an index. Put "
            "`catch` or `cpue` in each heading, or give the indices in a table of their own."
        )
    others = [name for name, role in roles.items() if role in ("index", "error") and has_index]
    catches = _catch_columns(table, others, notes)
    if has_index:
        notes.append(f"{table.label}: catch is {_names(catches)}; the index columns are {_names(others)}.")
    return catches, others


def _catch_columns(table: SeriesTable, taken: list[str], notes: list[str]) -> list[str]:
    catches = [name for name in table.series if _role(name) in ("catch", None)]
    unused = [name for name in table.series if name not in catches + taken]
    for name in unused:
        # "LL_SE" may be a south-eastern fleet, and leaving it out would lose its catch.
        if _role(name) == "error" and not (_ROLES["index"].search(name) or name.lower().endswith("cv")):
            raise DataError(
                f"{table.label}: cannot tell whether `{name}` holds catch or a standard error. "
                "Rename it if it is catch, or else remove it."
            )
    _note_unused(table, unused, "is not catch", notes)
    return catches


def _catch(table: SeriesTable, names: list[str], notes: list[str]) -> SeriesCatch:
    if not names:
        raise DataError(f"{table.label} has no column of catch. Its series are {_names(list(table.series))}.")
    if len(names) > 1 and (total := _total_among(table, names)):
        names = [name for name in names if name != total]
        _note_unused(table, [total], "is the sum of the others", notes)
    unreported = [name for name in names if name.lower().startswith("unrep") and len(names) > 1]
    reported = [name for name in names if name not in unreported]
    if len(names) > 1:
        notes.append(f"{table.label}: the catch is the sum of {_names(names)}.")
    return SeriesCatch(
        source="series", dataset=table.dataset, reported=tuple(reported), unreported=tuple(unreported)
    )


def _total_among(table: SeriesTable, names: list[str]) -> str | None:
    """A column that adds up the others, which would double the catch."""
    values = pd.DataFrame({name: table.series[name].set_index("year")["value"] for name in names}).fillna(0)
    for name in names:
        others, is_named = values.drop(columns=name), name.lower().startswith("total")
        if np.allclose(values[name], others.sum(axis=1), rtol=0.01) and (is_named or len(names) > 2):
            return name
    named = [name for name in names if name.lower().startswith("total")]
    if len(named) == 1:
        raise DataError(
            f"{table.label}: `{named[0]}` is not the sum of the other catch columns, so adding them all might "
            "count catch twice. Keep either that column or the others; if it is a fleet, rename it."
        )
    return None


def _indices(
    table: SeriesTable, names: list[str], se: SeriesTable | None, notes: list[str]
) -> list[SeriesIndex]:
    own_errors = [name for name in names if _role(name) == "error" and (se is None or name not in se.series)]
    names = [name for name in names if name not in own_errors]
    keys: dict[str, dict[str, object]] = {}
    if se is not None:
        _note_unused(table, own_errors, f"gives way to {se.label}", notes)
        for name, error in _matched(names, list(se.series), se.label, notes).items():
            keys[name] = {"cv": error, "se_dataset": se.dataset}
    elif own_errors:
        for name, error in _matched(names, own_errors, table.label, notes).items():
            is_relative = bool(re.search(r"cv|log", error, re.IGNORECASE))
            keys[name] = {"cv" if is_relative else "se": error} | (
                {"se_scale": 0.5} if "2se" in error else {}
            )
            notes.append(f"`{error}` is taken to be {'a CV' if is_relative else 'in the unit of its index'}.")
    blank = [name for name in names if table.series[name]["value"].isna().all()]
    _note_unused(table, blank, "is blank", notes)
    return [
        SeriesIndex.model_validate(
            {"source": "series", "dataset": table.dataset, "series": name} | keys.get(name, {})
        )
        for name in names
        if name not in blank
    ]


def _matched(indices: list[str], errors: list[str], label: str, notes: list[str]) -> dict[str, str]:
    """Each index's column of errors: the one of its name, or else the one in its position."""
    by_name = {error.lower(): error for error in errors}
    if all(name.lower() in by_name for name in indices):
        return {name: by_name[name.lower()] for name in indices}
    pairs = dict(zip(indices, errors, strict=False))
    is_shuffled = any(by_name.get(name.lower(), error) != error for name, error in pairs.items())
    if len(indices) != len(errors) or is_shuffled:
        raise DataError(
            f"{label}: the standard errors {_names(errors)} match the indices {_names(indices)} neither by name "
            "nor by position. Give each index a column of its own name; it may be blank."
        )
    matches = listed(f"`{error}` to `{name}`" for name, error in pairs.items())
    notes.append(
        f"{label}: the standard errors are headed otherwise, and are matched by position: {matches}."
    )
    return pairs
