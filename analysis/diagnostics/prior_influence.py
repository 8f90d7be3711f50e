"""How much of each estimate its prior sets, from the draws of one fit.

Move a prior up by 1%. If the estimate rises by 1% too, the data have no say; if it stays, the prior has none. That
share is a derivative, and equals minus the posterior covariance of the log estimate with the slope of the log prior.
For a lognormal prior it is the posterior's log variance over the prior's. Unlike that ratio, it also finds a prior
that is wide and still decides, as an inverse-gamma with too large a scale does.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from analysis.diagnostics.value_influence import log_catch_at_h_msy
from analysis.production import design, distributions
from analysis.production.posterior import Posterior
from analysis.production.priors import Prior

_JUDGED = ("k", "r", "sigma2", "tau2")
_FIGURES = ["prior_share", "limit_share", "error_sd"]
_STEP = 1e-4
_EDGE = 0.05
"""The strip at a prior's bound, in posterior SDs, whose draws show how hard the posterior leans on it."""


def prior_influence(posterior: Posterior) -> pd.DataFrame:
    """`quantity, series, prior_share, limit_share, error_sd` for K, r and each variance that is estimated.

    `tau2` is judged by the whole observation variance, of which it may be a small part.
    """
    rows, limit = [], np.exp(log_catch_at_h_msy(posterior))
    for parameter in design.parameters(posterior.data, posterior.model):
        name = parameter.name
        if name not in _JUDGED or parameter.prior.is_fixed:
            continue
        for series in parameter.series or (None,):
            if series is None:
                draws = estimate = posterior.flat(name)
            else:
                draws = posterior.flat(name)[:, posterior.data.index_names.index(series)]
                estimate = _observation_variance(posterior, series)
            error_sd = np.sqrt(np.median(estimate)) if name in ("sigma2", "tau2") else np.nan
            shares = (prior_share(parameter.prior, draws, moved) for moved in (estimate, limit))
            rows.append((name, series, *shares, error_sd))
    table = pd.DataFrame(rows, columns=["quantity", "series", *_FIGURES])
    return table.astype({"series": "str"} | dict.fromkeys(_FIGURES, float))


def mean_influence(members: Sequence[tuple[Posterior, float]]) -> pd.DataFrame:
    """The weighted mean of `prior_influence` over models with the same parameters."""
    tables, weights = [prior_influence(member) for member, _ in members], [weight for _, weight in members]
    means = np.average([table[_FIGURES] for table in tables], axis=0, weights=weights)
    return tables[0].assign(**dict(zip(_FIGURES, means.T, strict=True)))


def prior_share(prior: Prior, draws: np.ndarray, estimate: np.ndarray) -> float:
    """The change in the mean log `estimate` for a change in the log scale of the prior of `draws`."""
    logs, centred = np.log(draws), np.log(estimate) - np.log(estimate).mean()
    with np.errstate(divide="ignore", invalid="ignore"):
        above, below = (np.log(distributions.density(prior, draws * np.exp(h))) for h in (_STEP, -_STEP))
        slope = np.nan_to_num((above - below) / (2 * _STEP) + 1, nan=0, posinf=0, neginf=0)
        lower, upper = np.log(prior.bounds)
    share = -np.mean(centred * slope)
    # The bounds move with the prior: the lower one sheds draws, and the upper one admits more.
    strip = _EDGE * logs.std()
    share += (np.mean(centred * (logs > upper - strip)) - np.mean(centred * (logs < lower + strip))) / strip
    return float(share)


def _observation_variance(posterior: Posterior, series: str) -> np.ndarray:
    rows = posterior.data.observations
    own = ((rows["series"] == series) & rows["used"]).to_numpy()
    return (posterior.flat("observation_sd")[:, own] ** 2).mean(axis=1)
