"""Assess a stock from data frames or files, with no workspace."""

from __future__ import annotations

import os
import tomllib
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock import running
from bottomfish.any_stock.asking import settled
from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.data_frames import table_from_frame
from bottomfish.any_stock.defaults import read_stock, settings_toml
from bottomfish.any_stock.table import Table
from bottomfish.any_stock.times import table_in
from bottomfish.result import Assessment
from methods import assessment
from warehouse.config.sections.intake import Settings
from warehouse.config.toml_files import TomlFile
from warehouse.errors import Refused

__all__ = ["Assessment", "fit"]

Given: TypeAlias = pd.DataFrame | pd.Series | str | os.PathLike[str]
Names = str | Sequence[str]
_SECTIONS = ("model", "sampler", "projection", "diagnostics", "advice")
_KEYS = ("point_estimate", "title", "description")


def fit(
    catch: Given,
    cpue: Given | None = None,
    se: Given | None = None,
    *,
    model: Literal["schaefer", "fox", "pella"] | None = None,
    preset: Literal["jabba", "deep7_2024"] | None = None,
    priors: Mapping[str, Any] | None = None,
    settings: Mapping[str, Any] | None = None,
    unit: str | None = None,
    full: bool = False,
    seed: int = 1,
    stock: str | None = None,
    select: Mapping[str, object] | None = None,
    year_column: str | None = None,
    fleet_columns: Names = (),
    catch_columns: Names = (),
    index_columns: Names = (),
    se_columns: Names | Mapping[str, str] = (),
    effort_columns: Names | Mapping[str, str] = (),
    ignore_columns: Names = (),
    se_scale: Literal["log", "absolute", "percent"] | None = None,
    column_units: Mapping[str, str] | None = None,
    blank_as_zero: bool = False,
) -> Assessment:
    """Fit a Bayesian surplus-production model, as the `fit` command does.

    Each column's role is judged from its heading and its values, and is in the result's `columns`. Where one is
    in doubt, the error gives the arguments that settle it; those from `stock` on are needed only then.

    Args:
        catch: A data frame, a series or the path of a file, with the years and the catch. Fleets are summed.
            It may hold the indices, or effort, too.
        cpue: The same with the indices. NaN is a missing year.
        se: The same with the log-scale standard errors of each index, as JABBA takes them.
        model: The production curve. Left out, it is the preset's, or else Schaefer's.
        preset: Settings to start from in place of our defaults.
        priors: Priors to replace the defaults, such as
            `{"r": {"family": "lognormal", "median": 0.4, "cv": 0.3}}`. A number fixes the value.
        settings: Keys of an assessment file's `model`, `sampler`, `projection`, `diagnostics` and `advice`
            tables, such as `{"model": {"share_q": True}}`; also `point_estimate`, `title` and `description`.
        unit: The unit of the results. Catch that names another is converted; catch that names none is in this.
        full: Add sensitivities, retrospectives and hindcasts.
        seed: The seed of every random number.
        stock: The stock to take, where the tables hold several.
        select: Take only the rows with these values, such as `{"area": "north"}`.
        year_column: The column of years.
        fleet_columns: Columns of a long table whose values are fleets or surveys of the one stock.
        catch_columns: The columns whose sum is the catch.
        index_columns: The columns that are indices of abundance.
        se_columns: The columns of standard errors, or `{index: column}`.
        effort_columns: The columns of effort that catch is divided by, or `{catch: column}`.
        ignore_columns: Columns to leave out.
        se_scale: Whether errors are on the log scale (or CVs), in the unit of the index, or percentages.
        column_units: The units of columns whose headings do not tell, such as `{"longline": "1000 lb"}`.
        blank_as_zero: A fleet that is blank in a year caught nothing.

    Raises:
        DataError: The data or the settings cannot be used. The message names the cause and the remedy.
    """
    choices = Choices(
        stock=None if stock is None else str(stock),
        select=_texts(select or {}),
        year_column=year_column,
        fleet_columns=_texts(fleet_columns),
        catch_columns=_texts(catch_columns),
        index_columns=_texts(index_columns),
        se_columns=_texts(se_columns),
        effort_columns=_texts(effort_columns),
        ignore_columns=_texts(ignore_columns),
        se_scale=se_scale,
        unit=unit,
        column_units=_texts(column_units or {}),
        blank_as_zero=blank_as_zero,
    )
    overrides = _checked(settings or {})
    try:
        tables = _tables({"catch": catch, "cpue": cpue, "se": se})
        read = settled(
            lambda chosen: read_stock(tables, chosen), choices, lambda chosen: chosen.as_arguments()
        )
        curve = overrides.get("model", {}).get("curve", model)
        text, notes = settings_toml(choices.stock or "stock", read, curve, preset)
        values = _overridden(text, overrides, priors or {})
        chosen = assessment.Assessment.of("stock", TomlFile("settings", "", values))
        notes = [
            *(note for one in read.layout.tables for note in one.table.notes),
            *read.layout.notes,
            *notes,
        ]
        run = running.run(chosen, read.layout.tables, notes, seed=seed, full=full)
    except Refused as error:
        raise DataError(str(error)) from None
    result = Assessment(
        run, chosen.settings.model_dump(mode="json", include=set(_SECTIONS), exclude_none=True)
    )
    if not result.converged:
        warnings.warn(str(result), RuntimeWarning, stacklevel=2)
    return result


