"""Effective draws per CPU second on the Deep 7 models, against JAGS. Needs `jags`."""

import argparse
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import arviz
import numpy as np
import pandas as pd

from analysis.production import design
from analysis.production.attempts import first_attempt
from analysis.production.convergence import MAX_DIVERGENT_SHARE
from analysis.production.data import StockData
from analysis.production.posterior import Posterior, named_draws
from analysis.production.sampler import Sampler
from analysis.production.settings import ModelSettings, SamplerSettings
from benchmarks.deep7 import MODEL, deep7_data
from benchmarks.deep7_2024 import deep7_2024

# The schedule of Brodziak et al. (2014).
BURN_IN, ITERATIONS, THIN, CHAINS = 10_000, 100_000, 4, 2
LEAST_RATIO_2014 = 100
MILLION = 1e6
Draws = dict[str, np.ndarray]


@dataclass(frozen=True)
class Case:
    jags_file: str
    data: StockData
    model: ModelSettings
    sampler: SamplerSettings
    shape: str
    """The name of the shape parameter."""
    own_data: dict[str, Any]
    """What its JAGS model reads beside the priors, the catch and the indices."""
    start: dict[str, Any]


def case_2014() -> Case:
    data = deep7_data()
    own = {
        "q_prior": MODEL.priors.q.scaled(MILLION).parameters,
        "unreported": data.catch["unreported"] / MILLION,
        "unreported_error": MODEL.unreported_error,
        "w": data.observations["relative_cv"],
    }
    start = {"shape": 1, "q": [15, 12], "p": np.full(len(data.years), 0.55)}
    return Case("deep7.jags", data, MODEL, SamplerSettings(), "shape", own, start)


def case_2024(folder: Path) -> Case:
    deep7 = deep7_2024(folder)
    data, model = deep7.data, deep7.model
    own = dict(model.soft_bounds or {}) | {
        "catch_log_sd": model.catch_log_sd,
        "depletion_floor": model.depletion_floor,
        "known": design.observation_terms(data, model)["known"],
        "zero": np.zeros(len(data.years) + 2),
    }
    start = {"m": 0.8, "q": [8, 0.6], "p": np.full(len(data.years), 0.55), "process_precision": 100}
    return Case("deep7_2024.jags", data, model, deep7.sampler, "m", own, start)


def _r_dump(values: dict[str, Any]) -> str:
    return "".join(f'"{name}" <- c({", ".join(map(str, np.ravel(v)))})\n' for name, v in values.items())


def _jags_data(case: Case) -> str:
    data, rows = case.data, case.data.observations
    priors = dict(case.model.priors) | {"k": case.model.priors.k.scaled(1 / MILLION)}
    return _r_dump(
        {f"{name}_prior": priors[name].parameters for name in ("r", "k", case.shape, "p1", "sigma2", "tau2")}
        | case.own_data
        | {
            "years": len(data.years),
            "reported": data.catch["catch"] / MILLION,
            "cpue": rows["value"],
            "series": pd.factorize(rows["series"])[0] + 1,
            "state": rows["year"] - data.years[0] + 1,
        }
    )


def _run_chain(folder: Path, case: Case, seed: int) -> None:
    folder.mkdir()
    shutil.copy(Path(__file__).with_name(case.jags_file), folder / "stock.bug")
    (folder / "stock.R").write_text(_jags_data(case))
    start = case.start | {"r": 0.1, "k": 20, ".RNG.seed": seed}
    (folder / "start.R").write_text(_r_dump(start) + '".RNG.name" <- "base::Mersenne-Twister"\n')
    commands = [
        "model in stock.bug",
        "data in stock.R",
        "compile, nchains(1)",
        "parameters in start.R",
        "initialize",
    ]
    monitored = ("r", "k", case.shape, "q", "sigma2", "tau2", "final_biomass")
    monitors = [f"monitor {name}, thin({THIN})" for name in monitored]
    (folder / "script").write_text(
        "\n".join([*commands, f"update {BURN_IN}", *monitors, f"update {ITERATIONS}", "coda *", "exit\n"])
    )
    subprocess.run(["jags", "script"], cwd=folder, stdout=subprocess.DEVNULL, check=True)


