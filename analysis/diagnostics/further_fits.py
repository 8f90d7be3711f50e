"""The diagnostics that refit the model: sensitivities, leave-one-index-out, peels and hindcasts."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from analysis.diagnostics import retrospective
from analysis.diagnostics.base_fit import gate_record
from analysis.diagnostics.settings import DiagnosticSettings
from analysis.diagnostics.variants import STAND_IN, Variant, leave_one_out, reference_of, sensitivities
from analysis.errors import DataError
from analysis.production import design, summaries
from analysis.production.posterior import Fit, Posterior

Refit = Callable[[Sequence[Variant]], Sequence[Fit]]
Advise = Callable[[Mapping[str, Posterior]], dict[str, pd.DataFrame]]

_PARAMETERS = ("r", "k", "shape", "p1", "msy", "b_msy", "h_msy")
_BY_YEAR = ("biomass", "harvest_rate", "b_over_bmsy", "h_over_hmsy")


def further_diagnostics(
    base: Fit,
    settings: DiagnosticSettings,
    refit: Refit,
    own: Sequence[Variant] = (),
    *,
    average: Posterior | None = None,
    advise: Advise = lambda models: {},
) -> dict[str, pd.DataFrame]:
    """Rows for the result tables of the same names. A fit that misses the gate appears in `fits` alone.

    Where an `average` of models gives the advice, `base` stands in for it. `advise` makes further tables from
    the posteriors that are compared, by scenario.
    """
    data, model = base.data, base.model
    peels = retrospective.peels(data, model, settings.peels if len(data.used) else 0)
    alternatives = [*sensitivities(data, model, settings), *own, *leave_one_out(data, model)]
    variants = [_checked(variant) for variant in (*alternatives, *(peel.variant for peel in peels))]
    names = ["base", *([STAND_IN] if average else []), *(variant.scenario for variant in variants)]
    if twice := [name for name in names if names.count(name) > 1]:
        raise DataError(f"Two models are named `{twice[0]}`. Give that sensitivity another name.")
    fittable = [variant for variant in variants if variant.obstacle is None]
    fits = dict(zip((variant.scenario for variant in fittable), refit(fittable), strict=True))
    usable = {scenario: fit for scenario, fit in fits.items() if fit.convergence.passed}
    tables = {"fits": pd.DataFrame([_record(variant, fits.get(variant.scenario)) for variant in variants])}
    if alternatives:
        models: dict[str, Posterior] = {"base": average, STAND_IN: base} if average else {"base": base}
        models |= {v.scenario: usable[v.scenario] for v in alternatives if v.scenario in usable}
        tables |= _compared(models) | advise(models)
    if peels:
        tables |= _peeled(
            base, [(p, usable[p.variant.scenario]) for p in peels if p.variant.scenario in usable]
        )
    return tables


def _checked(variant: Variant) -> Variant:
    try:
        design.check_fittable(variant.data, variant.model)
    except DataError as error:
        return replace(variant, obstacle=str(error))
    return variant


def _record(variant: Variant, fit: Fit | None) -> dict[str, object]:
    outcome = gate_record(fit) if fit else {"converged": False, "note": variant.obstacle}
    return {
        "scenario": variant.scenario,
        "purpose": variant.purpose,
        "description": variant.description,
    } | outcome


def _compared(models: Mapping[str, Posterior]) -> dict[str, pd.DataFrame]:
    rows = pd.concat(
        [_key_figures(model).assign(scenario=name) for name, model in models.items()], ignore_index=True
    )
    reference = rows[rows["scenario"] == reference_of(models)].set_index("quantity")
    for column, change in (("value", "change"), ("median", "median_change")):
        ratio = rows[column] / rows["quantity"].map(reference[column]).replace(0, np.nan)
        rows[change] = (ratio - 1).mask(rows["quantity"].str.startswith("p_"))
    tables = {"sensitivities": rows}
    if others := [
        summaries.estimates(m).assign(scenario=name) for name, m in models.items() if name != "base"
    ]:
        tables["estimates"] = pd.concat(others, ignore_index=True)
    return tables


def _key_figures(fit: Posterior) -> pd.DataFrame:
    status, last = summaries.stock_status(fit).iloc[0], len(fit.data.years) - 1
    rows = []
    for name in (*_PARAMETERS, *_BY_YEAR):
        draws, year = (fit[name][..., last], status["year"]) if name in _BY_YEAR else (fit[name], None)
        rows.append((name, year, status.get(name, draws.mean()), np.median(draws), fit.unit(name)))
    rows += [(name, status["year"], status[name], np.nan, None) for name in ("p_overfished", "p_overfishing")]
    columns = ["quantity", "year", "value", "median", "unit"]
    return pd.DataFrame(rows, columns=columns).astype({"year": "Int64"})


def _peeled(base: Fit, peels: Sequence[tuple[retrospective.Peel, Fit]]) -> dict[str, pd.DataFrame]:
    paths = retrospective.retrospectives(_medians(base), {peel.number: _medians(fit) for peel, fit in peels})
    forecasts = [
        retrospective.hindcasts(peel, np.median(fit.flat("predicted_index"), axis=0), base.data)
        for peel, fit in reversed(peels)
    ]
    tables = {"retrospectives": paths, "mohns_rho": retrospective.mohns_rho(paths)}
    if any(len(rows) for rows in forecasts):
        hindcasts = pd.concat(forecasts, ignore_index=True)
        tables |= {"hindcasts": hindcasts, "hindcast_skill": retrospective.hindcast_skill(hindcasts)}
    return tables


def _medians(fit: Fit) -> pd.DataFrame:
    years = fit.data.years
    return pd.concat(
        pd.DataFrame({"year": years, "median": np.median(fit.flat(name), axis=0)[: len(years)]}).assign(
            quantity=name, unit=fit.unit(name)
        )
        for name in retrospective.QUANTITIES
    )
