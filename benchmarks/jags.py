"""Effective draws per second on the Deep 7 model, against JAGS on the report's schedule. Needs `jags`."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import arviz
import numpy as np
import pandas as pd

from analysis.production.data import StockData
from analysis.production.fit import fit
from analysis.production.posterior import Fit
from analysis.production.settings import SamplerSettings
from benchmarks.deep7 import MODEL, deep7_data

BURN_IN, ITERATIONS, THIN, CHAINS = 10_000, 100_000, 4, 2
LEAST_RATIO = 20
SEEDS = (1, 2, 3)
MILLION = 1e6
MONITORED = ("r", "k", "shape", "q", "sigma2", "tau2", "final_biomass")
Draws = dict[str, np.ndarray]


def _r_dump(values: dict[str, Any]) -> str:
    return "".join(f'"{name}" <- c({", ".join(map(str, np.ravel(v)))})\n' for name, v in values.items())


def _jags_data(data: StockData) -> str:
    priors = dict(MODEL.priors) | {
        "k": MODEL.priors.k.scaled(1 / MILLION),
        "q": MODEL.priors.q.scaled(MILLION),
    }
    names = ("r", "k", "shape", "p1", "q", "sigma2", "tau2")
    rows = data.observations
    return _r_dump(
        {f"{name}_prior": priors[name].parameters for name in names}
        | {
            "years": len(data.years),
            "reported": data.catch["catch"] / MILLION,
            "unreported": data.catch["unreported"] / MILLION,
            "unreported_error": MODEL.unreported_error,
            "cpue": rows["value"],
            "w": rows["relative_cv"],
            "series": pd.factorize(rows["series"])[0] + 1,
            "state": rows["year"] - data.years[0] + 1,
        }
    )


def _start_chain(folder: Path, data: StockData, seed: int) -> subprocess.Popen[bytes]:
    folder.mkdir()
    shutil.copy(Path(__file__).with_name("deep7.jags"), folder / "stock.bug")
    (folder / "stock.R").write_text(_jags_data(data))
    start = {
        "r": 0.1,
        "k": 20,
        "shape": 1,
        "q": [15, 12],
        "p": np.full(len(data.years), 0.55),
        ".RNG.seed": seed,
    }
    (folder / "start.R").write_text(_r_dump(start) + '".RNG.name" <- "base::Mersenne-Twister"\n')
    commands = [
        "model in stock.bug",
        "data in stock.R",
        "compile, nchains(1)",
        "parameters in start.R",
        "initialize",
    ]
    monitors = [f"monitor {name}, thin({THIN})" for name in MONITORED]
    (folder / "script").write_text(
        "\n".join([*commands, f"update {BURN_IN}", *monitors, f"update {ITERATIONS}", "coda *", "exit\n"])
    )
    return subprocess.Popen(["jags", "script"], cwd=folder, stdout=subprocess.DEVNULL)


def _read_chain(folder: Path) -> Draws:
    values = np.loadtxt(folder / "CODAchain1.txt", usecols=1)
    index = (line.split() for line in (folder / "CODAindex.txt").read_text().splitlines())
    return {name: values[int(first) - 1 : int(last)] for name, first, last in index}


def run_jags(data: StockData, seed: int) -> tuple[Draws, float]:
    """Two chains side by side, a process each."""
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, str(chain)) for chain in range(CHAINS)]
        started = time.perf_counter()
        processes = [_start_chain(folder, data, CHAINS * seed + i) for i, folder in enumerate(folders)]
        if sum(process.wait() != 0 for process in processes):
            raise SystemExit("JAGS failed.")
        seconds = time.perf_counter() - started
        chains = [_read_chain(folder) for folder in folders]
    return {name: np.stack([chain[name] for chain in chains]) for name in chains[0]}, seconds


def _as_jags_names(ours: Fit) -> Draws:
    draws = {name: ours[name] for name in ("r", "shape", "sigma2")}
    draws |= {"k": ours["k"] / MILLION, "final_biomass": ours["biomass"][..., -1] / MILLION}
    for i in range(2):
        draws |= {f"q[{i + 1}]": ours["q"][..., i] * MILLION, f"tau2[{i + 1}]": ours["tau2"][..., i]}
    return draws


def _row(sampler: str, seed: int, draws: Draws, seconds: float, divergent: float) -> dict[str, object]:
    ess = pd.Series({name: float(arviz.ess(values)) for name, values in draws.items()})
    timing = {"seconds": seconds, "worst": ess.idxmin(), "ess": ess.min(), "per_second": ess.min() / seconds}
    means = {name: values.mean() for name, values in draws.items()}
    return {"sampler": sampler, "seed": seed, **timing, "divergent_pct": 100 * divergent, **means}


def main() -> int:
    if not shutil.which("jags"):
        raise SystemExit("This benchmark needs JAGS on the path, such as Debian's package `jags`.")
    data, rows = deep7_data(), []
    schedules = {
        "default": SamplerSettings(),
        "2 x 25,000": SamplerSettings(chains=CHAINS, draws=ITERATIONS // THIN),
    }
    for seed in SEEDS:
        rows.append(_row("JAGS", seed, *run_jags(data, seed), np.nan))
        for name, sampler in schedules.items():
            ours = fit(data, MODEL, sampler, seed=seed, cores=CHAINS)
            rows.append(
                _row(
                    name, seed, _as_jags_names(ours), ours.sampling_seconds, ours.convergence.divergent_share
                )
            )
    table = pd.DataFrame(rows)
    by_sampler = table.drop(columns=["seed", "worst"]).groupby("sampler", sort=False).mean()
    by_sampler.insert(0, "times_jags", by_sampler["per_second"] / by_sampler.loc["JAGS", "per_second"])
    print(table.drop(columns=list(_as_jags_names(ours))).round(2).to_string(index=False), end="\n\n")
    print("Means over the seeds:", by_sampler.T.round(3).to_string(), sep="\n")
    return int(by_sampler.loc["default", "times_jags"] < LEAST_RATIO or table["divergent_pct"].max() > 0.5)


if __name__ == "__main__":
    sys.exit(main())
