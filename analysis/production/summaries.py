"""A posterior as tables: estimates, status, index fits and the Kobe cloud."""

import numpy as np
import pandas as pd

from analysis.production.chain_statistics import chain_statistics
from analysis.production.posterior import Posterior
from analysis.summary import QUANTILES

_PARAMETERS = ("r", "k", "shape", "m", "p1", "q", "sigma2", "tau2", "radius")
_REFERENCE_POINTS = ("msy", "msy_reported", "b_msy", "h_msy")
_BY_YEAR = ("biomass", "b_over_k", "b_over_bmsy", "total_catch", "harvest_rate", "h_over_hmsy")


def estimates(posterior: Posterior) -> pd.DataFrame:
    """`quantity, series, year, mean, sd, q025, q10, median, q90, q975, unit, r_hat, ess_bulk`.

    `b_over_bmsy` and `h_over_hmsy` summarise each draw's own ratio. The ratios of posterior means, named
    `..._of_means`, and the probabilities, named `p_...`, have only a `mean`.
    """
    names = [*(name for name in _PARAMETERS if name in posterior.draws), *_REFERENCE_POINTS, *_BY_YEAR]
    tables = [_summary(posterior, name) for name in names]
    for name, means in _yearly_status(posterior).items():
        tables.append(pd.DataFrame({"quantity": name, "year": means.index, "mean": means.to_numpy()}))
    return pd.concat(tables, ignore_index=True).astype({"series": "str", "year": "Int64", "unit": "str"})


def stock_status(posterior: Posterior) -> pd.DataFrame:
    """One row for the last catch year. Its ratios are ratios of posterior means."""
    year = int(posterior.data.years[-1])
    status = {
        name.removesuffix("_of_means"): means[year] for name, means in _yearly_status(posterior).items()
    }
    del status["p_below_bmsy"]
    thresholds = {
        "overfished_below": posterior.model.overfished_below,
        "overfishing_slope_below": posterior.model.overfishing_slope_below or np.nan,
    }
    return pd.DataFrame([{"year": year} | thresholds | status])


def index_fits(posterior: Posterior, seed: int = 0) -> pd.DataFrame:
    """Each observation, `used` or held out, beside its fitted value and the 95% interval of a new one."""
    rows = posterior.data.observations
    expected, sd = posterior.flat("predicted_index"), posterior.flat("observation_sd")
    low, fitted, high = _quantiles(expected, [0.1, 0.5, 0.9])
    new = _quantiles(
        expected * np.exp(sd * np.random.default_rng(seed).standard_normal(sd.shape)), [0.025, 0.975]
    )
    residual = np.log(rows["value"].to_numpy() / fitted)
    return pd.DataFrame(
        {
            "series": rows["series"],
            "year": rows["year"],
            "observed": rows["value"],
            "cv": rows["cv"].where(rows["cv"] > 0),
            "fitted": fitted,
            "fitted_q10": low,
            "fitted_q90": high,
            "predicted_q025": new[0],
            "predicted_q975": new[1],
            "log_residual": residual,
            "standardised_residual": residual / _quantiles(sd, [0.5])[0],
            "used": rows["used"],
        }
    ).reset_index(drop=True)


def rmse(posterior: Posterior) -> float:
    """The posterior mean of each draw's root mean square log residual. NaN without an index."""
    rows = posterior.data.observations
    if not rows["used"].any():
        return np.nan
    residuals = np.log(rows["value"].to_numpy() / posterior.flat("predicted_index"))[:, rows["used"]]
    return float(np.sqrt((residuals**2).mean(axis=1)).mean())


def kobe_cloud(posterior: Posterior, size: int = 1000) -> pd.DataFrame:
    """Evenly spaced draws of the last catch year's `b_over_bmsy` and `h_over_hmsy`."""
    count, last = posterior["k"].size, len(posterior.data.years) - 1
    kept = np.linspace(0, count - 1, min(size, count)).astype(int)
    ratios = {name: posterior.flat(name)[kept, last] for name in ("b_over_bmsy", "h_over_hmsy")}
    return pd.DataFrame({"year": posterior.data.years[-1], "draw": np.arange(1, len(kept) + 1)} | ratios)


def _quantiles(draws: np.ndarray, shares: list[float]) -> np.ndarray:
    # Sorting rows first is several times faster than letting NumPy partition columns.
    ordered = np.sort(np.ascontiguousarray(draws.T), axis=1)
    position = np.asarray(shares) * (len(draws) - 1)
    below, above = ordered[:, np.floor(position).astype(int)], ordered[:, np.ceil(position).astype(int)]
    return (below + (above - below) * (position % 1)).T


def _summary(posterior: Posterior, name: str) -> pd.DataFrame:
    labels, draws = posterior.stacked([name])
    flat = draws.reshape(posterior["k"].size, len(labels))
    varies = np.ptp(flat, axis=0) > 0
    table = labels.assign(
        mean=np.where(varies, flat.mean(axis=0), flat[0]),
        sd=flat.std(axis=0, ddof=1) * varies,
        **dict(zip(QUANTILES, _quantiles(flat, list(QUANTILES.values())), strict=True)),
        unit=posterior.unit(name),
        r_hat=np.nan,
        ess_bulk=np.nan,
    )
    if len(draws) > 1 and varies.any():
        table.loc[varies, ["r_hat", "ess_bulk"]] = chain_statistics(
            draws[..., varies], tails=False
        ).to_numpy()
    return table


def _yearly_status(posterior: Posterior) -> dict[str, pd.Series]:
    biomass, harvest = posterior.flat("biomass"), posterior.flat("harvest_rate")
    b_msy, h_msy = posterior.flat("b_msy")[:, None], posterior.flat("h_msy")[:, None]
    means = {
        "b_over_bmsy_of_means": biomass.mean(axis=0) / b_msy.mean(),
        "h_over_hmsy_of_means": harvest.mean(axis=0) / h_msy.mean(),
        "p_below_bmsy": (biomass < b_msy).mean(axis=0),
        "p_overfished": (biomass < posterior.model.overfished_below * b_msy).mean(axis=0),
        "p_overfishing": posterior.flat("overfishing").mean(axis=0),
    }
    years = posterior.data.state_years
    return {name: pd.Series(values, index=years[: len(values)]) for name, values in means.items()}
