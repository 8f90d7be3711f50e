"""Prior against posterior density, for the parameters and the reference points."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter1d

from analysis.production import design, distributions
from analysis.production.posterior import Posterior, mix
from analysis.production.priors import Prior

Members = Sequence[tuple[Posterior, float]]

_POINTS = 128
_PRIOR_DRAWS = 20_000
# The grid follows the prior no further than this many widths of the posterior, which must stay visible.
_REACH = 2.0


def densities(posterior: Posterior, seed: int = 0, *, members: Members = ()) -> pd.DataFrame:
    """`quantity, series, value, prior, posterior, unit` on a grid, for all that is estimated.

    `prior` is NaN where the prior is improper. An average of `members` has their priors, mixed by weight.
    """
    members, random = members or [(posterior, 1.0)], np.random.default_rng(seed)
    weights = [weight for _, weight in members]
    implied = mix([_prior_draws(member, random) for member, _ in members], weights)
    tables = []
    for alike in zip(*(design.parameters(member.data, member.model) for member, _ in members), strict=True):
        parameter, priors = alike[0], [each.prior for each in alike]
        name, prior = parameter.name, parameter.prior
        if name == "p1" and posterior.model.p1_process_error:
            tables.append(_against_draws(posterior, implied, name))
        elif not prior.is_fixed:
            ends = np.array([distributions.quantiles(each, [0.01, 0.99]) for each in priors])
            span, curve = np.array([ends.min(), ends.max()]), partial(_mixed_density, priors, weights)
            for series in parameter.series or (None,):
                column = 0 if series is None else posterior.data.index_names.index(series)
                draws = np.atleast_3d(posterior[name])[..., column].ravel()
                tables.append(_table(draws, span, curve).assign(quantity=name, series=series))
    for name in ("b_msy", "h_msy", "msy"):
        if np.ptp(posterior[name]) > 0:
            tables.append(_against_draws(posterior, implied, name))
    columns = ["quantity", "series", "value", "prior", "posterior"]
    table = (
        pd.concat(tables, ignore_index=True).reindex(columns=columns)
        if tables
        else pd.DataFrame(columns=columns)
    )
    return table.assign(unit=table["quantity"].map(posterior.unit)).astype({"series": "str", "unit": "str"})


def _mixed_density(priors: Sequence[Prior], weights: Sequence[float], values: np.ndarray) -> np.ndarray:
    return np.average([distributions.density(prior, values) for prior in priors], axis=0, weights=weights)


def _prior_draws(posterior: Posterior, random: np.random.Generator) -> Posterior:
    model, size = posterior.model, (1, _PRIOR_DRAWS)
    draws = {
        parameter.name: distributions.quantiles(parameter.prior, random.uniform(size=size))
        for parameter in design.parameters(posterior.data, model)
        if parameter.name in ("r", "k", "shape", "m", "p1")
        or (parameter.name == "sigma2" and model.p1_process_error)
    }
    draws["shape"] = design.shape_of(draws, model) + np.zeros(size)
    if model.p1_process_error:
        with np.errstate(over="ignore"):
            draws["p1"] = draws["p1"] * np.exp(np.sqrt(draws["sigma2"]) * random.standard_normal(size))
    return Posterior(posterior.data, model, draws)


def _against_draws(posterior: Posterior, implied: Posterior, name: str) -> pd.DataFrame:
    prior = implied.flat(name)
    span = np.quantile(prior, [0.01, 0.99], method="nearest")
    return _table(posterior.flat(name), span, partial(_smoothed, prior)).assign(quantity=name)


def _table(
    draws: np.ndarray, prior_span: np.ndarray, prior: Callable[[np.ndarray], np.ndarray]
) -> pd.DataFrame:
    low, high = np.quantile(draws, [0.001, 0.995])
    reach = _REACH * (high - low)
    start = np.fmin(low, np.maximum(prior_span[0], low - reach))
    stop = np.fmax(high, np.minimum(prior_span[1], high + reach))
    # Cell centres, since some densities are infinite at 0.
    grid = start + (np.arange(_POINTS) + 0.5) * (stop - start) / _POINTS
    return pd.DataFrame({"value": grid, "prior": prior(grid), "posterior": _smoothed(draws, grid)})


def _smoothed(draws: np.ndarray, grid: np.ndarray) -> np.ndarray:
    """A binned kernel density with Silverman's bandwidth, reflected where the draws end at a bound."""
    step = grid[1] - grid[0]
    beyond = np.array([grid[0] - draws.min(), draws.max() - grid[-1]]) / step
    before, after = np.clip(beyond, 0, len(grid) // 2).astype(int)
    edges = grid[0] + step * (np.arange(-before, len(grid) + after + 1) - 0.5)
    spread = np.ptp(np.quantile(draws, [0.25, 0.75], method="nearest")) / 1.34
    bandwidth = np.clip(1.06 * spread * len(draws) ** -0.2 / step, 0.5, len(grid) / 8)
    heights = np.histogram(draws, edges)[0] / (len(draws) * step)
    return gaussian_filter1d(heights, bandwidth, mode="reflect")[before : before + len(grid)]