def _read_chain(folder: Path) -> Draws:
    values = np.loadtxt(folder / "CODAchain1.txt", usecols=1)
    index = (line.split() for line in (folder / "CODAindex.txt").read_text().splitlines())
    # JAGS drops the subscript of a vector of one.
    return {
        name.replace("tau2[1]", "tau2"): values[int(first) - 1 : int(last)] for name, first, last in index
    }


def _child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_jags(case: Case, seed: int) -> dict[str, object]:
    with tempfile.TemporaryDirectory() as scratch:
        folders, before = [Path(scratch, str(chain)) for chain in range(CHAINS)], _child_seconds()
        for number, folder in enumerate(folders):
            _run_chain(folder, case, CHAINS * seed + number)
        seconds, chains = _child_seconds() - before, [_read_chain(folder) for folder in folders]
    return _row("JAGS", {name: np.stack([chain[name] for chain in chains]) for name in chains[0]}, seconds)


def run_ours(case: Case, seed: int) -> dict[str, object]:
    engine = Sampler(case.data, case.model, "kernel", None)
    before = time.process_time()
    chains = engine.run(first_attempt(case.sampler, engine.size, has_index=True), seed=seed, cores=1)
    seconds = time.process_time() - before
    ours = Posterior(case.data, case.model, named_draws(chains.values, case.data, case.model))
    draws = {name: ours[name] for name in ("r", case.shape, "sigma2")}
    draws |= {"k": ours["k"] / MILLION, "final_biomass": ours["biomass"][..., -1] / MILLION}
    draws |= {f"q[{i + 1}]": ours["q"][..., i] * MILLION for i in range(2)}
    draws |= {
        name: ours["tau2"][..., i] for i, name in enumerate(("tau2", "tau2[2]")) if ours["tau2"][0, 0, i]
    }
    return _row("ours", draws, seconds) | {"divergent_pct": 100 * chains.divergent_share}


def _row(sampler: str, draws: Draws, seconds: float) -> dict[str, object]:
    ess = pd.Series({name: float(arviz.ess(values)) for name, values in draws.items()})
    timing = {
        "cpu_seconds": seconds,
        "worst": ess.idxmin(),
        "ess": ess.min(),
        "per_second": ess.min() / seconds,
    }
    return {"sampler": sampler, **timing, **{name: np.median(values) for name, values in draws.items()}}


def compared(title: str, case: Case, seeds: range) -> tuple[float, float]:
    """Prints both samplers' figures. Returns our multiple of JAGS's speed, and our worst share of divergences."""
    table = pd.DataFrame([run(case, seed) | {"seed": seed} for seed in seeds for run in (run_jags, run_ours)])
    means = table.drop(columns=["seed", "worst"]).groupby("sampler", sort=False).mean()
    means.insert(0, "times_jags", means["per_second"] / means.loc["JAGS", "per_second"])
    shown = table[["sampler", "seed", "cpu_seconds", "worst", "ess", "per_second"]]
    print(title, shown.round(2).to_string(index=False), sep="\n")
    print(
        "Means over the seeds, of posterior medians too:",
        means.T.round(4).to_string(),
        "",
        sep="\n",
        flush=True,
    )
    return means.loc["ours", "times_jags"], table["divergent_pct"].max() / 100


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", nargs="?", type=Path, help="NOAA's three files of 2024; without, only 2014 runs"
    )
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    if not shutil.which("jags"):
        raise SystemExit("This benchmark needs JAGS on the path, such as Debian's package `jags`.")
    seeds = range(1, arguments.seeds + 1)
    ratio, divergent = compared("The 2014 model", case_2014(), seeds)
    if arguments.folder:
        divergent = max(divergent, compared("The 2024 model", case_2024(arguments.folder), seeds)[1])
    return int(ratio < LEAST_RATIO_2014 or divergent > MAX_DIVERGENT_SHARE)


if __name__ == "__main__":
    sys.exit(main())
