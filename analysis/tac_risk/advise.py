"""The TAC for each risk, in the base case and in each sensitivity."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.production.dynamics import b_msy, msy
from analysis.risk import catch_limits
from analysis.summary import summarise
from analysis.tac_risk.curves import risk_curves
from analysis.tac_risk.settings import BASE, Sensitivity, Stock, TacRisk
from analysis.tac_risk.simulate import Histories, simulate
from analysis.threads import in_threads

NEUTRAL_RISK = 0.5
FEWEST_FEASIBLE_PATHS = 100
"""With fewer, the Monte Carlo error of a risk can exceed 5 percentage points."""


@dataclass(frozen=True)
class Case:
    histories: Histories
    curves: pd.DataFrame
    limits: pd.DataFrame
    """`risk, catch_limit, note`. A limit that the grid does not hold is missing, and the note says why."""

    def limit(self, risk: float) -> pd.Series:
        return self.limits.set_index("risk").loc[risk]


def evaluate(stock: Stock, settings: TacRisk, seed: int) -> Case:
    histories = simulate(stock, settings.paths, seed)
    _require_survivors(stock, histories, settings.unit)
    tacs = settings.grid.start + settings.grid.step * np.arange(settings.grid.size)
    curves = risk_curves(stock, histories, tacs)
    risks = sorted({*settings.risks, settings.low_risk, NEUTRAL_RISK})
    return Case(histories, curves, catch_limits(tacs, curves["p_over_f_target"], risks))


def sensitivities(settings: TacRisk, base: Case, seed: int) -> tuple[dict[str, Case], pd.DataFrame]:
    """The cases that could be evaluated, and a row for each one asked for, after a row for the base case."""
    cases, rows = {}, [{"scenario": BASE} | _summary(base, settings)]
    base_tac = base.limit(settings.low_risk)["catch_limit"]

    def tried(change: Sensitivity) -> Case | DataError:
        try:
            return evaluate(change.applied_to(settings.stock), settings, seed)
        except DataError as error:
            return error

    for change, case in zip(settings.sensitivities, in_threads(tried, settings.sensitivities), strict=True):
        row = {"scenario": change.name, "parameter": change.parameter, "multiplier": change.multiplier}
        if isinstance(case, DataError):
            rows.append(row | {"note": str(case)})
            continue
        cases[change.name] = case
        row |= _summary(case, settings)
        if base_tac > 0:
            row["elasticity"] = (row["low_risk_tac"] / base_tac - 1) / (change.multiplier - 1) + 0.0
        else:
            row["note"] = row["note"] or "The base case has no TAC above zero to measure an elasticity from."
        rows.append(row)
    return cases, pd.DataFrame(rows).assign(low_risk=settings.low_risk)


def estimates(stock: Stock, histories: Histories, unit: str) -> pd.DataFrame:
    """The reference points, and biomass by year among the feasible paths."""
    points = pd.DataFrame(
        [
            ("r", stock.r, None),
            ("k", stock.k, unit),
            ("msy", msy(stock.r, stock.k), unit),
            ("b_msy", b_msy(stock.k), unit),
            ("f_msy", stock.f_msy, None),
            ("f_target", stock.f_target, None),
        ],
        columns=["quantity", "mean", "unit"],
    )
    biomass = histories.biomass[:, histories.feasible].T
    return pd.concat(
        [
            points,
            summarise(biomass).assign(quantity="biomass", year=histories.years, unit=unit),
            summarise(biomass / b_msy(stock.k)).assign(quantity="b_over_bmsy", year=histories.years),
        ],
        ignore_index=True,
    )


def _summary(case: Case, settings: TacRisk) -> dict[str, Any]:
    low, neutral = case.limit(settings.low_risk), case.limit(NEUTRAL_RISK)
    return {
        "low_risk_tac": low["catch_limit"],
        "neutral_risk_tac": neutral["catch_limit"],
        "p_infeasible": 1 - case.histories.feasible.mean(),
        "note": next((note for note in (low["note"], neutral["note"]) if pd.notna(note)), None),
    }


def _require_survivors(stock: Stock, histories: Histories, unit: str) -> None:
    count, paths = int(histories.feasible.sum()), len(histories.feasible)
    if count >= FEWEST_FEASIBLE_PATHS:
        return
    remedy = (
        f"Check that `catches`, `k` and `minimum_biomass` are all in {unit}, and check `b_over_bmsy` and `r`."
    )
    if count:
        raise DataError(
            f"Only {count} of {paths:,} simulated paths can yield the past catches, and a risk needs "
            f"{FEWEST_FEASIBLE_PATHS}. {remedy} If they are right, raise `paths`."
        )
    spare = (histories.biomass[:-1] - histories.catch).max(axis=1)
    year = histories.years[np.argmax(spare < stock.minimum_biomass)]
    raise DataError(f"None of the {paths:,} simulated paths survives the catch of {year}. {remedy}")