def _texts(given: Names | Mapping[str, object]) -> tuple[str, ...]:
    if isinstance(given, Mapping):
        return tuple(f"{name}={value}" for name, value in given.items())
    return (str(given),) if isinstance(given, str | int) else tuple(map(str, given))


def _tables(given: Mapping[str, Given | None]) -> dict[str, Table]:
    """What is given twice is one table."""
    tables: dict[str, Table] = {}
    for argument, one in given.items():
        if one is None:
            continue
        if earlier := [tables[name] for name in tables if _is_same(given[name], one)]:
            tables[argument] = earlier[0]
        elif isinstance(one, str | os.PathLike):
            tables[argument] = table_in(Path(one).expanduser(), argument, Settings())
        else:
            tables[argument] = table_from_frame(one, argument)
    if "catch" not in tables:
        raise TypeError("`catch` must be a pandas DataFrame or Series, or a path, not None.")
    return tables


def _is_same(one: Any, other: Any) -> bool:
    if isinstance(one, str | os.PathLike) and isinstance(other, str | os.PathLike):
        return Path(one).resolve() == Path(other).resolve()
    return isinstance(one, pd.DataFrame) and one.equals(other)


def _checked(settings: Mapping[str, Any]) -> Mapping[str, Any]:
    for name, value in settings.items():
        if name not in _KEYS and (name not in _SECTIONS or not isinstance(value, Mapping)):
            raise DataError(f"`settings` has `{name}`. Put each key under one of: {', '.join(_SECTIONS)}.")
    return settings


def _overridden(defaults: str, settings: Mapping[str, Any], priors: Mapping[str, Any]) -> dict[str, Any]:
    values, own = tomllib.loads(defaults), settings.get("model", {})
    default_priors = values["model"]["priors"]
    # Any one of these settles the shape of the curve.
    if {"b_msy_over_k", "shape", "m"} & {*own, *own.get("priors", {}), *priors}:
        values["model"].pop("b_msy_over_k", None)
        default_priors = {name: prior for name, prior in default_priors.items() if name not in ("shape", "m")}
    for name, keys in settings.items():
        values[name] = keys if name in _KEYS else {**values.get(name, {}), **keys}
    if values["model"].get("observation_variance") != "additive" and "fixed_observation_sd" not in own:
        values["model"].pop("fixed_observation_sd", None)
    values["model"]["priors"] = {**default_priors, **own.get("priors", {}), **priors}
    return values
