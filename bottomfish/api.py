"""Assess a stock from data frames, with no workspace."""

from __future__ import annotations

import tomllib
import warnings
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Literal

import pandas as pd

from analysis.errors import DataError
from analysis.production.posterior import Fit
from bottomfish.any_stock.data_frames import table_from_frame
from bottomfish.any_stock.defaults import input_frames, settings_toml
from bottomfish.any_stock.layout import lay_out
from methods.method import RunOptions, Stage
from methods.production.inputs import model_data
from methods.production.run import assess_frames
from methods.production.settings import ProductionSettings
from warehouse.config.toml_files import TomlFile
from warehouse.errors import Refused

_SECTIONS = ("model", "sampler", "projection", "diagnostics")


class Assessment:
    """What `fit` returns. Print it for the findings."""

    def __init__(
        self, fit: Fit, stages: Sequence[Stage], settings: ProductionSettings, notes: list[str]
    ) -> None:
        self._fit = fit
        self._headline = [sentence for stage in stages for sentence in stage.headline]
        self._failure = " ".join(check.detail for stage in stages for check in stage.checks if check.blocks)
        self.converged: bool = fit.convergence.passed
        """Whether the fit passed the convergence gate. If not, it has no catch limits."""
        self.notes: list[str] = notes + [note for stage in stages for note in stage.notes]
        """What was assumed about the data."""
        self.settings: dict[str, Any] = settings.model_dump(
            mode="json", include=set(_SECTIONS), exclude_none=True
        )
        """The settings in force, default priors included, in the form that `fit` takes."""
        self.tables: dict[str, pd.DataFrame] = {
            name: pd.concat([s.tables[name] for s in stages if name in s.tables], ignore_index=True)
            for name in dict.fromkeys(name for stage in stages for name in stage.tables)
        }
        """Every result table, by its name in a workspace's `results` schema."""

    @cached_property
    def posterior(self) -> Any:
        """The draws, as `arviz.InferenceData`."""
        return self._fit.to_arviz()

    @property
    def estimates(self) -> pd.DataFrame:
        """Parameters, reference points and yearly status."""
        return self.tables["estimates"]

    @property
    def scorecard(self) -> pd.DataFrame:
        """Pass, warn or fail for each diagnostic."""
        return self.tables["scorecard"]

    @property
    def catch_limits(self) -> pd.DataFrame:
        """The catch limit for each risk of overfishing."""
        if not self.converged:
            raise DataError(str(self))
        return self.tables["catch_limits"]

    def __repr__(self) -> str:
        if not self.converged:
            return f"The fit did not converge, and gives no advice. {self._failure}"
        return "\n".join([*self._headline, *(f"Note: {note}" for note in self.notes)])


def fit(
    catch: pd.DataFrame | pd.Series,
    cpue: pd.DataFrame | pd.Series | None = None,
    se: pd.DataFrame | pd.Series | None = None,
    *,
    model: Literal["schaefer", "fox", "pella"] = "schaefer",
    priors: Mapping[str, Any] | None = None,
    settings: Mapping[str, Mapping[str, Any]] | None = None,
    unit: str | None = None,
    full: bool = False,
    seed: int = 1,
) -> Assessment:
    """Fit a Bayesian surplus-production model, as the `fit` command does.

    Args:
        catch: A `year` column, or years as the index, and one or more columns of catch, which are summed.
        cpue: The same with a column for each index. NaN is a missing year.
        se: The same with the log-scale standard errors of each index, as JABBA takes them.
        model: The production curve.
        priors: Priors to replace the defaults, such as
            `{"r": {"family": "lognormal", "median": 0.4, "cv": 0.3}}`. A number fixes the value.
        settings: Keys of an assessment file's `model`, `sampler`, `projection` and `diagnostics` tables,
            such as `{"model": {"share_q": True}}`.
        unit: The unit of the catch, to label the results.
        full: Add sensitivities, retrospectives and hindcasts.
        seed: The seed of every random number.

    Raises:
        DataError: The data or the settings cannot be used. The message names the cause and the remedy.
    """
    catches = table_from_frame(catch, "catch")
    indices = catches if cpue is catch else None if cpue is None else table_from_frame(cpue, "cpue")
    errors = None if se is None else table_from_frame(se, "se")
    layout = lay_out(catches, indices, errors)
    frames = input_frames(layout, filter(None, (catches, indices, errors)), unit)
    model_data(frames)
    curve = (settings or {}).get("model", {}).get("curve", model)
    chosen = _overridden(settings_toml("stock", layout, frames["catch"], curve), settings or {}, priors or {})
    options = RunOptions(seed=seed, full=full)
    base, stages = assess_frames(chosen, frames, options)
    assessment = Assessment(base, list(stages), chosen, layout.notes)
    if not assessment.converged:
        warnings.warn(str(assessment), RuntimeWarning, stacklevel=2)
    return assessment


def _overridden(
    defaults: str, settings: Mapping[str, Mapping[str, Any]], priors: Mapping[str, Any]
) -> ProductionSettings:
    if unknown := [name for name in settings if name not in _SECTIONS]:
        raise DataError(f"`settings` has `{unknown[0]}`. Put each key under one of: {', '.join(_SECTIONS)}.")
    values = tomllib.loads(defaults)
    default_priors = values["model"]["priors"]
    if "b_msy_over_k" in settings.get("model", {}):
        default_priors.pop("shape", None)
    for name, keys in settings.items():
        values[name] = {**values.get(name, {}), **keys}
    if (
        values["model"]["observation_variance"] != "additive"
        and "fixed_observation_sd" not in settings["model"]
    ):
        del values["model"]["fixed_observation_sd"]
    values["model"]["priors"] = {**default_priors, **values["model"]["priors"], **priors}
    try:
        return TomlFile("settings", "", values).validate(ProductionSettings)
    except Refused as error:
        raise DataError(str(error)) from None
