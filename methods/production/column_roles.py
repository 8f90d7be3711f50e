"""The role of each column that `fit` loaded, as the settings now use it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from methods.method import Inputs
from methods.production.catch_from_series import SeriesCatch
from methods.production.index_from_series import SeriesIndex
from methods.production.settings import ProductionSettings
from methods.production.source import Source
from warehouse.database import has_table

LEFT_OUT = "left out"


class Use(NamedTuple):
    dataset: str
    series: str
    role: str
    detail: str


def uses(source: Source) -> Iterator[Use]:
    """The annual series that a source reads."""
    if isinstance(source, SeriesCatch):
        several = len(source.reported + source.unreported) > 1
        for role, names in (("catch", source.reported), ("unreported catch", source.unreported)):
            for name in names:
                yield Use(source.dataset, name, role, "added to the other catch" if several else "")
    elif isinstance(source, SeriesIndex):
        yield Use(source.dataset, source.series, "index", "")


def with_column_roles(con: DuckDBPyConnection, settings: ProductionSettings, inputs: Inputs) -> Inputs:
    """Adds the frame `column_roles`, which is also the result table, where `fit` loaded the series."""
    read = {(u.dataset.lower(), u.series.lower()): u for source in settings.sources for u in uses(source)}
    if not read or not has_table(con, "marts", "annual_columns"):
        return inputs
    rows = con.execute("from marts.annual_columns").df()
    return replace(inputs, frames={**inputs.frames, "column_roles": rows})
