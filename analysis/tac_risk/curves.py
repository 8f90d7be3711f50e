"""Risk and biomass against the TAC, among the feasible paths.

Each path has one TAC at which it tips into overfishing. Sorting those answers every TAC at once.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.production.dynamics import b_msy, h_msy, next_biomass
from analysis.tac_risk.settings import Stock
from analysis.tac_risk.simulate import Histories


def risk_curves(stock: Stock, histories: Histories, tacs: np.ndarray) -> pd.DataFrame:
    """A row for each TAC. At least one path must be feasible."""
    feasible = histories.feasible
    before, biomass = histories.biomass[-2:, feasible]
    share = histories.share[-1, feasible]
    whole_stock = np.sort(share * biomass)  # the TAC that would take every fish

    def chance_above(harvest_rate: float) -> np.ndarray:
        return np.searchsorted(whole_stock * harvest_rate, tacs, side="left") / len(whole_stock)

    unfished = next_biomass(biomass, 0, histories.r[-1, feasible], histories.k[-1, feasible])
    return pd.DataFrame(
        {
            "tac": tacs,
            # F = -ln(1 - C/B) exceeds f when C/B exceeds 1 - exp(-f), as it does when C is more than B.
            "p_over_f_target": chance_above(-np.expm1(-stock.f_target)),
            "p_over_f_msy": chance_above(h_msy(stock.r)),
            "p_not_taken": chance_above(1),
            "p_infeasible": 1 - feasible.mean(),
            "b_over_bmsy_before": before.mean() / b_msy(stock.k),
            "b_over_bmsy": biomass.mean() / b_msy(stock.k),
            "b_over_bmsy_after": _mean_left(unfished, share, tacs) / b_msy(stock.k),
        }
    )


def _mean_left(unfished: np.ndarray, share: np.ndarray, tacs: np.ndarray) -> np.ndarray:
    """The mean over paths of max(unfished - TAC / share, 0), for each TAC."""
    emptied_at = unfished * share
    order = np.argsort(-emptied_at)
    standing = np.searchsorted(-emptied_at[order], -tacs)
    biomass, per_tac = (np.append(0, np.cumsum(values[order]))[standing] for values in (unfished, 1 / share))
    return (biomass - tacs * per_tac) / len(share)
