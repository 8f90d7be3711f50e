"""From a fitted model to result tables, checks and findings. Any method that fits the model can call these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from analysis.diagnostics.base_fit import base_diagnostics
from analysis.diagnostics.further_fits import further_diagnostics
from analysis.diagnostics.scorecard import scorecard
from analysis.diagnostics.settings import DiagnosticSettings
from analysis.diagnostics.variants import Variant
from analysis.production import summaries
from analysis.production.data import SURVEY
from analysis.production.densities import densities
from analysis.production.fit import FitJob, fit_many
from analysis.production.posterior import Fit
from analysis.production.settings import SamplerSettings
from methods.method import RunOptions, Stage
from methods.production import findings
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


def fit_stage(fit: Fit, frames: Mapping[str, pd.DataFrame], point: PointEstimate = "mean") -> Stage:
    """The base model. `frames` has `catch`, and may have `index`: see `source.py` for their columns.

    Either may add `fisher_count`.
    """
    tables = {
        "estimates": summaries.estimates(fit),
        "stock_status": summaries.stock_status(fit),
        "kobe_draws": summaries.kobe_cloud(fit),
        "densities": densities(fit),
    }
    tables = {name: rows.assign(scenario="base") for name, rows in tables.items()} | base_diagnostics(fit)
    tables["catch_used"] = frames["catch"].drop(columns="source", errors="ignore")
    tables["index_fits"] = _with_labels(tables["index_fits"], frames.get("index"), fit.data.unit)
    if not fit.convergence.passed:
        tables["scorecard"] = scorecard(tables)  # the run ends here
    return Stage(
        "fit",
        tables,
        checks=[Check("convergence", _GATE[c.name], c.passed, c.detail) for c in fit.convergence.checks],
        notes=[*fit.data.notes, *_cautions(fit, tables["stock_status"].iloc[0])],
        headline=[
            *findings.status_sentences(tables["stock_status"].iloc[0], tables["estimates"], point),
            *[_NO_INDEX] * fit.data.used.empty,
            findings.msy_sentence(tables["estimates"], point),
        ],
        draws=fit.draws,
        sampling_seconds=fit.sampling_seconds,
        posterior=fit.to_arviz,
    )


def diagnostics_stage(
    fit: Fit,
    fitted: Stage,
    settings: DiagnosticSettings,
    sampler: SamplerSettings,
    options: RunOptions,
    own: Sequence[Variant] = (),
) -> Stage:
    """The scorecard of the model whose `fit_stage` is `fitted`; in a full run, the further fits too."""

    # Extra draws serve the catch limits, which no further fit gives, and a second retry can cost as much as
    # the whole batch. The gate is the same.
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

    tables = further_diagnostics(fit, settings, refit, own) if options.full else {}
    if "hindcasts" in tables:
        tables["hindcasts"] = _with_fewest_fishers(tables["hindcasts"], fitted.tables["index_fits"])
    fits = pd.concat([fitted.tables["fits"], tables.get("fits")], ignore_index=True)
    tables["scorecard"] = scorecard({**fitted.tables, **tables, "fits": fits})
    left_out = fits.loc[~fits["converged"].astype(bool), "scenario"]
    return Stage(
        "diagnostics",
        tables,
        notes=[f"Left out of the diagnostics, having missed the gate: {', '.join(left_out)}."]
        * bool(len(left_out)),
        headline=[findings.scorecard_sentence(tables["scorecard"])],
    )


def _cautions(fit: Fit, status: pd.Series) -> list[str]:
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
