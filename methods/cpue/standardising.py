"""The stage that turns any source's records into indices for the production model."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from analysis.cpue.settings import NOMINAL, Columns, CpueModel
from analysis.errors import DataError
from methods.method import RunOptions, Stage
from methods.production.source import INDEX_COLUMNS
from methods.sources.hawaii import ORIGIN
from warehouse.checks import Check

if TYPE_CHECKING:
    import pandas as pd

    from analysis.cpue.evidence import Evidence


@dataclass(frozen=True)
class IndexRecords:
    """What one index is made from."""

    name: str
    records: pd.DataFrame
    model: CpueModel
    columns: Columns
    unit: str | None
    species: str | None = None
    """`deep7`, or names joined by `+`."""


def index_stage(
    series: Sequence[IndexRecords],
    frames: Mapping[str, pd.DataFrame],
    options: RunOptions,
    *,
    source: str,
    notes: Sequence[str] = (),
    stage: str = "cpue",
) -> tuple[Stage, pd.DataFrame]:
    """What `Source.prepare` returns. A series with too few records is left out, and the notes say why."""
    from analysis.cpue.evidence import Evidence

    evidence = Evidence(list(notes))
    for one in series:
        options.progress(f"standardising CPUE: {one.name}")
        _add(one, evidence)
    units = {name: one.unit for one in series for name in (one.name, f"{one.name}_{NOMINAL}")}
    remedy = f"Load {source} of more years, or change the [[index]] table."
    return stage_of(evidence, units, frames, source=source, remedy=remedy, stage=stage)


def stage_of(
    evidence: Evidence,
    units: Mapping[str, str | None],
    frames: Mapping[str, pd.DataFrame],
    *,
    source: str,
    remedy: str,
    stage: str,
) -> tuple[Stage, pd.DataFrame]:
    """`units` are by series. With no index from here or elsewhere, the stage's check ends the run."""
    tables = {f"cpue_{name}": table for name, table in evidence.tables.items()}
    if "cpue_index" in tables:
        tables["cpue_index"]["unit"] = tables["cpue_index"]["series"].map(units)
    rows = evidence.indices
    index = rows.assign(
        value=rows["cpue"], cv=rows["se"] / rows["cpue"], unit=rows["series"].map(units), source=source
    )
    check = Check(
        stage,
        "the trips give an index",
        passed=len(index) > 0,
        detail=f"{len(index)} years have a value." if len(index) else " ".join([*evidence.notes, remedy]),
        blocking=not len(frames.get("index", ())),
    )
    return Stage(stage, tables, [check], evidence.notes if len(index) else ()), index[INDEX_COLUMNS]


def within_catch_years(
    records: pd.DataFrame,
    frames: Mapping[str, pd.DataFrame],
    year: str = "year",
    partial_years: Collection[int] = (),
) -> tuple[pd.DataFrame, list[str]]:
    """A partial year at either end stays only where the catch's own settings kept it."""
    from analysis.cpue.records import spans

    years, catch = records[year], frames["catch"]
    kept = catch.loc[catch["origin"] == ORIGIN, "year"]
    partial = years.isin(list(partial_years)) & ~years.isin(kept)
    outside = years.notna() & ~years.isin(catch["year"]) & ~partial
    notes = [
        f"The trips of {spans(years[left_out].astype(int))} are not in the CPUE index: {reason}."
        for left_out, reason in (
            (partial, "the reports are partial"),
            (outside, "the catch does not cover them"),
        )
        if left_out.any()
    ]
    return records[~partial & ~outside], notes


def _add(one: IndexRecords, evidence: Evidence) -> None:
    from analysis.cpue.coefficients import shareable
    from analysis.cpue.errors import TooFewRecords
    from analysis.cpue.evidence import nominal, variances
    from analysis.cpue.standardise import standardise

    try:
        result = standardise(one.records, one.model, one.columns)
        evidence.add_index(
            one.name,
            result,
            delta=one.model.family == "delta_lognormal",
            residuals_by_term=True,
            species=one.species,
        )
    except TooFewRecords as reason:
        evidence.notes.append(f"The CPUE index '{one.name}' is left out: {reason}.")
        return
    except DataError as error:
        raise DataError(f"CPUE index '{one.name}': {error}") from error
    evidence.notes += [f"CPUE index '{one.name}': {note}" for note in result.notes]
    evidence.add(one.name, models=result.models, variances=variances(result))
    if result.presence is not None:
        evidence.add(one.name, coefficients=shareable(result.presence))
    evidence.add(f"{one.name}_{NOMINAL}", index=nominal(result.records))
