"""One run of a territory's assessment, stage by stage."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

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
from methods.territory.standardised_cpue import standardised


def run_stages(settings: TerritorySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    frame = inputs.frames["series"]
    if settings.standardises:
        cpue, frame = standardised(settings, inputs, options)
        yield cpue
    # Taken first, so that a fault in a series costs no wait. It is yielded late, as its finding is the lesser.
    index_method = index_stage(settings, frame)
    frames = model_frames(rows_of(frame, settings.assessed))
    settings.advice.period(settings.projection, frames["catch"]["year"].max())
    grid = fit_grids(settings, frame, options)
    yield grid.stage
    average = None if settings.grid.advising else grid.average
    fitted = fit_stage(grid.base, frames, settings.point_estimate, average)
    yield fitted
    if grid.average is None:
        return
    advised, others = average.posterior if average else grid.base, {AVERAGED: grid.average.posterior}
    projected = projection_stage(advised, settings.projection, options, settings.advice, others)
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
