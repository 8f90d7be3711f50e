"""From a fitted model to result tables, checks and findings. Any method that fits the model can call these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import pandas as pd

from analysis.diagnostics.base_fit import base_diagnostics, gate_record
from analysis.diagnostics.further_fits import further_diagnostics
from analysis.diagnostics.prior_influence import mean_influence
from analysis.diagnostics.scorecard import scorecard
from analysis.diagnostics.settings import DiagnosticSettings
from analysis.diagnostics.value_influence import worst_left_out
from analysis.diagnostics.variants import STAND_IN, Variant, forms_of_q
from analysis.production import summaries
from analysis.production.data import SURVEY
from analysis.production.densities import Members, densities
from analysis.production.fit import FitJob, fit_many
from analysis.production.posterior import Fit, Posterior
from analysis.production.settings import ProjectionSettings, SamplerSettings
from methods.method import RunOptions, Stage
from methods.production import cautions, findings
from methods.production.sensitivity_limits import range_sentences, sensitivity_tables
from methods.production.settings import PointEstimate
from warehouse.checks import Check

_GATE = {
    "r_hat": "the chains agree",
    "ess_bulk": "there are enough effective draws",
    "ess_tail": "there are enough effective draws in the tails",
    "divergences": "few transitions diverged",
    "collapse": "the stock could yield its catch",
}
_NO_INDEX = (
    "There is no index of abundance, so the status and the limits rest on the catch and the priors alone."
)


class StageSettings(Protocol):
    """The keys that every assessment file with a production model has."""

    @property
    def point_estimate(self) -> PointEstimate: ...
    @property
    def sampler(self) -> SamplerSettings: ...
    @property
    def projection(self) -> ProjectionSettings: ...
    @property
    def diagnostics(self) -> DiagnosticSettings: ...


@dataclass(frozen=True)
class Average:
    """An average of models that gives the advice. One fit stands in for it in the diagnostics that need a fit."""

    posterior: Posterior
    members: Members
    stand_in: str
    """Which fit that is, for the report."""


def fit_stage(
    fit: Fit,
    frames: Mapping[str, pd.DataFrame],
    point: PointEstimate = "mean",
    average: Average | None = None,
) -> Stage:
    """The base model. `frames` has `catch`, and may have `index`: see `source.py` for their columns.

    Either may add `fisher_count`.
    """
    advised, members = (average.posterior, average.members) if average else (fit, [(fit, 1.0)])
    tables = {
        "estimates": summaries.estimates(advised),
        "stock_status": summaries.stock_status(advised),
        "kobe_draws": summaries.kobe_cloud(advised),
        "densities": densities(advised, members=members),
    }
    tables = {name: rows.assign(scenario="base") for name, rows in tables.items()}
    tables |= base_diagnostics(fit, advised if average else None)
    tables["prior_influence"] = mean_influence(members)
    tables["catch_used"] = frames["catch"].drop(columns="source", errors="ignore")
    tables["index_fits"] = _with_labels(tables["index_fits"], frames.get("index"), fit.data.unit)
    if not fit.convergence.passed:
        tables["scorecard"] = scorecard(tables)  # the run ends here
    notes = [*fit.data.notes, *_index_notes(fit, tables["stock_status"].iloc[0])]
    if average:
        notes.append(
            f"{average.stand_in} is the credible one nearest the average. It stands in for the average in the "
            "tests of chains and in the further fits of --full."
        )
    return Stage(
        "fit",
        tables,
        checks=[Check("convergence", _GATE[c.name], c.passed, c.detail) for c in fit.convergence.checks],
        notes=[*notes, *cautions.process_notes(tables["prior_influence"])],
        headline=[
            *findings.status_sentences(tables["stock_status"].iloc[0], tables["estimates"], point),
            *([_NO_INDEX] if fit.data.used.empty else []),
            findings.msy_sentence(tables["estimates"], point),
        ],
        draws=advised.draws,
        sampling_seconds=fit.sampling_seconds,
        posterior=fit.to_arviz,
    )


def diagnostics_stage(
    fit: Fit,
    fitted: Stage,
    settings: StageSettings,
    options: RunOptions,
    own: Sequence[Variant] = (),
    average: Average | None = None,
) -> Stage:
    """The scorecard of the model whose `fit_stage` is `fitted`; in a full run, the further fits too."""
    tables = _further_tables(fit, settings, options, own, average) if options.full else {}
    if "hindcasts" in tables:
        tables["hindcasts"] = _with_fewest_fishers(tables["hindcasts"], fitted.tables["index_fits"])
    fits = pd.concat([fitted.tables["fits"], tables.get("fits")], ignore_index=True)
    judged = {**fitted.tables, **tables, "fits": fits}
    if "sensitivities" in tables and settings.point_estimate == "median":
        judged["sensitivities"] = tables["sensitivities"].assign(change=lambda rows: rows["median_change"])
    tables["scorecard"] = scorecard(judged)
    left_out = ", ".join(fits.loc[~fits["converged"].astype(bool), "scenario"])
    ranges = range_sentences(tables["sensitivity_limits"], fits) if "sensitivity_limits" in tables else []
    return Stage(
        "diagnostics",
        tables,
        notes=[f"Left out of the diagnostics, having missed the gate: {left_out}."] if left_out else [],
        headline=[*ranges, findings.scorecard_sentence(tables["scorecard"])],
    )


def _further_tables(
    fit: Fit, settings: StageSettings, options: RunOptions, own: Sequence[Variant], average: Average | None
) -> dict[str, pd.DataFrame]:
    # Extra draws steady the advice, which no further fit gives, and a second retry can cost as much as the
    # whole batch. The gate is the same.
    sampler, chosen = settings.sampler, settings.diagnostics
    limits = {"draws": min(sampler.draws, SamplerSettings().draws), "retries": min(sampler.retries, 1)}
    shorter = sampler.model_copy(update=limits)

    def refit(variants: Sequence[Variant]) -> list[Fit]:
        return fit_many(
            [FitJob(variant.data, variant.model, shorter, options.seed) for variant in variants],
            workers=options.workers,
            scheduler=options.scheduler,
            cache=options.cache,
            progress=options.progress,
        )

    influence, without_values = worst_left_out(fit, chosen.influential_values)
    q_forms = forms_of_q(fit.data, fit.model) if chosen.q_forms else ()
    tables = further_diagnostics(
        fit,
        chosen,
        refit,
        [*q_forms, *own, *without_values],
        average=average.posterior if average else None,
        advise=lambda models: sensitivity_tables(models, settings.projection, options),
    )
    if average:
        description = f"{average.stand_in}, standing in for the average"
        record = {"scenario": STAND_IN, "purpose": STAND_IN, "description": description} | gate_record(fit)
        tables["fits"] = pd.concat([pd.DataFrame([record]), tables["fits"]], ignore_index=True)
    return tables | {"index_influence": influence}


def _index_notes(fit: Fit, status: pd.Series) -> list[str]:
    if fit.data.used.empty:
        return [_NO_INDEX]
    last = fit.data.used["year"].max()
    if last < status["year"]:
        return [
            f"The last index is of {last}; the status in {status['year']:.0f} is carried forward by the catch."
        ]
    return []


def _with_labels(index_fits: pd.DataFrame, index: pd.DataFrame | None, unit: str | None) -> pd.DataFrame:
    keys, labels = ["series", "year"], ["unit", "fisher_count"]
    if index is None or index.empty:
        return index_fits.assign(unit=unit, fisher_count=float("nan"))
    rows = index_fits.merge(index.reindex(columns=keys + labels), on=keys, how="left")
    is_absolute = (rows["series"] == SURVEY) & (SURVEY not in set(index["series"]))
    return rows.assign(unit=rows["unit"].astype(object).mask(is_absolute, unit))


def _with_fewest_fishers(hindcasts: pd.DataFrame, index_fits: pd.DataFrame) -> pd.DataFrame:
    """A hindcast shows its own year's observation and the one before."""
    counts = index_fits[["series", "year", "fisher_count"]].astype({"fisher_count": float})
    before = counts.groupby("series")["fisher_count"].shift()
    return hindcasts.merge(counts.assign(fisher_count=counts["fisher_count"].clip(upper=before)), how="left")
