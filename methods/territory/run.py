"""One run of a territory's assessment, stage by stage."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from analysis.production.posterior import Posterior
from analysis.production.projection import project
from methods.method import Inputs, RunOptions, Stage
from methods.production.cautions import of_advice, with_cautions
from methods.production.projection_stage import projection_stage
from methods.production.stages import diagnostics_stage, fit_stage
from methods.territory.cautions import of_grid
from methods.territory.findings import average_sentence, index_sentences
from methods.territory.grid_stage import AVERAGED, fit_grids
from methods.territory.index_stage import index_stage
from methods.territory.series import model_frames, rows_of
from methods.territory.settings import TerritorySettings


def run_stages(settings: TerritorySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    frame = inputs.frames["series"]
    # Taken first, so that a fault in a series costs no wait. It is yielded late, as its finding is the lesser.
    index_method = index_stage(settings, frame)
    grid = fit_grids(settings, frame, options)
    yield grid.stage
    average = None if settings.grid.advising else grid.average
    frames = model_frames(rows_of(frame, settings.assessed))
    fitted = fit_stage(grid.base, frames, settings.point_estimate, average)
    yield fitted
    if grid.average is None:
        return
    projected = _with_averaged_limits(
        projection_stage(average.posterior if average else grid.base, settings.projection, options),
        grid.average.posterior,
        settings,
        options,
    )
    statuses = pd.concat(stage.tables["stock_status"] for stage in (fitted, grid.stage))
    tables = {**index_method.tables, **fitted.tables, **projected.tables, "stock_status": statuses}
    ranks = rows_of(grid.stage.tables["prior_grid"], settings.assessed)
    yield with_cautions(
        replace(projected, headline=[*projected.headline, average_sentence(grid.stage, settings.assessed)]),
        [*of_advice(tables, settings.point_estimate), *of_grid(ranks, tables)],
    )
    status = rows_of(index_method.tables["index_status"], settings.assessed)
    yield replace(index_method, headline=index_sentences(status, fitted.tables["stock_status"].iloc[0]))
    yield diagnostics_stage(grid.base, fitted, settings, options, average=average)


def _with_averaged_limits(
    projected: Stage, average: Posterior, settings: TerritorySettings, options: RunOptions
) -> Stage:
    """The average's limits after the `base` bridge catch join those of the base model."""
    bridge = {name: catches for name, catches in settings.projection.bridge_catches.items() if name == "base"}
    projection = settings.projection.model_copy(update={"bridge_catches": bridge, "harvest_rates": ()})
    limits = project(average, projection, seed=options.seed).limits.assign(scenario=AVERAGED)
    both = pd.concat([projected.tables["catch_limits"], limits], ignore_index=True)
    return replace(projected, tables={**projected.tables, "catch_limits": both})
