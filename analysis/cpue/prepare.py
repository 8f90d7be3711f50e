"""Checks a frame of records, and works out the variables that the formulas name."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from pandas.api import types

from analysis.columns import is_blank, listed, numbers, require
from analysis.cpue.errors import TooFewRecords
from analysis.cpue.expression import Expression, column
from analysis.cpue.formula import WrittenTerm, parse
from analysis.cpue.records import Records, Term, spans
from analysis.cpue.settings import YEAR, Columns
from analysis.errors import DataError

FEWEST_FISHERS = 3
"""A factor whose usual level has fewer, such as the vessel, is treated like the fisher."""


@dataclass(frozen=True)
class Prepared:
    records: Records
    candidates: list[tuple[Term, ...]]
    """Each formula's terms, the year first."""
    notes: list[str]


def prepare(frame: pd.DataFrame, columns: Columns, formulas: Sequence[str]) -> Prepared:
    """Every candidate gets the same records, so that their likelihoods can be compared."""
    written = [[_with_year(term, frame, columns) for term in parse(formula)] for formula in formulas]
    variables = {v for terms in written for term in terms for v in term.variables if v.text != YEAR}
    roles = [columns.year, columns.catch, columns.effort, columns.fisher]
    named = sorted({name for variable in variables for name in variable.columns})
    if columns.catch in named:
        raise DataError(
            f"`{columns.catch}` is the catch, so it cannot explain itself. Take it out of the terms."
        )
    frame, notes = _complete(frame, [*dict.fromkeys(name for name in (*roles, *named) if name is not None)])
    frame = _in_fixed_order(_typed(frame, columns))
    records = _with_variables(_rates(frame, columns), frame, sorted(variables, key=lambda v: v.text), columns)
    notes += [
        f"`{name}` is text, so each of its values is a level, though most look like numbers. For a slope, "
        "make the column numeric."
        for name, levels in records.levels.items()
        if name not in (YEAR, columns.area, *columns.factors, *records.identifying)
        and column(name) in variables
        and types.is_string_dtype(levels)
        and pd.to_numeric(levels, errors="coerce").notna().mean() > 0.5
    ]
    return Prepared(records, list(dict.fromkeys(_terms(terms, records) for terms in written)), notes)


def _with_year(term: WrittenTerm, frame: pd.DataFrame, columns: Columns) -> WrittenTerm:
    """The year under its one name, and the groups of a random intercept as factors."""
    variables = []
    for variable in term.variables:
        if YEAR in variable.columns and columns.year != YEAR and YEAR in frame:
            raise DataError(
                f"The terms name `year`, but the year of the index is `{columns.year}`. Use that, or rename `year`."
            )
        if not {YEAR, columns.year} & set(variable.columns):
            variables.append(replace(variable, as_factor=variable.as_factor or term.random))
        elif variable.is_column:
            variables.append(column(YEAR, as_factor=True))
        else:
            raise DataError(
                f"`{variable.text}` is worked out from the year, whose effect is the index. Take it out of the terms."
            )
    return WrittenTerm(tuple(variables), term.random)


def _complete(frame: pd.DataFrame, names: list[str]) -> tuple[pd.DataFrame, list[str]]:
    require(frame, names, "records")
    if frame.empty:
        raise TooFewRecords("there are no records")
    blank = pd.DataFrame({name: is_blank(frame[name]) for name in names})
    left_out = blank.any(axis=1).to_numpy()
    if not left_out.any():
        return frame[names], []
    causes = ", ".join(f"`{name}` in {count:,}" for name, count in blank.sum().items() if count)
    if left_out.all():
        raise DataError(
            f"All {len(frame):,} records have a blank: {causes}. Fill it in, or do without the column."
        )
    notes = [f"{left_out.sum():,} of {len(frame):,} records are left out for a blank: {causes}."]
    years = pd.to_numeric(frame[names[0]], errors="coerce")
    if lost := set(years.dropna()) - set(years[~left_out]):
        notes.append(f"That leaves no record of {spans(map(int, lost))}.")
    return frame.loc[~left_out, names], notes


def _typed(frame: pd.DataFrame, columns: Columns) -> pd.DataFrame:
    frame = frame.infer_objects()
    for name in frame:
        is_decimal = frame[name].dtype == object and types.infer_dtype(frame[name]) in (
            "decimal",
            "mixed-integer-float",
        )
        if is_decimal or name in (columns.year, columns.catch, columns.effort):
            frame[name] = numbers(frame[name])
        elif frame[name].dtype == object and types.infer_dtype(frame[name]) != "date":
            frame[name] = frame[name].astype(str)
    return frame


def _in_fixed_order(frame: pd.DataFrame) -> pd.DataFrame:
    """So that every sum, and so every digit, is independent of how the records arrived."""
    return frame.sort_values(list(frame.columns), ignore_index=True)


