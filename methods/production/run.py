"""One run of a production assessment, stage by stage."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import pandas as pd

from analysis.diagnostics.variants import Variant
from analysis.errors import DataError
from analysis.production.design import check_fittable
from analysis.production.fit import fit
from analysis.production.posterior import Posterior
from methods.method import Inputs, RunOptions, Stage
from methods.production.cautions import of_advice, with_cautions
from methods.production.default_priors import still_default
from methods.production.inputs import Frames, frames_of, model_data, side_by_side
from methods.production.projection_stage import projection_stage
from methods.production.settings import ProductionSettings, Sensitivity
from methods.production.source import Source
from methods.production.stages import diagnostics_stage, fit_stage
from warehouse import helper_processes


def run_stages(settings: ProductionSettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    prepared, frames = _prepared(settings.sources, inputs.frames, options)
    yield from prepared
    data = model_data(frames)
    # Before any sampling, so that a fault in the period or in a sensitivity costs no wait.
    settings.advice.period(settings.projection, data.years[-1])
    own = [_variant(case, settings, frames, options) for case in settings.sensitivity if options.full]
    base = fit(
        data,
        settings.model,
        settings.sampler,
        seed=options.seed,
        cache=options.cache,
        progress=options.progress,
    )
    # A fit that misses the gate ends the run at its stage, and is not projected.
    project = partial(_projected, base, settings, options)
    with ThreadPoolExecutor(1) as beside:
        projecting = beside.submit(project).result if base.convergence.passed else project
        fitted = fit_stage(base, frames, settings.point_estimate)
        yield replace(fitted, tables={**fitted.tables, **_source_tables(settings.sources, frames)})
        projected = projecting()
    defaults = still_default(settings.model.priors, settings.default_priors)
    tables = {**fitted.tables, **projected.tables}
    yield with_cautions(projected, of_advice(tables, settings.point_estimate, defaults))
    yield diagnostics_stage(base, fitted, settings, options, own)


def _projected(base: Posterior, settings: ProductionSettings, options: RunOptions) -> Stage:
    """In the helper, if there is one: threads of one process share its lock, and gain little from a second core."""
    options.progress("projecting the stock")
    draws_alone = Posterior(base.data, base.model, base.draws)
    return helper_processes.OTHER.call(
        projection_stage, draws_alone, settings.projection, RunOptions(seed=options.seed), settings.advice
    )


def _prepared(sources: Sequence[Source], frames: Frames, options: RunOptions) -> tuple[list[Stage], Frames]:
    """The stages that come before the fit, and the frames with the indices that they made."""
    made = [source.prepare(frames, options) for source in sources if source.stage()]
    indices = [rows for rows in (frames.get("index"), *(index for _, index in made)) if rows is not None]
    return [stage for stage, _ in made], {**frames, "index": side_by_side(indices)}


def _variant(case: Sensitivity, settings: ProductionSettings, base: Frames, options: RunOptions) -> Variant:
    shared = {name: rows for name, rows in base.items() if name != "index" or not case.index}
    try:
        _, frames = _prepared(case.index, frames_of(case.name, shared), options)
        if list(frames["catch"]["year"]) != list(base["catch"]["year"]):
            raise DataError("Its catch covers other years than the base model's. Give it the same years.")
        data, model = model_data(frames), case.model_from(settings.model)
        check_fittable(data, model)
    except DataError as error:
        raise DataError(f"Sensitivity `{case.name}`: {error}") from error
    return Variant(case.name, "sensitivity", case.description or case.name, data, model)


def _source_tables(sources: Sequence[Source], frames: Frames) -> dict[str, pd.DataFrame]:
    parts: dict[str, list[pd.DataFrame]] = {}
    if "catch_breakdown" in frames:
        parts["catch_breakdown"] = [frames["catch_breakdown"]]
    if "column_roles" in frames:
        parts["column_roles"] = [frames["column_roles"].rename(columns={"source": "file"})]
    for source in sources:
        for name, rows in source.tables(frames).items():
            if not any(rows.equals(other) for other in parts.setdefault(name, [])):
                parts[name].append(rows)
    return {name: pd.concat(rows, ignore_index=True) for name, rows in parts.items()}
