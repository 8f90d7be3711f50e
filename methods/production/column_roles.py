"""The role of each column that `fit` loaded, as the settings now use it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd
from duckdb import DuckDBPyConnection

from methods.method import Inputs
from methods.production.catch_from_series import SeriesCatch
from methods.production.index_from_series import SeriesIndex
from methods.production.settings import ProductionSettings
from methods.production.source import Source
from methods.sources.series import COLUMNS_MART
from reports.frame.formats import listed
from warehouse.database import has_table

LEFT_OUT = "left out"
COLUMNS = ["source", "name", "role", "unit", "detail"]
_MOST_NAMED = 6


class Use(NamedTuple):
    dataset: str
    series: str
    role: str
    unit: str | None = None


def uses(sources: Sequence[Source], unit: str | None = None) -> dict[tuple[str, str], Use]:
    """The annual series that the sources read, by dataset and name in lower case. `unit` is the assessment's."""
    found: dict[tuple[str, str], Use] = {}
    for use in (use for source in sources for use in _uses(source, unit)):
        found.setdefault((use.dataset.lower(), use.series.lower()), use)
    return found


def _uses(source: Source, unit: str | None) -> Iterator[Use]:
    if isinstance(source, SeriesCatch):
        for role, names in (("catch", source.reported), ("unreported catch", source.unreported)):
            yield from (Use(source.dataset, name, role, source.unit or unit) for name in names)
    elif isinstance(source, SeriesIndex):
        yield Use(source.dataset, source.series, "index", source.unit)
        if source.effort:
            yield Use(source.effort_dataset or source.dataset, source.effort, "effort")
        if errors := source.se or source.cv:
            scale = "that of the index" if source.se else "log scale or CV"
            times = f", times {source.se_scale:g}" if source.se_scale != 1 else ""
            yield Use(source.se_dataset or source.dataset, errors, "standard error", scale + times)


def column_roles(con: DuckDBPyConnection, settings: ProductionSettings) -> pd.DataFrame:
    """Empty where `fit` loaded none of the datasets that the base model reads."""
    read = uses(settings.sources, settings.unit)
    rows = []
    for dataset in (
        dict.fromkeys(dataset for dataset, _ in read) if has_table(con, "marts", COLUMNS_MART) else ()
    ):
        loaded = con.execute(
            f"select file, name, role, unit, detail, series from marts.{COLUMNS_MART} "
            "where lower(dataset) = ? order by file_id, position",
            [dataset],
        )
        rows += [_as_used(*row, read.get((dataset, series)), series) for *row, series in loaded.fetchall()]
    return pd.DataFrame(rows, columns=COLUMNS, dtype=object)


def _as_used(*row: Any) -> tuple[Any, ...]:
    """The settings file may have been edited since the load."""
    file, name, role, unit, detail, use, series = row
    if use is None:
        is_dropped = series is not None and role != LEFT_OUT
        return (file, name, LEFT_OUT, unit, "the settings file does not read it") if is_dropped else row[:5]
    unit = use.unit if use.role == "standard error" else unit or use.unit
    return file, name, use.role, unit, detail if use.role == role else "as the settings file says"


def with_column_roles(con: DuckDBPyConnection, settings: ProductionSettings, inputs: Inputs) -> Inputs:
    """Adds the frame `column_roles`, and a note on each file."""
    rows = column_roles(con, settings)
    if rows.empty:
        return inputs
    notes = [_sentence(str(file), own) for file, own in rows.groupby("source", sort=False)]
    return replace(inputs, frames={**inputs.frames, "column_roles": rows}, notes=[*notes, *inputs.notes])


def _sentence(file: str, rows: pd.DataFrame) -> str:
    clauses = []
    for role, own in rows.groupby("role", sort=False):
        names = [
            f"`{row.name}`" + (f" ({row.unit})" if row.unit and role != LEFT_OUT else "")
            for row in own.itertuples()
        ]
        more = [f"{len(names) - _MOST_NAMED} more"] if names[_MOST_NAMED:] else []
        clauses.append(f"{role} {listed([*names[:_MOST_NAMED], *more])}")
    return f"{file} was read as: {'; '.join(clauses)}."