def _rates(frame: pd.DataFrame, columns: Columns) -> pd.DataFrame:
    year, catch = frame[columns.year], frame[columns.catch]
    if (wrong := ~np.isfinite(year) | (year != year.round())).any():
        raise DataError(
            f"`{columns.year}` holds {year[wrong].iloc[0]:g}, which is no year. Give whole years."
        )
    year = year.astype(int)
    if (wrong := ~np.isfinite(catch) | (catch < 0)).any():
        raise DataError(
            f"`{columns.catch}` is negative or infinite in {wrong.sum():,} of the records, of "
            f"{spans(year[wrong])}. Correct them."
        )
    effort = pd.Series(1.0, index=frame.index) if columns.effort is None else frame[columns.effort]
    if (wrong := ~np.isfinite(effort) | (effort <= 0)).any():
        raise DataError(
            f"The effort, `{columns.effort}`, is zero, negative or infinite in {wrong.sum():,} of the records, of "
            f"{spans(year[wrong])}, so they have no catch rate. Correct them, or leave them out."
        )
    rates = pd.DataFrame({"year": year, "catch": catch, "effort": effort, "cpue": catch / effort})
    return rates if columns.fisher is None else rates.assign(fisher=pd.factorize(frame[columns.fisher])[0])


def _with_variables(
    rates: pd.DataFrame, frame: pd.DataFrame, variables: Iterable[Expression], columns: Columns
) -> Records:
    factors = {YEAR: rates["year"]}
    slopes, measured, identifying = {}, {}, set()
    for variable in variables:
        name, values = variable.text, variable.evaluate(frame)
        if (
            types.is_float_dtype(values)
            and (wrong := ~np.isfinite(np.c_[values.astype(float)]).all(axis=1)).any()
        ):
            raise DataError(
                f"`{name}` is not finite in {wrong.sum():,} of the records, of {spans(rates['year'][wrong])}. "
                "Correct them, or change the term: log1p() and sqrt() take a zero."
            )
        if _is_factor(variable, values, columns):
            factors[name] = pd.Series(values)
        else:
            slopes[name], measured[name] = np.c_[values.astype(float)], frame[variable.columns[0]]
        if columns.fisher in variable.columns:
            if name in slopes:
                raise DataError(f"`{name}` makes a slope of the fisher. Write (1|{columns.fisher}).")
            identifying.add(name)
    if both := sorted(set(factors) & set(slopes)):
        raise DataError(
            f"`{both[0]}` is both a factor and a slope. Write C({both[0]}) throughout, or I({both[0]})."
        )
    coded = {name: _coded(values) for name, values in factors.items()}
    if "fisher" in rates:
        identifying |= {
            name
            for name, (codes, _) in coded.items()
            if name not in (YEAR, columns.area, *columns.factors)
            and rates["fisher"].groupby(codes).nunique().median() < FEWEST_FISHERS
        }
    codes, levels = ({name: pair[part] for name, pair in coded.items()} for part in (0, 1))
    return Records(rates, codes, levels, slopes, measured, frozenset(identifying), columns.area)


def _is_factor(variable: Expression, values: pd.Series | np.ndarray, columns: Columns) -> bool:
    if variable.as_factor or variable.text in (columns.fisher, *columns.factors):
        return True
    if types.infer_dtype(values) in ("date", "datetime", "datetime64", "timedelta64", "period"):
        raise DataError(
            f"`{variable.text}` holds dates or times. Make a column such as the month from it, or write "
            f"C({variable.text}) for a level each."
        )
    return types.is_bool_dtype(values) or not types.is_numeric_dtype(values)


def _coded(values: pd.Series) -> tuple[np.ndarray, pd.Index]:
    codes, levels = pd.factorize(values, sort=True)
    levels = pd.Index(np.asarray(levels))
    whole = types.is_float_dtype(levels) and (levels == np.round(levels)).all()
    return codes, levels.astype(np.int64) if whole else levels


def _terms(written: Iterable[WrittenTerm], records: Records) -> tuple[Term, ...]:
    terms = {(frozenset([YEAR]), False): Term(YEAR, (YEAR,))}
    for term in written:
        names = list(dict.fromkeys(variable.text for variable in term.variables))
        if term.random and (frozenset(names), False) in terms:
            raise DataError(
                f"{listed(names)} is both a fixed and a random term. Take (1|{':'.join(names)}) out."
            )
        terms.setdefault(
            (frozenset(names), term.random),
            Term(
                f"(1|{':'.join(names)})" if term.random else ":".join(names),
                tuple(name for name in names if name in records.codes),
                tuple(name for name in names if name in records.slopes),
                term.random,
            ),
        )
    return tuple(terms.values())
