"""The gate that a fit must pass before it gives advice."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from analysis.production.chain_statistics import chain_statistics

MAX_R_HAT = 1.01
MIN_ESS = 1000
MAX_DIVERGENT_SHARE = 0.005
MAX_COLLAPSED_SHARE = 0.2


class GateCheck(NamedTuple):
    name: str
    passed: bool
    detail: str


@dataclass(frozen=True, eq=False)
class Convergence:
    table: pd.DataFrame
    """`quantity, series, year, r_hat, ess_bulk, ess_tail` for each monitored quantity."""
    divergent_share: float
    collapsed_share: float = 0.0
    """Draws in which some year's catch exceeds the stock, which only the floor on B/K then keeps alive."""

    @property
    def max_r_hat(self) -> float:
        return float(self.table["r_hat"].max())

    @property
    def min_ess_bulk(self) -> float:
        return float(self.table["ess_bulk"].min())

    @property
    def min_ess_tail(self) -> float:
        return float(self.table["ess_tail"].min())

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def checks(self) -> list[GateCheck]:
        longer = "Raise `sampler.draws`, or see whether the priors and the data disagree."
        return [
            _check(
                "r_hat",
                self.max_r_hat <= MAX_R_HAT,
                f"The largest R-hat is {self.max_r_hat:.4f} ({self._name(self.table['r_hat'].idxmax())}); "
                f"the limit is {MAX_R_HAT}.",
                f"The chains disagree. {longer}",
            ),
            *(
                _check(
                    column,
                    self.table[column].min() >= MIN_ESS,
                    f"The smallest {kind} effective sample size is {np.floor(self.table[column].min()):,.0f} "
                    f"({self._name(self.table[column].idxmin())}); at least {MIN_ESS:,} are needed.",
                    longer,
                )
                for kind, column in (("bulk", "ess_bulk"), ("tail", "ess_tail"))
            ),
            _check(
                "divergences",
                self.divergent_share <= MAX_DIVERGENT_SHARE,
                f"{self.divergent_share:.2%} of transitions diverged; "
                f"the limit is {MAX_DIVERGENT_SHARE:.1%}.",
                "Raise `sampler.target_accept`, or narrow a very wide prior.",
            ),
            *self._collapse(),
        ]

    def _collapse(self) -> list[GateCheck]:
        """Chains can agree very well on a stock that is extinct, and its status would mean nothing."""
        if self.collapsed_share <= MAX_COLLAPSED_SHARE:
            return []
        detail = (
            f"In {self.collapsed_share:.0%} of draws the stock is too small to have yielded its catch; the "
            f"limit is {MAX_COLLAPSED_SHARE:.0%}. Check that the priors of K and q are in the data's units."
        )
        return [GateCheck("collapse", False, detail)]

    def _name(self, row: int) -> str:
        parts = (self.table.loc[row, column] for column in ("quantity", "series", "year"))
        return " ".join(str(part) for part in parts if pd.notna(part))


def _check(name: str, passed: bool, finding: str, remedy: str) -> GateCheck:
    return GateCheck(name, bool(passed), finding if passed else f"{finding} {remedy}")


def judge(
    labels: pd.DataFrame, draws: np.ndarray, divergent_share: float, collapsed_share: float = 0.0
) -> Convergence:
    """Judge draws by chain, draw and quantity; `labels` has each one's `quantity, series, year`.

    Every quantity given should vary, so one that is stuck or not finite fails.
    """
    finite = np.where(np.isfinite(draws).all(axis=(0, 1)), draws, 0.0)
    statistics = chain_statistics(finite).fillna({"r_hat": np.inf, "ess_bulk": 0.0, "ess_tail": 0.0})
    return Convergence(labels.reset_index(drop=True).join(statistics), divergent_share, collapsed_share)
