"""Fits the grids of priors in one batch, and tables their ranking and average."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from analysis.production import summaries
from analysis.production.fit import FitJob, begin_fits, fit_many
from analysis.production.posterior import Fit, mix
from analysis.territory.grid.average import averaged, stand_in, weighted
from analysis.territory.grid.ranking import pairs_of, rank_fits
from analysis.territory.grid.settings import Pair, model_at, pair_text
from analysis.threads import in_threads
from methods.method import RunOptions, Stage
from methods.production.stages import Average
from methods.territory.series import model_data, rows_of
from methods.territory.settings import SeriesName, TerritorySettings
from reports.frame.formats import listed

AVERAGED = "averaged"


@dataclass(frozen=True)
class Grid:
    stage: Stage
    base: Fit
    """The model that the settings name, or else the one that stands in for the average."""
    average: Average | None
    """None where no model converged."""


def begin_grids(settings: TerritorySettings, frame: pd.DataFrame, options: RunOptions) -> None:
    grids = _grids(settings, frame, options.full)
    begin_fits(list(_jobs(settings, frame, grids, options.seed).values()), options.cache)


def fit_grids(settings: TerritorySettings, frame: pd.DataFrame, options: RunOptions) -> Grid:
    fits = _fit(settings, frame, options)
    ranked = {name: rank_fits(grid, settings.grid.credible_delta) for name, grid in fits.items()}
    own, ranks = fits[settings.assessed], ranked[settings.assessed]
    named = settings.grid.advising
    for name, rows in ranked.items():
        prefix = "" if name == settings.assessed else f"{name}_"
        rows["series"] = name
        rows["scenario"] = [f"{prefix}k{k:.12g}_p{p1:.12g}" for k, p1 in pairs_of(rows)]
    if named:
        ranks.loc[pairs_of(ranks).index(named), "scenario"] = "base"
    table = pd.concat(ranked.values(), ignore_index=True)
    if not ranks["converged"].any():
        return Grid(Stage("grid", {"prior_grid": table}), own[named or pairs_of(ranks)[0]], None)
    members = weighted(own, ranks)
    average, others = averaged(members), table[table["converged"] & (table["scenario"] != "base")]
    estimates = in_threads(
        lambda row: _estimates(fits[row.series][row.prior_k_lb, row.prior_p1]).assign(scenario=row.scenario),
        others.itertuples(),
    )
    status = summaries.stock_status(average).assign(scenario=AVERAGED)
    tables = {
        "prior_grid": table,
        "estimates": pd.concat(
            [summaries.estimates(average).assign(scenario=AVERAGED), *estimates], ignore_index=True
        ),
        "stock_status": status,
    }
    base = named or stand_in(own, ranks, average)
    stage = Stage("grid", tables, notes=_notes(table))
    return Grid(stage, own[base], Average(average, members, f"Model {pair_text(base)}"))


def _grids(
    settings: TerritorySettings, frame: pd.DataFrame, full: bool
) -> dict[SeriesName, tuple[Pair, ...]]:
    grids = {settings.assessed: settings.grid.pairs}
    if full:
        present = set(frame["series"])
        grids |= {name: own.pairs for name, own in settings.series.items() if own.pairs and name in present}
    return grids


def _jobs(
    settings: TerritorySettings, frame: pd.DataFrame, grids: dict[SeriesName, tuple[Pair, ...]], seed: int
) -> dict[tuple[SeriesName, Pair], FitJob]:
    data = {name: model_data(_landed(rows_of(frame, name))) for name in grids}
    # A low P1 is slowest to sample. Starting with those keeps the workers busy to the end.
    order = sorted(
        ((name, pair) for name, pairs in grids.items() for pair in pairs), key=lambda job: job[1][1]
    )
    return {
        (name, pair): FitJob(data[name], model_at(settings.model_of(name), pair), settings.sampler, seed)
        for name, pair in order
    }


def _fit(
    settings: TerritorySettings, frame: pd.DataFrame, options: RunOptions
) -> dict[SeriesName, dict[Pair, Fit]]:
    grids = _grids(settings, frame, options.full)
    jobs = _jobs(settings, frame, grids, options.seed)
    fits = fit_many(
        list(jobs.values()),
        workers=options.workers,
        scheduler=options.scheduler,
        cache=options.cache,
        progress=options.progress,
    )
    done = dict(zip(jobs, fits, strict=True))
    return {name: {pair: done[name, pair] for pair in pairs} for name, pairs in grids.items()}


def _landed(rows: pd.DataFrame) -> pd.DataFrame:
    years = rows.dropna(subset="origin")["year"]
    return rows[rows["year"].between(years.min(), years.max())]


def _estimates(fit: Fit) -> pd.DataFrame:
    """With the gate's R-hat and ESS. Taking them again for every yearly quantity would cost as much as the fit."""
    rows = summaries.estimates(mix([fit], [1])).drop(columns=["r_hat", "ess_bulk"])
    return rows.merge(fit.convergence.table.drop(columns="ess_tail"), how="left")


def _notes(table: pd.DataFrame) -> list[str]:
    notes = [
        f"The base model is not in the credible set: its AIC is {delta:.1f} above the best. Review `grid.base`."
        for delta in table.query("scenario == 'base' and converged and not credible")["delta_aic"]
    ]
    for name, rows in table[~table["converged"]].groupby("series", sort=False):
        pairs = listed(map(pair_text, pairs_of(rows)))
        notes.append(
            f"Left out of the ranking and average of series `{name}`, for want of a converged fit: {pairs}. "
            "A model with a low P1 has a second, depleted mode, so without it the average may look healthier. "
            "Raise `sampler.draws` to bring it in."
        )
    return notes
