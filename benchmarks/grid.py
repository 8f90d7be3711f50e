"""The territories' 38 models as grids, against the same 38 as warm fits. The grids may cost twice as much.

A warm fit has the model compiled, the sampler imported and every core for its chains. The grids go through the
assessment's own step in a process that has fitted nothing, so they pay for starting their workers, and for
ranking, averaging and summarising too.
"""

from __future__ import annotations

import sys
import time
import tomllib
from importlib import resources

import pandas as pd

from analysis.batch.run import available_cores
from analysis.production.fit import fit
from analysis.territory.grid.settings import model_at
from methods.method import RunOptions
from methods.territory.grid_stage import fit_grids
from methods.territory.series import model_data
from methods.territory.settings import TerritorySettings

TERRITORIES = ("guam", "american_samoa", "cnmi")
MOST_RATIO = 2


def bundled(territory: str) -> tuple[TerritorySettings, pd.DataFrame]:
    package = resources.files("bottomfish")
    text = package.joinpath(f"templates/bundled/{territory}_2005.toml").read_text(encoding="utf-8")
    settings = TerritorySettings(**tomllib.loads(text))
    with package.joinpath("data/territory_series.csv").open() as file:
        rows = pd.read_csv(file).rename(columns={"landings_lb": "landings", "cpue_lb_per_effort": "cpue"})
    rows["series"] = rows["component"].where(rows["source"] == "creel", "purchase")
    rows = rows[(rows["territory"] == territory) & (rows["series"] == settings.assessed)]
    unknown = dict.fromkeys(("cpue_se", "landings_fisher_count", "cpue_fisher_count"), float("nan"))
    return settings, rows.assign(origin="published", **unknown)


def main() -> int:
    cases = [bundled(territory) for territory in TERRITORIES]
    started = time.perf_counter()
    grids = [fit_grids(settings, rows, RunOptions(seed=settings.seed)) for settings, rows in cases]
    grid_seconds = time.perf_counter() - started
    models = pd.concat(grid.stage.tables["prior_grid"] for grid in grids)

    fit(grids[0].base.data, grids[0].base.model)
    seconds = []
    for settings, rows in cases:
        data = model_data(rows)
        for pair in settings.grid.pairs:
            started = time.perf_counter()
            fit(data, model_at(settings.model, pair), settings.sampler, seed=settings.seed)
            seconds.append(time.perf_counter() - started)

    warm = pd.Series(seconds)
    print(f"{len(models)} models on {available_cores()} cores; {models['converged'].sum()} converged")
    print(f"grids       {grid_seconds:6.1f} s")
    print(f"warm fits   {warm.sum():6.1f} s (median {warm.median():.2f} s, slowest {warm.max():.1f} s)")
    print(f"ratio       {grid_seconds / warm.sum():6.2f} (at most {MOST_RATIO})")
    print(f"against {len(warm)} median fits: {grid_seconds / (len(warm) * warm.median()):.2f}")
    return int(grid_seconds > MOST_RATIO * warm.sum())


if __name__ == "__main__":
    sys.exit(main())
