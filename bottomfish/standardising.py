"""Standardise CPUE from a data frame, with no workspace."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import pandas as pd
from pydantic import ValidationError

from analysis.columns import require
from analysis.cpue.coefficients import coefficients, first_levels
from analysis.cpue.errors import TooFewRecords
from analysis.cpue.evidence import variances
from analysis.cpue.formula import parse
from analysis.cpue.settings import YEAR, Columns, CpueModel
from analysis.cpue.standardise import Standardised
from analysis.cpue.standardise import standardise as standardise_records
from analysis.errors import DataError


class StandardisedIndex:
    """What `standardise` returns. Print it for the index and the notes."""

    def __init__(self, result: Standardised, given: int, notes: Sequence[str]) -> None:
        self.index: pd.DataFrame = result.index[["year", "cpue", "se"]]
        """`year, cpue, se`, in units of catch over effort."""
        reference = first_levels(result.positive.records)
        rows = [coefficients(model, reference).assign(part=model.part) for model in result.parts]
        self.coefficients: pd.DataFrame = pd.concat(rows, ignore_index=True)[
            ["part", "name", "estimate", "se"]
        ].rename(columns={"name": "term"})
        """`part, term, estimate, se`. A level, such as `island[T.Oahu]`, is compared with its factor's first."""
        self.candidates: pd.DataFrame = result.models.reindex(
            columns=["part", "model", "selected", "log_likelihood", "aic", "delta_aic", "note"]
        )
        """Every formula that was tried for each part, with the reason where one could not be fitted."""
        chosen = self.candidates[self.candidates["selected"]].reset_index(drop=True)
        self.models: pd.DataFrame = chosen[["part", "log_likelihood", "aic"]]
        """`part, log_likelihood, aic` of the models that give the index. The positive part's is of log catch."""
        self.variances: pd.DataFrame = variances(result)[["part", "term", "sd"]]
        """`part, term, sd` of each random intercept and of the residual."""
        self.rows_used: int = len(result.records)
        """The records in the fit."""
        self.rows_left_out: int = given - self.rows_used
        """The records that are not. The notes say why."""
        self.notes: list[str] = list(notes)
        """What was left out or assumed."""

    def __repr__(self) -> str:
        chosen = self.candidates[self.candidates["selected"]]
        return "\n".join(
            [
                f"Standardised CPUE from {self.rows_used:,} records.",
                *(f"{row.part}: {row.model}" for row in chosen.itertuples()),
                self.index.to_string(index=False, float_format="{:.4g}".format),
                *(f"Note: {note}" for note in self.notes),
            ]
        )


def standardise(
    records: pd.DataFrame,
    catch: str = "catch",
    effort: str | None = None,
    year: str = "year",
    terms: str | Sequence[str] = "year",
    family: Literal["delta_lognormal", "lognormal"] = "delta_lognormal",
    *,
    fisher: str | None = None,
    area: str = "area",
    area_weights: Mapping[Any, float] | None = None,
    separation: Literal["refuse", "allow"] = "refuse",
    leave_out_years: Sequence[int] = (),
) -> StandardisedIndex:
    """Make an index of abundance from records of catch and effort, as an assessment's `[[index]]` table does.

    Args:
        records: A row for each trip, set or interview, those that caught nothing included. Rows with a blank
            in a column that is used are left out and counted.
        catch: The column of catch.
        effort: The column of effort. Without one, each record is one unit.
        year: The column of years. It is always in the model, as a factor.
        terms: A formula such as `"island + log(depth_m) + (1|captain)"`, or several for AIC to choose among.
            Text columns are factors and numeric ones slopes, unless written `C(column)`. A random term applies
            to both parts.
        family: `delta_lognormal` models the chance of a catch as well as its size.
        fisher: The column by which the index's errors are clustered. Left out, it is that of the random
            intercept with most levels, other than the area's.
        area: The factor that `area_weights` weight.
        area_weights: Each area's weight in the index. Left out, they are equal.
        separation: `allow` takes the chance of a catch as 1 or 0 in a level that always or never catches.
        leave_out_years: Years whose records are not used.

    Raises:
        DataError: The records or the model cannot be used. The message names the column or level.
    """
    keys: dict[str, Any] = {"terms" if isinstance(terms, str | None) else "candidates": terms}
    weights = (
        {} if area_weights is None else {_label(key): value for key, value in dict(area_weights).items()}
    )
    try:
        model = CpueModel(
            **keys,
            family=family,
            area_weights=weights,
            separation=separation,
            leave_out_years=tuple(leave_out_years),
        )
    except ValidationError as error:
        problem = error.errors()[0]
        key = "".join(f"`{name}`: " for name in problem["loc"][:1]).replace("candidates", "terms")
        raise DataError(f"{key}{problem['msg'].removeprefix('Value error, ')}.") from None
    fisher = fisher or _likeliest_fisher(records, model, (year, YEAR, area))
    try:
        result = standardise_records(records, model, Columns(catch, effort, year, fisher, area))
    except TooFewRecords as reason:
        raise DataError(f"No index can be made: {reason}.") from None
    errors = (
        f"The standard errors allow for the records of one `{fisher}` being alike."
        if fisher
        else "No `fisher` is named, so the standard errors do not allow for one fisher's records being alike."
    )
    fitted = StandardisedIndex(result, len(records), [*result.notes, errors])
    if not result.links.years.all() or not all(sd for part in result.parts for sd in part.sds.values()):
        warnings.warn(" ".join(result.notes), RuntimeWarning, stacklevel=2)
    return fitted


def _label(area: object) -> str:
    return str(int(area) if isinstance(area, float) and area.is_integer() else area)


def _likeliest_fisher(records: pd.DataFrame, model: CpueModel, apart_from: Sequence[str]) -> str | None:
    groups = [term.variables for formula in model.formulas for term in parse(formula) if term.random]
    names = [
        first.text for first, *rest in groups if first.is_column and not rest and first.text not in apart_from
    ]
    require(records, names, "records")
    return max(names, key=lambda name: records[name].nunique(), default=None)
