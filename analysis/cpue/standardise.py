"""From trips to an index for each period, with the evidence for it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analysis.cpue.anova import type_iii
from analysis.cpue.coefficients import shareable
from analysis.cpue.fit import Fit, fit
from analysis.cpue.index import index, nominal
from analysis.cpue.influence import influence, steps
from analysis.cpue.link import Links, link
from analysis.cpue.presence import combine, presence
from analysis.cpue.residuals import residuals
from analysis.cpue.select import select
from analysis.cpue.settings import INTERACTION, NOMINAL, SINGLE_SERIES, Period, Standardisation, terms_of
from analysis.errors import DataError

TRIP_COLUMNS = ["year", "quarter", "area", "license", "catch"]
_LEVEL_NAMES = {
    "area": "areas",
    "quarter": "quarters",
    INTERACTION: "area-quarter cells",
    "license": "licences",
}


@dataclass
class Standardised:
    """Every table has a `series` column: a period's name, `nominal` or `single_series`."""

    notes: list[str] = field(default_factory=list)
    """What was left out, and why."""
    _parts: dict[str, list[pd.DataFrame]] = field(default_factory=lambda: defaultdict(list))

    def add(self, series: str, **tables: pd.DataFrame) -> None:
        for name, table in tables.items():
            if len(table):
                self._parts[name].append(table.assign(series=series))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Index, years, models, terms, coefficients, steps, influence and residuals, if they have rows."""
        return {name: pd.concat(parts, ignore_index=True) for name, parts in self._parts.items()}

    @property
    def indices(self) -> pd.DataFrame:
        """`series, year, cpue, se` of the periods, without the indices made for comparison."""
        rows = self.tables.get("index", pd.DataFrame(columns=["series", "year", "cpue", "se"]))
        return rows[~rows["series"].isin([NOMINAL, SINGLE_SERIES])].reset_index(drop=True)


def standardise(
    trips: pd.DataFrame, settings: Standardisation, progress: Callable[[str], None] = lambda message: None
) -> Standardised:
    """`trips` has `TRIP_COLUMNS`. A catch may be zero only with the delta-lognormal option."""
    trips = _checked(trips, settings.delta_lognormal)
    result = Standardised()
    covered = np.zeros(len(trips), dtype=bool)
    for period in settings.periods:
        within = trips["year"].between(*period.span).to_numpy()
        covered |= within
        progress(f"standardising CPUE: {period.name}")
        _period(trips[within], period, settings.delta_lognormal, result)
    if not covered.all():
        result.notes.append(
            f"No CPUE period covers {spans(trips['year'][~covered])}, so those trips are not used."
        )
    if covered.any():
        progress("standardising CPUE: comparison indices")
        _comparisons(trips[covered], settings, result)
    return result


def spans(years: Iterable[int]) -> str:
    """For a sentence: "1990-1993, 1997"."""
    unique = np.unique(list(years))
    runs = np.split(unique, np.flatnonzero(np.diff(unique) > 1) + 1)
    return ", ".join(f"{run[0]}" if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)


def _checked(trips: pd.DataFrame, zeros_allowed: bool) -> pd.DataFrame:
    for column in TRIP_COLUMNS:
        if column not in trips:
            raise DataError(f"The trips have no `{column}` column. They need {', '.join(TRIP_COLUMNS)}.")
        if blank := int(trips[column].isna().sum()):
            raise DataError(f"`{column}` is blank in {blank:,} of the trips. Fill it in or leave them out.")
    catch = trips["catch"].astype(float)
    if (wrong := ~np.isfinite(catch) | (catch < 0)).any():
        raise DataError(
            f"Trips in {spans(trips['year'][wrong])} have a negative or infinite catch. Correct them."
        )
    if not zeros_allowed and (catch == 0).any():
        raise DataError(
            f"Trips in {spans(trips['year'][catch == 0])} caught nothing, and zero has no logarithm. "
            "Leave them out, or set delta_lognormal = true."
        )
    # A fixed order makes every sum, and so every digit, independent of how the trips arrived.
    return trips[TRIP_COLUMNS].assign(catch=catch).sort_values(TRIP_COLUMNS, ignore_index=True)


def _period(trips: pd.DataFrame, period: Period, delta: bool, result: Standardised) -> None:
    positive = trips[trips["catch"] > 0]
    left_out = f"The CPUE period '{period.name}' is left out:"
    if positive["year"].nunique() < 2:
        found = "no trips" if trips.empty else "no trips with a catch"
        found = (
            found
            if positive.empty
            else f"catches in {spans(positive['year'])} only, and an index needs two years"
        )
        result.notes.append(f"{left_out} it has {found}.")
        return
    model, models = select([fit(positive, terms_of(formula)) for formula in period.candidates])
    result.add(period.name, models=models)
    if model is None:
        result.notes.append(
            f"{left_out} each candidate fits its trips exactly, so no error can be measured. "
            "Load more trips, or give it a candidate with fewer terms."
        )
        return
    links = link(model)
    if links.linked["year"].sum() < 2:
        result.notes.append(
            f"{left_out} no licence or area links any two of its years ({spans(positive['year'])}) under "
            f"{model.formula}. If licences changed every year, take license out of its candidates."
        )
        return
    result.notes += _cautions(period.name, trips, model, links, models)
    values = _index(trips, model, links, delta)
    years = _counts(trips).merge(values, on="year", how="left")
    counted = _counts(positive)[["year", "fisher_count"]]
    result.add(
        period.name,
        index=values[["year", "cpue", "se"]].merge(counted),
        years=years.assign(is_indexed=years["cpue"].notna()).drop(columns=["cpue", "se"]),
        terms=type_iii(model, positive),
        coefficients=shareable(model, positive),
        steps=steps(model, positive, links).merge(counted),
        influence=influence(model, links).merge(counted),
        residuals=residuals(model, positive),
    )


def _index(trips: pd.DataFrame, model: Fit, links: Links, delta: bool) -> pd.DataFrame:
    positive = index(model, links)
    return combine(positive, presence(trips, model, links)) if delta else positive


def _counts(trips: pd.DataFrame) -> pd.DataFrame:
    return trips.groupby("year")["license"].agg(trip_count="size", fisher_count="nunique").reset_index()


def _cautions(
    name: str, trips: pd.DataFrame, model: Fit, links: Links, models: pd.DataFrame
) -> Sequence[str]:
    years = model.design.terms["year"].levels
    notes = []
    if not links.linked["year"].all():
        notes.append(
            f"The CPUE index '{name}' has no value for {spans(years[~links.linked['year']])}: no licence or "
            "area links those trips to the other years, so abundance cannot be told from who fished and where."
        )
    if empty := set(trips["year"]) - set(years):
        notes.append(f"The CPUE index '{name}' has no value for {spans(empty)}: no trip caught anything.")
    apart = [
        f"{(~linked).sum():,} of {len(linked):,} {_LEVEL_NAMES[term]}"
        for term, linked in links.linked.items()
        if term != "year" and not linked.all()
    ]
    if apart:
        notes.append(
            f"The CPUE index '{name}' leaves {' and '.join(apart)} out of its average, because their effects "
            "cannot be separated from the others. Their trips stay in the fit."
        )
    if (other := models["model"].iloc[models["aic_likelihood"].argmin()]) != model.formula:
        notes.append(
            f"For the CPUE period '{name}' the usual AIC prefers {other}. The index uses {model.formula}, "
            "which the AIC of Brodziak et al. (2014) prefers."
        )
    return notes


def _comparisons(trips: pd.DataFrame, settings: Standardisation, result: Standardised) -> None:
    positive = trips[trips["catch"] > 0]
    counted = _counts(positive)[["year", "fisher_count"]]
    result.add(NOMINAL, index=nominal(trips).merge(counted, how="left").fillna({"fisher_count": 0}))
    if positive["year"].nunique() < 2:
        return
    model = fit(positive, terms_of(settings.single_series))
    links = link(model)
    if model.is_exact or links.linked["year"].sum() < 2:
        result.notes.append(f"There are too few trips for a single-series CPUE index by {model.formula}.")
        return
    if not links.linked["year"].all():
        unlinked = model.design.terms["year"].levels[~links.linked["year"]]
        result.notes.append(
            f"The single-series index lacks {spans(unlinked)}, which nothing links to the other years."
        )
    values = _index(trips, model, links, settings.delta_lognormal)
    result.add(SINGLE_SERIES, index=values[["year", "cpue", "se"]].merge(counted))
