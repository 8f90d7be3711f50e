"""Histories of the stock up to the TAC year. They do not depend on the TAC, so they are made once."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.production.dynamics import b_msy, next_biomass, surplus_production
from analysis.tac_risk.settings import Stock

# A normal draw of share or k could be negative, though only four or more standard deviations out.
LEAST_SHARE_OF_MEAN = 0.01


@dataclass(frozen=True)
class Histories:
    """Arrays of year by path. The years run from the first catch to the TAC year."""

    years: np.ndarray
    biomass: np.ndarray
    """At the start of the year. Zero once a path has failed to yield a catch."""
    catch: np.ndarray
    """Past years only."""
    r: np.ndarray
    k: np.ndarray
    share: np.ndarray
    feasible: np.ndarray
    """By path: whether it could have yielded every past catch."""


def simulate(stock: Stock, paths: int, seed: int) -> Histories:
    """The same seed gives every case the same normal deviates, so cases differ by their inputs alone."""
    deviates = np.random.default_rng(seed).standard_normal((3 * (len(stock.catches) + 1) + 1, paths))
    return _histories(stock, deviates[0], *np.split(deviates[1:], 3))


def deterministic_path(stock: Stock) -> pd.DataFrame:
    """`year, biomass, production, catch` with every input at its mean, for as long as the catch can be taken."""
    none = np.zeros((len(stock.catches) + 1, 1))
    path = _histories(stock, none[0], none, none, none)
    biomass = path.biomass[:, 0]
    table = pd.DataFrame(
        {
            "year": path.years,
            "biomass": biomass,
            "production": surplus_production(biomass, stock.r, stock.k),
            "catch": np.append(path.catch, np.nan),
        }
    )
    return table[biomass > 0]


def sample_paths(histories: Histories, count: int) -> pd.DataFrame:
    """`path, year, biomass, is_feasible` of the first paths, which are as random as any."""
    biomass = histories.biomass[:, :count].T
    return pd.DataFrame(
        {
            "path": np.repeat(np.arange(len(biomass)) + 1, len(histories.years)),
            "year": np.tile(histories.years, len(biomass)),
            "biomass": biomass.ravel(),
            "is_feasible": np.repeat(histories.feasible[:count], len(histories.years)),
        }
    )


def _histories(
    stock: Stock, z_biomass: np.ndarray, z_r: np.ndarray, z_k: np.ndarray, z_share: np.ndarray
) -> Histories:
    r = stock.r * (1 + stock.r_cv * z_r)
    k = stock.k * np.maximum(1 + stock.k_cv * z_k, LEAST_SHARE_OF_MEAN)
    share = np.minimum(stock.share * np.maximum(1 + stock.share_cv * z_share, LEAST_SHARE_OF_MEAN), 1)
    biomass, catch = np.empty(r.shape), np.empty(r[1:].shape)
    biomass[0] = np.maximum(stock.b_over_bmsy * b_msy(stock.k) * (1 + stock.biomass_cv * z_biomass), 0)
    feasible = np.ones(len(z_biomass), dtype=bool)
    for at, past in enumerate(stock.catches):
        catch[at] = past.total if past.covered is None else past.covered / share[at]
        feasible &= biomass[at] - catch[at] >= stock.minimum_biomass
        biomass[at + 1] = feasible * np.maximum(next_biomass(biomass[at], catch[at], r[at], k[at]), 0)
    years = np.arange(stock.catches[0].year, stock.tac_year + 1)
    return Histories(years, biomass, catch, r, k, share, feasible)
