"""Standardised CPUE in place of the creel survey's own, for the series that ask for it."""

from __future__ import annotations

from dataclasses import replace

import pandas as pd
from duckdb import DuckDBPyConnection

from methods.cpue.index_from_interviews import SOURCE
from methods.cpue.standardising import index_stage
from methods.method import Inputs, RunOptions, Stage
from methods.production.creel_source import CreelSource
from methods.territory.series import rows_of
from methods.territory.settings import TerritorySettings


def with_interviews(con: DuckDBPyConnection, settings: TerritorySettings, inputs: Inputs) -> Inputs:
    """Adds the interviews of each such series, in the years of its landings."""
    frames, notes = dict(inputs.frames), list(inputs.notes)
    for name, series in settings.series.items():
        years = rows_of(frames["series"], name)["year"]
        if series.standardise and len(years):
            fish = {"territory": settings.territory, "component": name, "accept_years": settings.accept_years}
            read = series.standardise.interviews(con, CreelSource.model_validate(fish))
            rows = read.frames["interviews"]
            frames[f"interviews_{name}"] = rows[rows["year"].isin(years)].reset_index(drop=True)
            notes += [note for note in read.notes if not note.startswith("CPUE of")]
    return replace(inputs, frames=frames, notes=list(dict.fromkeys(notes)))


def standardised(
    settings: TerritorySettings, inputs: Inputs, options: RunOptions
) -> tuple[Stage, pd.DataFrame]:
    """The stage `cpue`, and the frame `series` with its indices."""
    frame = inputs.frames["series"]
    indices = [
        series.standardise.records(name, inputs.frames[f"interviews_{name}"])
        for name, series in settings.series.items()
        if series.standardise and f"interviews_{name}" in inputs.frames
    ]
    stage, index = index_stage(indices, {}, options, source=SOURCE)
    if index.empty:
        return stage, frame
    rows, names = stage.tables["cpue_index"], [one.name for one in indices]
    # The index method stores the series that it judges, so this stage keeps only the nominal ones.
    stage = replace(stage, tables={**stage.tables, "cpue_index": rows[~rows["series"].isin(names)]})
    found = frame[["series", "year"]].merge(rows, how="left").set_axis(frame.index)
    new = {"cpue": found["cpue"], "cpue_se": found["se"], "cpue_fisher_count": found["fisher_count"]}
    replaced = frame["series"].isin(names)
    return stage, frame.assign(
        **{column: frame[column].mask(replaced, values) for column, values in new.items()}
    )
