"""From records to one index."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import pandas as pd

from analysis.columns import listed, require
from analysis.cpue import cautions
from analysis.cpue.errors import TooFewRecords
from analysis.cpue.fit import POSITIVE, PRESENCE, Fit
from analysis.cpue.index import confounded_slopes, index
from analysis.cpue.link import Links, link
from analysis.cpue.logistic import fit_logistic
from analysis.cpue.lognormal import ExactFit, fit_lognormal
from analysis.cpue.prepare import prepare
from analysis.cpue.records import Records, spans
from analysis.cpue.reference import reference
from analysis.cpue.select import Selection, select
from analysis.cpue.settings import Columns, CpueModel
from analysis.errors import DataError

UNDETERMINED_CV = 50


@dataclass(frozen=True)
class Standardised:
    records: Records
    positive: Fit
    presence: Fit | None
    """None where the model is lognormal, or every record has a catch."""
    links: Links
    index: pd.DataFrame
    """`year`, `cpue`, `se` and `probability`."""
    models: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The candidates of each part."""
    notes: Sequence[str] = ()
    """What was left out or assumed."""

    @property
    def parts(self) -> list[Fit]:
        return [self.positive] if self.presence is None else [self.positive, self.presence]


def standardise(frame: pd.DataFrame, model: CpueModel, columns: Columns) -> Standardised:
    """Raises `TooFewRecords`, whose message is a clause, or another `DataError`."""
    frame, notes = _without_years(frame, model.leave_out_years, columns)
    prepared = prepare(frame, columns, model.formulas)
    records, candidates = prepared.records, prepared.candidates
    _check(records, model, columns)
    selections = {POSITIVE: select(records.where(records.is_caught), candidates, fit_lognormal)}
    positive, presence = chosen(selections[POSITIVE]), None
    if not records.is_caught.all():
        fit = partial(fit_logistic, allow_separation=model.separation == "allow")
        selections[PRESENCE] = select(records, candidates, fit)
        presence = chosen(selections[PRESENCE])
    _require_variances([positive] if presence is None else [positive, presence])
    result = from_parts(records, positive, presence, model.area_weights, clustered=columns.fisher is not None)
    _require_determined(result)
    models = pd.concat([s.table.assign(part=part) for part, s in selections.items()], ignore_index=True)
    result = replace(result, models=models)
    return replace(result, notes=[*notes, *prepared.notes, *cautions.of_model(result, model, columns)])


def chosen(selection: Selection) -> Fit:
    if selection.best is not None:
        return selection.best
    if faults := [failure for failure in selection.failures if not isinstance(failure, ExactFit)]:
        raise faults[0]
    raise TooFewRecords(
        "each candidate fits its records exactly, so no error can be measured. Load more records, or give it a "
        "candidate with fewer terms"
    )


def from_parts(
    records: Records, positive: Fit, presence: Fit | None, area_weights: Mapping[str, float], clustered: bool
) -> Standardised:
    parts = [positive] if presence is None else [positive, presence]
    terms = [term for part in parts for term in part.terms]
    links = link(parts, reference(positive.records, terms, area_weights))
    if links.years.sum() < 2:
        fixed = [term.name for term in terms if not term.random]
        fishers = sorted(records.identifying.intersection(fixed))
        suspects = [name for part in parts for name in confounded_slopes(part)] or fishers or fixed[1:]
        raise TooFewRecords(
            f"nothing links any two of its years ({spans(links.reference.years)}) under {positive.formula}. If "
            f"it changes only with the year, take {' or '.join(dict.fromkeys(suspects))} out of the model"
        )
    return Standardised(records, positive, presence, links, index(positive, presence, links, clustered))


def require_two_years(years: pd.Series) -> None:
    """`years` are those of the records with a catch."""
    if years.nunique() < 2:
        raise TooFewRecords(f"it has catches in {spans(years)} only, and an index needs two years")


def _without_years(
    frame: pd.DataFrame, years: Sequence[int], columns: Columns
) -> tuple[pd.DataFrame, list[str]]:
    require(frame, [columns.year], "records")
    year = pd.to_numeric(frame[columns.year], errors="coerce")
    if not (unwanted := year.isin(years)).any():
        return frame, []
    named = spans(year[unwanted].astype(int))
    return frame[~unwanted], [f"{unwanted.sum():,} records of {named} are left out by `leave_out_years`."]


def _check(records: Records, model: CpueModel, columns: Columns) -> None:
    year, caught = records.frame["year"], records.is_caught
    if empty := set(year) - set(year[caught]):
        raise DataError(
            f"There is no catch in {spans(empty)}: `{columns.catch}` is zero in every record, and an index of zero "
            f"has no logarithm. Check the records, or set leave_out_years = {sorted(empty)}."
        )
    if model.family == "lognormal" and not caught.all():
        raise DataError(
            f"`{columns.catch}` is zero in {(~caught).sum():,} of the records, of {spans(year[~caught])}, and zero "
            'has no logarithm. Set family = "delta_lognormal", or leave them out.'
        )
    require_two_years(year)
    if model.area_weights and columns.area not in records.codes:
        raise DataError(
            f"`area_weights` is set, but no model has `{columns.area}` as a factor. Add C({columns.area}) and its "
            "interaction with the year to the terms, or remove the weights."
        )


def _require_determined(result: Standardised) -> None:
    """Where a level that always catches meets one that never does, the chance is infinity less infinity."""
    vague = result.index["se"] > UNDETERMINED_CV * result.index["cpue"]
    if result.presence is not None and vague.any():
        raise DataError(
            f"Separation leaves the chance of a catch undetermined in {spans(result.index['year'][vague])} under "
            f"{result.presence.formula}. Use fewer interactions, or merge rare levels."
        )


def _require_variances(parts: Sequence[Fit]) -> None:
    """A variance at zero in one part of two is only noted, since a random term cannot be taken out of one."""
    terms = dict.fromkeys(term for part in parts for term in part.sds)
    if idle := [term.name for term in terms if not any(part.sds.get(term) for part in parts)]:
        raise DataError(
            f"The variance of {listed(idle)} is estimated at zero (a singular fit): its levels differ no more than "
            "chance and the other terms would make them. Take it out of the terms, which gives the same index, or "
            "offer a candidate without it."
        )
