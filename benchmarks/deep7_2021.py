"""Our posterior of the 2021 Deep 7 update beside every node of NOAA's WinBUGS log."""

import json
from pathlib import Path

import numpy as np
import pandas as pd

from analysis.production.chain_statistics import chain_statistics
from analysis.production.data import SURVEY
from analysis.production.posterior import Posterior
from analysis.production.settings import ModelSettings
from methods.production.inputs import model_data
from warehouse.runs.record import read_inputs, read_record, run_folder
from warehouse.workspace import Workspace

MILLION = 1e6
YEARS = 70
"""The log's yearly nodes run from 1949, which is 1, to 2018."""
# WinBUGS took the survey in million lb for one camera's view: there are 25,892 cells of 104.4653 views.
_SURVEY_SCALE = MILLION * 25_892 * 104.4653
_CELL_M2 = 250_000
_SERIES = {"early": (1, "PRED_CPUE"), "late": (2, "PRED_CPUE2"), SURVEY: (3, "PRED_Bio")}
Nodes = dict[str, np.ndarray]


def stored_posterior(workspace: Workspace, run_id: int) -> Posterior:
    model = ModelSettings(**json.loads(read_record(workspace, run_id).settings_json)["model"])
    with np.load(run_folder(workspace, run_id) / "draws.npz") as draws:
        return Posterior(model_data(read_inputs(workspace, run_id)), model, dict(draws))


def beside_winbugs(posterior: Posterior, log: Path) -> pd.DataFrame:
    """By node, how far the log's `mean`, `q025`, `median` and `q975` lie from ours, in joint Monte Carlo errors."""
    table = pd.read_csv(log, index_col="node")
    nodes = _parameters(posterior) | _years(posterior) | _residuals(posterior)
    draws = np.stack([nodes[name] for name in table.index], axis=-1).astype(float)
    ess = chain_statistics(draws, tails=False)["ess_bulk"].to_numpy()
    last_digit = 10 ** (np.floor(np.log10(table["mean"].abs())) - 3)
    error = np.sqrt(table["mc_error"] ** 2 + draws.var(axis=(0, 1)) / ess + last_digit**2 / 12)
    gaps = pd.DataFrame({"mean": (table["mean"] - draws.mean(axis=(0, 1))) / error})
    # The log gives no error for a quantile, so that of each run's worst-mixed node stands in.
    per_draw = 1 / ess.min() + ((table["mc_error"] / table["sd"]) ** 2).max()
    is_indicator = np.isin(draws, (0, 1)).all(axis=(0, 1))
    for name, share in (("q025", 0.025), ("median", 0.5), ("q975", 0.975)):
        below = (draws <= table[name].to_numpy()).mean(axis=(0, 1))
        gaps[name] = np.where(is_indicator, np.nan, (below - share) / np.sqrt(share * (1 - share) * per_draw))
    return gaps


def _parameters(p: Posterior) -> Nodes:
    weights = {"K": "k", "BMSY": "b_msy", "MSY": "msy"}
    plain = {"r": "r", "M": "shape", "HMSY": "h_msy", "rad": "radius", "sigma2": "sigma2"}
    nodes = {node: p[name] / MILLION for node, name in weights.items()} | {
        n: p[name] for n, name in plain.items()
    }
    for i in range(2):
        nodes |= {f"q{i + 1}": p["q"][..., i] * MILLION, f"tau2_{i + 1}": p["tau2"][..., i]}
    return nodes | {
        "q3": _CELL_M2 / (np.pi * p["radius"] ** 2),
        "PMSY": p["b_msy"] / p["k"],
        "FMSY": -np.log1p(-p["h_msy"]),
    }


def _years(p: Posterior) -> Nodes:
    status = p["b_over_bmsy"]
    by_year = {
        "B": p["biomass"] / MILLION,
        "P": p["b_over_k"],
        "H": p["harvest_rate"],
        "BSTATUS": status,
        "HSTATUS": p["h_over_hmsy"],
        "pOFL_H": p["overfishing"],
        "pBMSY_B": status < 1,
        "pOFL_B": status < p.model.overfished_below,
    }
    return {f"{node}[{t + 1}]": draws[..., t] for node, draws in by_year.items() for t in range(YEARS)}


def _residuals(p: Posterior) -> Nodes:
    rows = p.data.observations
    nodes: Nodes = {}
    scale = np.where(rows["absolute"], _SURVEY_SCALE, 1)
    observed, predicted, sd = (
        rows["value"].to_numpy() / scale,
        p["predicted_index"] / scale,
        p["observation_sd"],
    )
    for series, (number, prediction) in _SERIES.items():
        own = (rows["series"] == series).to_numpy()
        raw, log = (observed - predicted)[..., own], np.log(observed / predicted)[..., own]
        rss, log_rss, count = (raw**2).sum(axis=-1), (log**2).sum(axis=-1), own.sum()
        # The script divides the survey's sums by 3 and by 1, not by its 4 years.
        counts = (3, 1) if series == SURVEY else (count, count)
        log_rmse = np.sqrt(log_rss / counts[1])
        whole = {"RSS": rss, "RMSE": np.sqrt(rss / counts[0]), "LOG_RSS": log_rss, "LOG_RMSE": log_rmse}
        nodes |= {f"{name}{number}": draws for name, draws in whole.items()}
        yearly = {
            prediction: predicted[..., own],
            f"RESID{number}": raw,
            f"LOG_RESID{number}": log,
            f"STD_LOG_RESID{number}": log / log_rmse[..., None],
        }
        for column, year in enumerate(rows.loc[own, "year"] - p.data.years[0] + 1):
            nodes |= {f"{name}[{year}]": draws[..., column] for name, draws in yearly.items()}
    deviance = (np.log(observed / predicted) / sd) ** 2 + np.log(2 * np.pi * (sd * observed) ** 2)
    return nodes | {"deviance": deviance.sum(axis=-1)}
