"""The binomial half of the delta-lognormal index: the chance that a trip catches anything."""

from __future__ import annotations

import warnings

import numpy as np
import pandas as pd
from scipy.special import expit

from analysis.cpue.design import design
from analysis.cpue.fit import Fit
from analysis.cpue.link import Links
from analysis.cpue.settings import INTERACTION
from analysis.errors import DataError


def presence(trips: pd.DataFrame, positive: Fit, links: Links) -> pd.DataFrame:
    """`year`, `probability` and `probability_se`, averaged over the places of the positive index.

    The logistic model has the year, area and quarter effects of `positive`. It leaves out licences and
    cells, a great many of which always or never catch and so have no finite effect.
    """
    factors = [name for name in positive.terms if name in ("year", "area", "quarter")]
    years = positive.design.terms["year"].levels[links.linked["year"]]
    # A level that never had a catch is outside the positive index as well.
    trips = trips[np.all([trips[name].isin(positive.design.terms[name].levels) for name in factors], axis=0)]
    cells = (trips["catch"] > 0).groupby([trips[name] for name in factors]).agg(["sum", "size"]).reset_index()
    if (cells["sum"] == cells["size"]).all():
        return pd.DataFrame({"year": years, "probability": 1.0, "probability_se": 0.0})

    grid = pd.DataFrame({"year": years}).merge(_places(positive, links), how="cross")
    layout = design(pd.concat([cells[factors], grid[factors]]), factors)
    references = [
        layout.terms[n].start + np.bincount(layout.terms[n].codes[: len(cells)]).argmax() for n in factors
    ]
    matrix = layout.matrix[:, np.setdiff1d(np.arange(layout.matrix.shape[1]), references)]
    effects, covariance = _logistic(cells, matrix[: len(cells)].toarray())

    rows = []
    for year, positions in grid.groupby("year").indices.items():
        places = matrix[len(cells) + positions]
        chance = expit(places @ effects)
        gradient = places.T @ (chance * (1 - chance)) / len(chance)
        rows.append((year, chance.mean(), np.sqrt(max(gradient @ covariance @ gradient, 0))))
    return pd.DataFrame(rows, columns=["year", "probability", "probability_se"])


def combine(positive: pd.DataFrame, chance: pd.DataFrame) -> pd.DataFrame:
    """The product of the two halves, whose estimates are independent."""
    both = positive.merge(chance, on="year", validate="one_to_one")
    return both.assign(
        cpue=both["cpue"] * both["probability"],
        se=np.hypot(both["se"] * both["probability"], both["cpue"] * both["probability_se"]),
    ).drop(columns="probability_se")


def _places(positive: Fit, links: Links) -> pd.DataFrame:
    terms = positive.design.terms
    if INTERACTION in terms:
        return (
            terms[INTERACTION]
            .levels[links.linked[INTERACTION]]
            .to_frame(index=False, name=["area", "quarter"])
        )
    places = pd.DataFrame(index=[0])
    for name in ("area", "quarter"):
        if name in terms:
            places = places.merge(pd.DataFrame({name: terms[name].levels[links.linked[name]]}), how="cross")
    return places


def _logistic(cells: pd.DataFrame, matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    outcomes = np.column_stack([cells["sum"], cells["size"] - cells["sum"]]).astype(float)
    with warnings.catch_warnings():
        # Where every trip of a level caught something its effect is infinite, but the chance is just 1.
        warnings.simplefilter("ignore")
        result = GLM(outcomes, matrix, family=Binomial()).fit(tol=1e-6)
    if not result.converged:
        raise DataError(
            f"The chance of a catch in {cells['year'].min()}-{cells['year'].max()} could not be estimated: the "
            "logistic fit did not converge. Take area out of the candidates, or set delta_lognormal = false."
        )
    return result.params, result.cov_params()
