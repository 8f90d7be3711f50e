"""The known stock: about the size and productivity of the real Deep 7 complex."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.production.dynamics import b_msy, h_msy, msy, next_depletion
from analysis.simulation.hawaii.design import FIRST_POSSIBLE_YEAR, Design

GROWTH_RATE = 0.11
CARRYING_CAPACITY_LB = 18e6
SHAPE = 2.0
FIRST_PROPORTION = 0.55
PROCESS_SD = 0.02

# Steady fishing, then a boom that runs the stock down, then limits that let it recover slowly.
HARVEST_RATES = {1949: 0.075, 1990: 0.075, 1996: 0.115, 2006: 0.115, 2014: 0.085, 2024: 0.06}

# The ratios of Brodziak et al. (2014), averaged over the simulated mix of species.
UNREPORTED_RATIOS = {1997: 1.69, 2002: 1.0}


def stock_path(design: Design) -> pd.DataFrame:
    """Start-of-year biomass and catch by fishing year. It always starts in 1949, whatever years are asked."""
    years = np.arange(FIRST_POSSIBLE_YEAR, design.last_year + 1)
    harvest_rate = _interpolate(years, HARVEST_RATES)
    errors = np.exp(design.random("stock").normal(0, PROCESS_SD, len(years)))
    proportion = np.full(len(years), FIRST_PROPORTION)
    for t in range(len(years) - 1):
        now = proportion[t]
        proportion[t + 1] = errors[t] * next_depletion(now, harvest_rate[t] * now, GROWTH_RATE, SHAPE)
    biomass = proportion * CARRYING_CAPACITY_LB
    catch = harvest_rate * biomass
    return pd.DataFrame(
        {
            "biomass_lb": biomass,
            "harvest_rate": harvest_rate,
            "total_lb": catch,
            "reported_lb": catch / (1 + _interpolate(years, UNREPORTED_RATIOS)),
        },
        index=pd.Index(years, name="fishing_year"),
    )


def parameters() -> pd.DataFrame:
    r, k = GROWTH_RATE, CARRYING_CAPACITY_LB
    values = {
        "r": r,
        "k": k,
        "shape": SHAPE,
        "sigma2": PROCESS_SD**2,
        "b_msy": b_msy(k, SHAPE),
        "h_msy": h_msy(r, SHAPE),
        "msy": msy(r, k, SHAPE),
    }
    return pd.DataFrame({"quantity": list(values), "value": list(values.values())})


def _interpolate(years: np.ndarray, knots: dict[int, float]) -> np.ndarray:
    return np.interp(years, list(knots), list(knots.values()))
