"""The standardisation of Brodziak et al. (2014): an index for each period, from pounds per trip."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from analysis.cpue import cautions
from analysis.cpue.errors import TooFewRecords
from analysis.cpue.evidence import Evidence, index_rows, nominal
from analysis.cpue.fit import POSITIVE, Fit
from analysis.cpue.logistic import fit_logistic
from analysis.cpue.lognormal import ExactFit, fit_lognormal
from analysis.cpue.prepare import Prepared, prepare
from analysis.cpue.records import Records, spans
from analysis.cpue.select import select
from analysis.cpue.settings import NOMINAL, SINGLE_SERIES, Columns, Period, Standardisation
from analysis.cpue.standardise import Standardised, chosen, from_parts, require_two_years
from analysis.errors import DataError

TRIP_COLUMNS = ["year", "quarter", "area", "license", "catch"]
COLUMNS = Columns("catch", fisher="license", factors=("area", "quarter"))
# A great many licences and area-quarter cells always or never catch, and so have no finite effect.
PRESENCE_TERMS = ("year", "area", "quarter")


def standardise_periods(
    trips: pd.DataFrame, settings: Standardisation, progress: Callable[[str], None] = lambda message: None
) -> Evidence:
    """`trips` has `TRIP_COLUMNS`. A catch may be zero only with the delta-lognormal option."""
    _check(trips, settings.delta_lognormal)
    evidence = Evidence()
    covered = np.zeros(len(trips), dtype=bool)
    for period in settings.periods:
        within = trips["year"].between(*period.span).to_numpy()
        covered |= within
        progress(f"standardising CPUE: {period.name}")
        try:
            _period(trips[within], period, settings, evidence)
        except TooFewRecords as reason:
            evidence.notes.append(f"The CPUE period '{period.name}' is left out: {reason}.")
    if not covered.all():
        evidence.notes.append(
            f"No CPUE period covers {spans(trips['year'][~covered])}, so those trips are not used."
        )
    if covered.any():
        progress("standardising CPUE: comparison indices")
        _comparisons(_prepared(trips[covered], [settings.single_series]), settings, evidence)
    return evidence


def aic_from_mse(trips: int, mse: float, parameters: int) -> float:
    """The criterion of the report's Table 8."""
    return float(trips * np.log(mse) + 2 * parameters)


def _criteria(model: Fit) -> dict[str, float]:
    return {
        "aic": aic_from_mse(len(model.response), model.scale, model.rank),
        "aic_likelihood": 2 * (model.rank - model.log_likelihood),
    }


def _check(trips: pd.DataFrame, zeros_allowed: bool) -> None:
    for column in TRIP_COLUMNS:
        if column not in trips:
            raise DataError(f"The trips have no `{column}` column. They need {', '.join(TRIP_COLUMNS)}.")
        if blank := int(trips[column].isna().sum()):
            raise DataError(f"`{column}` is blank in {blank:,} of the trips. Fill it in or leave them out.")
    if not zeros_allowed and (empty := trips["catch"] == 0).any():
        raise DataError(
            f"Trips in {spans(trips['year'][empty])} caught nothing, and zero has no logarithm. "
            "Leave them out, or set delta_lognormal = true."
        )


def _prepared(trips: pd.DataFrame, formulas: Sequence[str]) -> Prepared:
    if trips.empty:
        raise TooFewRecords("it has no trips")
    return prepare(trips, COLUMNS, formulas)


def _period(trips: pd.DataFrame, period: Period, settings: Standardisation, evidence: Evidence) -> None:
    prepared = _prepared(trips, period.candidates)
    caught = prepared.records.where(prepared.records.is_caught)
    if not len(caught):
        raise TooFewRecords("it has no trips with a catch")
    require_two_years(caught.frame["year"])
    selection = select(caught, prepared.candidates, fit_lognormal, _criteria)
    models = selection.table
    evidence.add(period.name, models=models.assign(part=POSITIVE))
    result = _with_presence(prepared.records, chosen(selection), settings)
    evidence.notes += cautions.of_links(result, f"The CPUE index '{period.name}'")
    if (other := models["model"].iloc[models["aic_likelihood"].argmin()]) != result.positive.formula:
        evidence.notes.append(
            f"For the CPUE period '{period.name}' the usual AIC prefers {other}. The index uses "
            f"{result.positive.formula}, which the AIC of Brodziak et al. (2014) prefers."
        )
    evidence.add_index(
        period.name, result, delta=settings.delta_lognormal, residuals_by_term=False, species="deep7"
    )


def _with_presence(records: Records, positive: Fit, settings: Standardisation) -> Standardised:
    terms = [term for term in positive.terms if term.name in PRESENCE_TERMS]
    # A level that never had a catch is outside the positive index as well.
    fished = [np.isin(records.codes[term.name], positive.records.codes[term.name]) for term in terms]
    within = records.where(np.all(fished, axis=0))
    presence = None if within.is_caught.all() else fit_logistic(within, terms, allow_separation=True)
    return from_parts(records, positive, presence, {}, settings.clustered_errors)


def _comparisons(prepared: Prepared, settings: Standardisation, evidence: Evidence) -> None:
    records = prepared.records
    caught = records.where(records.is_caught)
    evidence.add(NOMINAL, index=nominal(records))
    if caught.frame["year"].nunique() < 2:
        return
    try:
        result = _with_presence(records, fit_lognormal(caught, prepared.candidates[0]), settings)
    except (ExactFit, TooFewRecords):
        evidence.notes.append(
            f"There are too few trips for a single-series CPUE index by {settings.single_series}."
        )
        return
    if not result.links.years.all():
        unlinked = result.links.reference.years[~result.links.years]
        evidence.notes.append(
            f"The single-series index lacks {spans(unlinked)}, which nothing links to the other years."
        )
    evidence.add(SINGLE_SERIES, index=index_rows(result))
