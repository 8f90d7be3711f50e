"""Ranks the fits of a grid by how closely they follow the index (Moffitt et al. 2007, equations 12 and 13)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from analysis.production.posterior import Fit
from analysis.production.summaries import rmse
from analysis.territory.grid.settings import Pair


def akaike_ranking(errors: pd.Series, year_count: int, credible_delta: float = 2.0) -> pd.DataFrame:
    """From the RMSE of models with equally many parameters. A model whose RMSE is blank gets no rank."""
    delta = year_count * np.log((errors / errors.min()) ** 2)
    likelihood = np.exp(-delta / 2)
    return pd.DataFrame(
        {
            "rank": errors.rank(method="first").astype("Int64"),
            "delta_aic": delta,
            "relative_likelihood": likelihood,
            "akaike_weight": likelihood / likelihood.sum(),
            "credible": delta < credible_delta,
        }
    )


def rank_fits(fits: Mapping[Pair, Fit], credible_delta: float = 2.0) -> pd.DataFrame:
    """One row per fit of one stock, best first. Those that missed the convergence gate come last, unranked."""
    table = pd.DataFrame([{"prior_k_lb": k, "prior_p1": p1} | _summary(fit) for (k, p1), fit in fits.items()])
    year_count = len(next(iter(fits.values())).data.used)
    ranking = akaike_ranking(table["rmse"].where(table["converged"]), year_count, credible_delta)
    return table.join(ranking).sort_values("rank", kind="stable", ignore_index=True)


def pairs_of(ranked: pd.DataFrame) -> list[Pair]:
    return list(zip(ranked["prior_k_lb"], ranked["prior_p1"], strict=True))


def _summary(fit: Fit) -> dict[str, float | bool | int]:
    biomass, harvest = fit.flat("b_over_bmsy")[:, -1], fit.flat("h_over_hmsy")[:, -1]
    gate = fit.convergence
    return {
        "k_lb": fit["k"].mean(),
        "msy_lb": fit["msy"].mean(),
        **{name: fit[name].mean() for name in ("r", "q", "p1", "sigma2", "tau2")},
        "year": fit.data.years[-1],
        "b_over_bmsy": biomass.mean(),
        "h_over_hmsy": harvest.mean(),
        "p_above_bmsy": (biomass > 1).mean(),
        "p_overfished": (biomass < fit.model.overfished_below).mean(),
        "p_overfishing": fit.flat("overfishing")[:, -1].mean(),
        "rmse": rmse(fit),
        "converged": gate.passed,
        "r_hat": gate.max_r_hat,
        "ess": min(gate.min_ess_bulk, gate.min_ess_tail),
        "divergent_share": gate.divergent_share,
    }
