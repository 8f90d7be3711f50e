"""Reads an assessment's sources and joins them: catch by year, indices side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import pandas as pd

from analysis.errors import DataError
from analysis.production.data import StockData, stock_data
from methods.method import Inputs
from methods.production.settings import ProductionSettings
from methods.production.source import INDEX_COLUMNS
from methods.production.units import converted, unit_of

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Frames = Mapping[str, pd.DataFrame]

_WEIGHTS = ["reported", "unreported"]
_JOINED = ("catch", "catch_breakdown", "index", "survey")


def read_inputs(con: DuckDBPyConnection, settings: ProductionSettings) -> Inputs:
    read = [source.read(con) for source in (*settings.catch, *settings.index)]
    if settings.survey:
        read.append(settings.survey.read(con, settings.model.survey_radius))
    frames = joined([inputs.frames for inputs in read], settings.unit)
    notes = [note for inputs in read for note in inputs.notes]
    unit = unit_of(frames["catch"], "the catch")
    for case in settings.sensitivity:
        own = [source.read(con) for source in (*case.catch, *case.index)]
        frames |= {
            f"{case.name}.{name}": frame
            for name, frame in joined([inputs.frames for inputs in own], unit).items()
            if name != "catch_breakdown" and not (name not in _JOINED and frame.equals(frames.get(name)))
        }
        read += own
    return Inputs(
        frames,
        synthetic=any(inputs.synthetic for inputs in read),
        file_checksums=sorted({checksum for inputs in read for checksum in inputs.file_checksums}),
        notes=list(dict.fromkeys(notes)),
    )


def frames_of(sensitivity: str, frames: Frames) -> dict[str, pd.DataFrame]:
    """The base model's frames, with those that a sensitivity has of its own in their place."""
    prefix = f"{sensitivity}."
    return {
        **frames,
        **{name.removeprefix(prefix): frames[name] for name in frames if name.startswith(prefix)},
    }


def joined(sources: Sequence[Frames], unit: str | None) -> dict[str, pd.DataFrame]:
    """The frames of several sources as one set, with every weight in one unit."""
    frames: dict[str, pd.DataFrame] = {}
    for name, frame in (item for source in sources for item in source.items() if item[0] not in _JOINED):
        if not frames.setdefault(name, frame).equals(frame):
            raise DataError(f"Two tables of the assessment file read different `{name}`. Keep one of them.")
    segments, breakdowns, indices, surveys = ([s[name] for s in sources if name in s] for name in _JOINED)
    if segments:
        frames["catch"] = _spliced(segments, unit)
        unit = unit_of(frames["catch"], "the catch")
    if breakdowns := [rows for rows in breakdowns if len(rows)]:
        parts = (
            _as_catch(part, unit) for rows in breakdowns for _, part in rows.groupby("unit", dropna=False)
        )
        frames["catch_breakdown"] = pd.concat(parts, ignore_index=True)
    if indices:
        frames["index"] = side_by_side(indices)
    for survey in surveys:
        frames["survey"] = converted(survey, ["biomass"], unit, "the survey")
    return frames


def side_by_side(indices: Sequence[pd.DataFrame]) -> pd.DataFrame:
    names = [name for rows in indices for name in rows["series"].unique()]
    if twice := [name for name in names if names.count(name) > 1]:
        raise DataError(f"Two indices are named `{twice[0]}`. Give each [[index]] table a `name` of its own.")
    return pd.concat(indices, ignore_index=True) if indices else pd.DataFrame(columns=INDEX_COLUMNS)


def model_data(frames: Frames) -> StockData:
    catch, survey = frames["catch"], frames.get("survey")
    return stock_data(
        catch.rename(columns={"reported": "catch"}),
        frames.get("index"),
        None if survey is None else survey.rename(columns={"biomass": "value"}),
        unit=unit_of(catch, "the catch"),
    )


def _as_catch(rows: pd.DataFrame, unit: str | None, label: str = "a breakdown of the catch") -> pd.DataFrame:
    """Where no source names a unit, the assessment's own is taken to be theirs."""
    return converted(rows.assign(unit=unit) if rows["unit"].isna().all() else rows, _WEIGHTS, unit, label)


def _spliced(segments: Sequence[pd.DataFrame], unit: str | None) -> pd.DataFrame:
    labelled = {f"catch[{number}]": rows for number, rows in enumerate(segments, start=1)}
    if empty := [label for label, rows in labelled.items() if rows.empty]:
        raise DataError(f"`{empty[0]}` has no catch in its years. Correct `first_year` and `last_year`.")
    units = {label: unit_of(rows, f"`{label}`") for label, rows in labelled.items()}
    if len(set(units.values())) > 1 and (unit is None or None in units.values()):
        found = "; ".join(f"`{label}` is in {name or 'no named unit'}" for label, name in units.items())
        raise DataError(
            f"The units of the catch do not match: {found}. Set `unit` at the top of the assessment file, to "
            "which all are converted, and in each [[catch]] table whose file names none."
        )
    in_order = sorted(labelled.items(), key=lambda item: item[1]["year"].min())
    for (earlier, before), (later, after) in pairwise(in_order):
        _check_join(earlier, before["year"], later, after["year"])
    target = unit or next(iter(units.values()))
    return pd.concat([_as_catch(rows, target, f"`{label}`") for label, rows in in_order], ignore_index=True)


def _check_join(earlier: str, before: pd.Series, later: str, after: pd.Series) -> None:
    end, start = before.max(), after.min()
    spans = f"`{earlier}` covers {before.min()}-{end} and `{later}` {start}-{after.max()}"
    if start <= end:
        raise DataError(
            f"{spans}: they overlap, and a year would be counted twice. Set `last_year` in the one or "
            "`first_year` in the other, so that the later begins the year after the earlier ends."
        )
    if start > end + 1:
        missing = f"{end + 1}" if start == end + 2 else f"{end + 1}-{start - 1}"
        raise DataError(
            f"{spans}: there is a gap at {missing}. Load that catch, or move `last_year` or `first_year`."
        )
