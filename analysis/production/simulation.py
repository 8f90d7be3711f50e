"""Synthetic stocks drawn from a model's own priors, with their truth."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.errors import DataError
from analysis.production import design, dynamics
from analysis.production.data import StockData
from analysis.production.distributions import quantiles
from analysis.production.posterior import Posterior, named_draws
from analysis.production.settings import ModelSettings


@dataclass(frozen=True, eq=False)
class SyntheticStock:
    data: StockData
    truth: Posterior
    """The one draw that made the data."""


def simulate_stock(like: StockData, model: ModelSettings, seed: int) -> SyntheticStock:
    """Draw parameters, a biomass path under the catches of `like`, and new values for its observations."""
    reweighted = model.outside_msy or model.priors.final_depletion or model.soft_bounds
    if reweighted or not like.observations["used"].all():
        raise DataError(
            "A stock cannot be simulated with an outside MSY, a final depletion, soft bounds or held-out years."
        )
    random, values = np.random.default_rng(seed), {}
    for parameter in design.parameters(like, model):
        if not parameter.prior.is_proper:
            raise DataError(f"Nothing can be drawn from the prior of {parameter.label}. Give it both bounds.")
        values[parameter.label] = quantiles(parameter.prior, random.uniform(size=(1, 1)))
    error = 1 + model.unreported_error * random.uniform(-1, 1, (1, 1, len(like.years)))
    if model.catch_log_sd:
        error = random.lognormal(0, model.catch_log_sd, error.shape)
    exact, uncertain = design.catch_parts(like, model)
    catch, shape = (exact + uncertain * error) / values["k"][..., None], design.shape_of(values, model)
    r = dynamics.r_from_jabba(values["r"], shape) if model.r_form == "jabba" else values["r"]
    shocks = np.exp(np.sqrt(values["sigma2"]) * random.standard_normal((len(like.state_years), 1, 1)))
    path = [values["p1"] * shocks[0] ** model.p1_process_error]
    for year, shock in enumerate(shocks[1:]):
        path.append(
            dynamics.next_depletion(path[-1], catch[..., year], r, shape, model.depletion_floor) * shock
        )
    values |= {"b_over_k": np.stack(path, axis=-1), "catch_error": error}
    truth = Posterior(like, model, named_draws(values, like, model))
    noise = truth.flat("observation_sd")[0] * random.standard_normal(len(like.observations))
    observed = truth.flat("predicted_index")[0] * np.exp(noise)
    data = replace(like, observations=like.observations.assign(value=observed, source=None))
    return SyntheticStock(data, replace(truth, data=data))
