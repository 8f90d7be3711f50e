"""Which parameters a model has for a stock's data, and which of them each observation uses."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.production import dynamics
from analysis.production.data import SURVEY, StockData
from analysis.production.priors import Prior
from analysis.production.settings import Groups, ModelSettings

SOFT_BOUND_PRECISION = 1000.0


@dataclass(frozen=True)
class Parameter:
    name: str
    prior: Prior
    series: tuple[str, ...] = ()
    """The indices that share a `q` or a `tau2`."""

    @property
    def label(self) -> str:
        return f"{self.name}[{'+'.join(self.series)}]" if self.series else self.name


def fixed_shape(model: ModelSettings) -> float | None:
    """The shape M, or None where it is estimated."""
    if model.b_msy_over_k is not None:
        return dynamics.shape_for(model.b_msy_over_k)
    if model.priors.shape is not None:
        return model.priors.shape.value
    if model.priors.m is not None:
        return None if model.priors.m.value is None else model.priors.m.value - 1
    return dynamics.FOX if model.curve == "fox" else dynamics.SCHAEFER


def shape_of(values: Mapping[str, dynamics.Values], model: ModelSettings) -> dynamics.Values:
    """The shape M, from values of the parameters."""
    return dynamics.shape_from_m(values["m"]) if "m" in values else values.get("shape", fixed_shape(model))


def soft_sd_bound(parameter: Parameter, model: ModelSettings) -> float:
    """The soft bound on the square root of an estimated variance. Other parameters have none."""
    bounds = model.soft_bounds
    if bounds is None or parameter.prior.is_fixed:
        return np.inf
    return {"sigma2": bounds.process_sd, "tau2": bounds.observation_sd}.get(parameter.name, np.inf)


def catch_parts(data: StockData, model: ModelSettings) -> tuple[np.ndarray, np.ndarray]:
    """The catch that is taken as exact, and that which each year's catch error multiplies."""
    reported, unreported = data.catch["catch"].to_numpy(), data.catch["unreported"].to_numpy()
    return (0 * reported, reported + unreported) if model.catch_log_sd else (reported, unreported)


def parameters(data: StockData, model: ModelSettings) -> list[Parameter]:
    """Every parameter, fixed ones too, but for a fixed shape and the yearly states."""
    priors = model.priors
    listed = [Parameter(name, getattr(priors, name)) for name in ("r", "k", "p1", "sigma2")]
    for name, shape in (("shape", priors.shape), ("m", priors.m)):
        if shape is not None and not shape.is_fixed:
            listed.append(Parameter(name, shape))
    if priors.radius is not None:
        listed.append(Parameter("radius", priors.radius))
    listed += _by_index("tau2", data, model.share_tau2, priors.tau2, priors.tau2_by_index)
    return listed + _by_index("q", data, model.share_q, priors.q, priors.q_by_index)


def observation_terms(data: StockData, model: ModelSettings) -> pd.DataFrame:
    """The observations, with `state` (the year's position) and log variance = `known` + `weight` x tau2."""
    rows = data.observations
    known, weight = 0 * rows["cv"], 0 * rows["cv"] + 1
    if model.observation_variance == "weighted":
        weight = rows["relative_cv"] ** 2
    elif model.observation_variance == "additive":
        known = rows["cv"] ** 2 + model.fixed_observation_sd**2
    return rows.assign(
        state=rows["year"] - data.years[0],
        known=known.mask(rows["absolute"], np.log1p(rows["cv"] ** 2)),
        weight=weight.mask(rows["absolute"], 0.0),
    )


def check_fittable(data: StockData, model: ModelSettings) -> None:
    """Raise `DataError` where the settings do not suit the data."""
    from analysis.production.distributions import quantiles  # SciPy is slow to import.

    if model.survey_radius is not None and SURVEY not in data.all_series:
        raise DataError("`survey_radius` is set, but there is no survey of absolute biomass. Remove it.")
    largest_k = float(quantiles(model.priors.k, 0.999))
    if largest_k < data.catch["catch"].max():
        raise DataError(
            f"The prior puts K below {largest_k:,.4g}, yet one year's catch is "
            f"{data.catch['catch'].max():,.10g}. Give `priors.k` in the unit of the catch."
        )
    exact = {
        name for p in parameters(data, model) if p.name == "tau2" and p.prior.value == 0 for name in p.series
    }
    rows = observation_terms(data, model).query("used")
    lacks_tau2 = rows["absolute"] | rows["series"].isin(exact)
    unweighable = ~np.isfinite(rows["weight"]) | (lacks_tau2 & (rows["known"] == 0))
    for row in rows[unweighable & (rows["cv"] == 0)].head(1).itertuples():
        where = f"{row.source}: " if pd.notna(row.source) else ""
        raise DataError(
            f"{where}Index {row.series} has a standard error of 0 in {row.year}, which would give that year "
            "infinite weight. Give its standard error, or leave it blank with `tau2` above 0."
        )
    if unweighable.any():
        raise DataError('`tau2` can be fixed at 0 only with observation_variance = "additive". Raise it.')


def _by_index(
    name: str, data: StockData, sharing: Groups, default: Prior, overrides: dict[str, Prior]
) -> list[Parameter]:
    rows = data.observations
    known = list(rows.loc[~rows["absolute"], "series"].unique())
    groups = [tuple(known)] * sharing if isinstance(sharing, bool) else list(sharing)
    grouped = [series for group in groups for series in group]
    for key, names in ((f"share_{name}", grouped), (f"priors.{name}_by_index", list(overrides))):
        if unknown := [series for series in names if series not in data.all_series]:
            raise DataError(f"`{key}` names {unknown[0]!r}, which is no index. The indices are {known}.")
    if len(set(grouped)) < len(grouped):
        raise DataError(f"`share_{name}` lists an index twice. Put each index in one group.")
    listed, in_use = [], data.index_names
    for group in groups + [(series,) for series in known if series not in grouped]:
        priors = {overrides[series] for series in group if series in overrides}
        if len(priors) > 1:
            raise DataError(f"{list(group)} share `{name}` but have different priors for it. Give them one.")
        if used := tuple(series for series in group if series in in_use):
            listed.append(Parameter(name, priors.pop() if priors else default, used))
    return listed
