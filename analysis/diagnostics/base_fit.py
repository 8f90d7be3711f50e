"""The diagnostics that need no further fit."""

from __future__ import annotations

from typing import Any

import pandas as pd

from analysis.diagnostics import chains, predictive
from analysis.diagnostics.residuals import residual_tests
from analysis.production import summaries
from analysis.production.posterior import Fit, Posterior

_LABELS = ["quantity", "series", "year"]


def base_diagnostics(fit: Fit, average: Posterior | None = None) -> dict[str, pd.DataFrame]:
    """Rows for the result tables of the same names. An `average` has no chains, so those of `fit` are tested."""
    advised = average or fit
    index_fits = summaries.index_fits(advised).query("used").drop(columns="used")
    expected, log_sd = advised.flat("predicted_index"), advised.flat("observation_sd")
    description = "Model average" if average else "Base model"
    record = {"scenario": "base", "purpose": "base", "description": description} | gate_record(fit)
    return {
        "fits": pd.DataFrame([record]),
        "index_fits": index_fits.assign(scenario="base"),
        "residual_tests": residual_tests(index_fits).assign(scenario="base"),
        "predictive_checks": predictive.predictive_checks(fit.data.observations, expected, log_sd),
        "process_deviations": predictive.process_deviations(advised),
        **chain_tables(fit),
    }


def gate_record(fit: Fit) -> dict[str, Any]:
    gate = fit.convergence
    return {
        "converged": gate.passed,
        "r_hat": gate.max_r_hat,
        "ess": min(gate.min_ess_bulk, gate.min_ess_tail),
        "divergent_share": gate.divergent_share,
        "note": " ".join(check.detail for check in gate.checks if not check.passed) or None,
    }


def chain_tables(fit: Fit) -> dict[str, pd.DataFrame]:
    """All that the gate watches gets Gelman-Rubin; all but the earlier years, the tests of single chains."""
    table = fit.convergence.table
    labels, draws = fit.stacked(table["quantity"].unique())
    positions = table.merge(labels.reset_index(names="position"), on=_LABELS)["position"]
    tested = (table["year"].fillna(fit.data.years[-1]) == fit.data.years[-1]).to_numpy(dtype=bool)
    rows = [
        {**labels.loc[position], **test}
        for position in positions[tested]
        for test in chains.chain_tests(draws[..., position])
    ]
    factors = [chains.gelman_rubin(chains.on_ranks(draws[..., position])) for position in positions]
    return {
        "convergence": table.assign(gelman_rubin=factors),
        "chain_tests": pd.DataFrame(rows).astype(labels.dtypes.to_dict()),
    }
