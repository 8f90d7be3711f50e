"""One verdict for each diagnostic, with the threshold behind it. Only the convergence gate stops advice."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd
from scipy import special

from analysis.diagnostics.residuals import FEWEST_YEARS
from analysis.diagnostics.variants import reference_of

Tables = Mapping[str, pd.DataFrame]

_LABELS = {
    "biomass": "Biomass",
    "harvest_rate": "Harvest rate",
    "b_over_bmsy": "B/B_MSY",
    "h_over_hmsy": "H/H_MSY",
}


class Score(NamedTuple):
    diagnostic: str
    subject: str | None
    verdict: str
    value: float
    finding: str
    threshold: str


@dataclass(frozen=True)
class Rule:
    """A value passes inside `passes`, warns inside `warns` or when it is missing, and fails otherwise."""

    diagnostic: str
    measure: str
    passes: tuple[float, float]
    warns: tuple[float, float]
    style: str = ".2f"

    def score(self, value: float, subject: str | None = None, remark: str = "", missing: str = "") -> Score:
        threshold = f"pass {self._span(self.passes)}; warn {self._span(self.warns)}"
        if pd.isna(value):
            return Score(self.diagnostic, subject, "warn", math.nan, f"Not computed: {missing}", threshold)
        passes, warns = (low <= value <= high for low, high in (self.passes, self.warns))
        verdict = "pass" if passes else "warn" if warns else "fail"
        finding = f"{self.measure} {value:{self.style}}{remark}"
        return Score(self.diagnostic, subject, verdict, float(value), finding, threshold)

    def _span(self, bounds: tuple[float, float]) -> str:
        low, high = (f"{bound:.0%}" if "%" in self.style else f"{bound:g}" for bound in bounds)
        if math.isinf(bounds[0]):
            return f"≤ {high}"
        return f"≥ {low}" if math.isinf(bounds[1]) else f"{low} to {high}"


def _at_most(diagnostic: str, measure: str, passes: float, warns: float, style: str = ".2f") -> Rule:
    return Rule(diagnostic, measure, (-math.inf, passes), (-math.inf, warns), style)


def _p_value(diagnostic: str) -> Rule:
    return Rule(diagnostic, "p =", (0.05, math.inf), (0.01, math.inf), ".3f")


def _least_p_value(diagnostic: str) -> Rule:
    """These tests estimate their own variance, so small p-values come too often: see benchmarks/false_alarms.py."""
    return Rule(diagnostic, "Adjusted p =", (0.01, math.inf), (0.0001, math.inf), ".4f")


GELMAN_RUBIN = _at_most("Gelman-Rubin", "Largest factor", 1.05, 1.1, ".3f")
GEWEKE = _least_p_value("Geweke")
STATIONARITY = _least_p_value("Heidelberger-Welch stationarity")
HALFWIDTH = _at_most("Heidelberger-Welch half-width", "Largest ratio", 0.1, 0.2, ".3f")
RMSE = _at_most("Residual size", "Log RMSE", 0.3, 0.5)
RESIDUAL_TESTS = {
    "runs_p": _p_value("Runs test"),
    "trend_p": _p_value("Residual trend"),
    "normality_p": _p_value("Residual normality"),
    "variance_p": _p_value("Constant variance"),
}
PREDICTIVE = Rule("Posterior predictive check", "p =", (0.05, 0.95), (0.01, 1), ".3f")
PROCESS = _at_most("Process deviations", "Share of years whose 80% interval excludes zero:", 0.2, 0.35, ".0%")
# The ranges that Hurtado-Ferro et al. (2015) give for long-lived and for short-lived species.
RHO = Rule("Mohn's rho", "rho", (-0.15, 0.2), (-0.22, 0.3), "+z.2f")
MASE = _at_most("Hindcast skill", "MASE", 1, 1.5)
CHANGES = {
    "sensitivity": _at_most("Sensitivities", "Largest change in status", 0.25, 0.5, ".0%"),
    "leave_out": _at_most("Leave one index out", "Largest change in status", 0.25, 0.5, ".0%"),
    "influence": _at_most("Leave one value out", "Largest change in status", 0.25, 0.5, ".0%"),
}
FURTHER_FITS = _at_most("Further fits", "Left out:", 0, 0.25, ".0%")


def scorecard(tables: Tables) -> pd.DataFrame:
    """The verdicts on whichever diagnostic tables there are, for the base model."""
    scores = [
        score
        for name, scores_of in (
            ("fits", _gate),
            ("chain_tests", _chains),
            ("residual_tests", _residuals),
            ("process_deviations", _process),
            ("mohns_rho", _retrospective),
            ("sensitivities", _changes),
            ("fits", _further_fits),
        )
        if name in tables
        for score in scores_of(tables)
    ]
    return pd.DataFrame(scores, columns=Score._fields).assign(position=range(1, len(scores) + 1))


def _rows(table: pd.DataFrame) -> Iterator[Any]:
    return table.itertuples()


def _gate(tables: Tables) -> Iterator[Score]:
    for fit in _rows(tables["fits"].query("purpose == 'base'")):
        yield Score(
            "Convergence gate",
            None,
            "pass" if fit.converged else "fail",
            fit.r_hat,
            f"R-hat {fit.r_hat:.3f}, {fit.ess:,.0f} effective draws, {fit.divergent_share:.2%} divergent",
            "R-hat ≤ 1.01, effective draws ≥ 1,000, divergent ≤ 0.5%",
        )


def _chains(tables: Tables) -> Iterator[Score]:
    tests = tables["chain_tests"]
    # Of dozens of tests at 5%, some fail by chance, so the least p-value gets Bonferroni's adjustment.
    over = f" over {len(tests)} tests"
    geweke_p = 2 * special.ndtr(-tests["geweke_z"].abs().fillna(math.inf).max())
    yield GELMAN_RUBIN.score(tables["convergence"]["gelman_rubin"].max(), missing="no chain moved")
    yield GEWEKE.score(min(1, geweke_p * len(tests)), remark=over)
    yield STATIONARITY.score(min(1, tests["stationarity_p"].min() * len(tests)), remark=over)
    yield HALFWIDTH.score(tests["halfwidth_ratio"].max(), missing="no chain is stationary")


def _residuals(tables: Tables) -> Iterator[Score]:
    indices = list(_rows(tables["residual_tests"]))
    yield from (RMSE.score(index.rmse, index.series) for index in indices)
    for column, rule in RESIDUAL_TESTS.items():
        for index in indices:
            yield rule.score(getattr(index, column), index.series, missing=f"under {FEWEST_YEARS} years")
    for index in _rows(tables["predictive_checks"]):
        remark = " (less scatter than expected)" if index.p_value > 0.95 else ""
        yield PREDICTIVE.score(index.p_value, index.series, remark)


def _process(tables: Tables) -> Iterator[Score]:
    deviations = tables["process_deviations"]
    yield PROCESS.score(((deviations["q10"] > 0) | (deviations["q90"] < 0)).mean())


def _retrospective(tables: Tables) -> Iterator[Score]:
    for row in _rows(tables["mohns_rho"]):
        yield RHO.score(row.rho, _LABELS[row.quantity], missing="no usable peel")
    if "hindcast_skill" not in tables:
        yield MASE.score(math.nan, missing="no usable peel has an observation to forecast")
        return
    for row in _rows(tables["hindcast_skill"]):
        remark = f" ({row.forecast_count} forecast{'s' * (row.forecast_count > 1)})"
        yield MASE.score(row.mase, row.series, remark, "the index never changed")


def _changes(tables: Tables) -> Iterator[Score]:
    fits = tables["fits"]
    rows = tables["sensitivities"].merge(fits[["scenario", "purpose", "description"]])
    calls = rows[rows["quantity"].isin(["p_overfished", "p_overfishing"])]
    calls = calls.pivot(index="scenario", columns="quantity", values="value") > 0.5
    reverses = (calls != calls.loc[reference_of(calls.index)]).any(axis=1)
    for purpose, rule in CHANGES.items():
        if purpose not in set(fits["purpose"]):
            continue
        ratios = rows[(rows["purpose"] == purpose) & rows["quantity"].isin(["b_over_bmsy", "h_over_hmsy"])]
        if ratios["change"].isna().all():
            yield rule.score(math.nan, missing="none of these fits converged")
            continue
        worst = ratios.loc[ratios["change"].abs().idxmax()]
        reversals = reverses[ratios["scenario"].unique()]
        remark = f" ({worst['description']}); {reversals.sum()} of {len(reversals)} reverse a status finding"
        score = rule.score(abs(worst["change"]), remark=remark)
        verdict = "warn" if score.verdict == "pass" and reversals.any() else score.verdict
        yield score._replace(verdict=verdict, threshold=score.threshold.replace(";", ", none reversed;"))


def _further_fits(tables: Tables) -> Iterator[Score]:
    converged = tables["fits"].query("purpose not in ('base', 'stand_in')")["converged"].astype(bool)
    if len(converged):
        yield FURTHER_FITS.score(1 - converged.mean(), remark=f" ({(~converged).sum()} of {len(converged)})")
