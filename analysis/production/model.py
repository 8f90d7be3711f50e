"""The state-space surplus-production model of Brodziak et al. (2014), with JABBA's options, stated in PyMC.

This is the definition. `kernel.py` computes the same log density and gradient without PyMC's compiler.
"""

from typing import Any

import numpy as np
import pymc as pm
import pytensor.tensor as pt
from pymc.distributions.transforms import Interval

from analysis.production import design, dynamics
from analysis.production.data import StockData
from analysis.production.design import Parameter
from analysis.production.distributions import quantiles
from analysis.production.settings import ModelSettings

Tensor = Any


def build_model(data: StockData, settings: ModelSettings) -> pm.Model:
    parameters = design.parameters(data, settings)
    with pm.Model(coords={"year": data.state_years, "catch_year": data.years}) as model:
        value = {parameter.label: _parameter(parameter, data, settings) for parameter in parameters}
        k, sigma = value["k"], pt.sqrt(value["sigma2"])
        shape = design.shape_of(value, settings)
        r = dynamics.r_from_jabba(value["r"], shape) if settings.r_form == "jabba" else value["r"]

        exact, uncertain = design.catch_parts(data, settings)
        catch = exact + uncertain * _error(data, settings)

        steps = len(data.state_years) - 1
        log_p1 = pt.log(value["p1"])
        if settings.p1_process_error:
            log_p1 = pm.Normal("log_p_first", log_p1, sigma)
        log_p_later = pm.Flat("log_p_later", shape=steps, initval=np.full(steps, -0.3))
        p = pm.Deterministic("b_over_k", pt.exp(pt.concatenate([log_p1[None], log_p_later])), dims="year")
        median = dynamics.next_depletion(p[:-1], catch[:steps] / k, r, shape, settings.depletion_floor)
        pm.Potential("process", pm.logp(pm.Normal.dist(pt.log(median), sigma), log_p_later))

        of_index = {(each.name, name): value[each.label] for each in parameters for name in each.series}
        for name, rows in design.observation_terms(data, settings).query("used").groupby("series"):
            if rows["absolute"].all():
                q, tau2 = (value["radius"] / settings.survey_radius) ** 2 if "radius" in value else 1, 0
            else:
                q, tau2 = of_index["q", name], of_index["tau2", name]
            expected = q * k * p[rows["state"].to_numpy()]
            variance = rows["known"].to_numpy() + rows["weight"].to_numpy() * tau2
            pm.LogNormal(
                f"index[{name}]", pt.log(expected), pt.sqrt(variance), observed=rows["value"].to_numpy()
            )

        if outside := settings.outside_msy:
            pm.LogNormal(
                "outside_msy", pt.log(dynamics.msy(r, k, shape)), outside.log_sd, observed=outside.value
            )
        if final := settings.priors.final_depletion:
            log_median, log_sd = final.parameters
            pm.Normal("final_depletion", pt.log(p[len(data.years) - 1]), log_sd, observed=log_median)
        if bounds := settings.soft_bounds:
            _soft_bound("b_over_k", pt.log(p), *np.log(bounds.b_over_k))
        for each in parameters:
            if np.isfinite(most := design.soft_sd_bound(each, settings)):
                _soft_bound(each.label, pt.log(value[each.label]) / 2, -np.inf, np.log(most))
    return model


def _soft_bound(name: str, log_value: Tensor, lower: float, upper: float) -> None:
    excess = log_value - pt.clip(log_value, lower, upper)
    pm.Potential(f"soft bound of {name}", -0.5 * design.SOFT_BOUND_PRECISION * pt.sum(excess**2))


def _error(data: StockData, settings: ModelSettings) -> Tensor:
    """What the uncertain part of each year's catch is multiplied by."""
    if settings.catch_log_sd:
        return pm.LogNormal(
            "catch_error", np.float64(0), np.float64(settings.catch_log_sd), dims="catch_year"
        )
    if not settings.unreported_error:
        return pm.Deterministic("catch_error", pt.ones(len(data.years)), dims="catch_year")
    lower, upper = 1 - settings.unreported_error, 1 + settings.unreported_error
    return pm.Uniform("catch_error", lower, upper, dims="catch_year")


def _parameter(parameter: Parameter, data: StockData, settings: ModelSettings) -> Tensor:
    name, prior = parameter.label, parameter.prior
    a, b = prior.parameters
    if prior.is_fixed:
        return pm.Deterministic(name, pt.as_tensor(np.float64(a)))
    lower, upper = prior.bounds
    # The transform keeps draws within the bounds, which is truncation up to a constant.
    bounded = {
        "default_transform": Interval(np.float64(lower), np.float64(upper) if np.isfinite(upper) else None),
        "initval": _starting_value(parameter, data, settings),
    }
    if prior.family == "log_uniform":
        flat = pm.HalfFlat(name, **bounded)
        pm.Potential(f"{name} flat in its logarithm", -pt.log(flat))
        return flat
    family = {
        "lognormal": pm.LogNormal,
        "normal": pm.Normal,
        "beta": pm.Beta,
        "gamma": pm.Gamma,
        "inverse_gamma": pm.InverseGamma,
        "uniform": pm.Uniform,
    }[prior.family]
    return family(name, np.float64(a), np.float64(b), **bounded)


def _starting_value(parameter: Parameter, data: StockData, settings: ModelSettings) -> float:
    if parameter.name == "q":
        index = data.used.loc[data.used["series"].isin(parameter.series), "value"].mean()
        guess = index / quantiles(settings.priors.k, 0.5)
    else:
        guess = 0.05 if parameter.name in ("sigma2", "tau2") else quantiles(parameter.prior, 0.5)
    lower, upper = parameter.prior.bounds
    return float(guess if lower < guess < upper else quantiles(parameter.prior, 0.5))
