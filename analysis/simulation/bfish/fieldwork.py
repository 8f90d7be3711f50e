"""Surveys of the invented stock, and the truth that they estimate."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from analysis.simulation.bfish.grid import make_frame
from analysis.simulation.bfish.stock import FISHING_MORTALITY, Population, make_populations
from analysis.survey.allocation import neyman
from analysis.survey.expansion import LB_PER_KG, RADIUS_2020_M, units_in_frame

LAST_YEAR = 2024
MIN_LENGTH_CM = 29
CAMERA_SHARE, BOTH_GEARS_SHARE, DARK_SHARE, WEIGHED_SHARE = 0.3, 0.05, 0.02, 0.3
DROPS_PER_PSU = 2
MOST_MEASURED_PER_DROP = 5
YEAR_LOG_SD, WEIGHT_LOG_SD = 0.12, 0.08

Tables = Iterator[tuple[str, pd.DataFrame]]


def simulate(
    species: pd.DataFrame, survey_count: int, psu_count: int, seed: int
) -> tuple[dict[str, pd.DataFrame], pd.DataFrame]:
    """The six tables by name, and the truth of each survey and species under the 2020 design."""
    rng = np.random.default_rng(seed)
    frame = make_frame(rng)
    populations = make_populations(frame, species, rng)
    parts, truth = defaultdict(list, psu_frame=[frame]), []
    for year in range(LAST_YEAR - survey_count + 1, LAST_YEAR + 1):
        survey, level = f"SYNTHETIC_{year}_F", rng.lognormal(0, YEAR_LOG_SD)
        cells = _choose_cells(frame, psu_count, rng).assign(BFISH=survey, year=year, level=level)
        gear = rng.random(len(cells))
        for name, rows in (
            *_fish(cells[gear >= CAMERA_SHARE - BOTH_GEARS_SHARE], populations, rng),
            *_film(cells[gear < CAMERA_SHARE], populations, rng),
        ):
            parts[name].append(rows)
        truth.append(_truth(populations, level).assign(survey=survey))
    tables = {name: pd.concat(rows, ignore_index=True).assign(SYNTHETIC="Y") for name, rows in parts.items()}
    return tables, pd.concat(truth).set_index("survey").reset_index()


def _choose_cells(frame: pd.DataFrame, psu_count: int, rng: np.random.Generator) -> pd.DataFrame:
    strata = frame.groupby("STRATA_2020")
    expected_variance = strata["hbstrat"].first().map({"HB1": 1.0, "HB3": 3.0})
    psus = neyman(strata.size(), expected_variance, psu_count)
    return pd.concat(cells.sample(psus[name], random_state=rng) for name, cells in strata).sort_index()


def _fish(cells: pd.DataFrame, populations: list[Population], rng: np.random.Generator) -> Tables:
    samples = _numbered(cells, "SAMPLE_ID", "F").rename(columns={"Depth_MEDIAN_m": "SAMPLE_MEAN_DEPTH_M"})
    catch = []
    for population in populations:
        counts = _counts(samples, population, population.gear_factor, rng)
        fish = _measured(samples[["BFISH", "SAMPLE_ID"]], counts, population, rng)
        weight = population.weight_kg(fish["LENGTH_CM"].to_numpy()) * LB_PER_KG
        weight *= rng.lognormal(-(WEIGHT_LOG_SD**2) / 2, WEIGHT_LOG_SD, len(fish))
        catch.append(fish.assign(WEIGHT_LB=np.where(rng.random(len(fish)) < WEIGHED_SHARE, weight, np.nan)))
    yield "CRF_SAMPLE", samples[["BFISH", "SAMPLE_ID", "PSU", "SAMPLE_MEAN_DEPTH_M"]]
    yield "CRF_CATCH", _with_none_rows(pd.concat(catch).round(2), samples, "SAMPLE_ID")


def _film(cells: pd.DataFrame, populations: list[Population], rng: np.random.Generator) -> Tables:
    drops = _numbered(cells.loc[cells.index.repeat(DROPS_PER_PSU)], "DROP_CD", "C")
    drops = drops.rename(columns={"Depth_MEDIAN_m": "OFFICIAL_DEPTH_M"})
    names, dark = drops[["BFISH", "DROP_CD"]], rng.random(len(drops)) < DARK_SHARE
    seen, lengths = [names[dark].assign(SPECIES_CD="DARK")], []
    for population in populations:
        counts = _counts(drops, population, 1.0, rng) * ~dark
        seen.append(names.assign(SPECIES_CD=population.code, MAXN=counts)[counts > 0])
        fish = _measured(names, np.minimum(counts, MOST_MEASURED_PER_DROP), population, rng)
        lengths.append(fish.assign(MEAN_MM=fish.pop("LENGTH_CM") * 10))
    yield "CAM_SAMPLE", drops[["BFISH", "DROP_CD", "PSU", "OFFICIAL_DEPTH_M"]]
    yield "CAM_MAXN", _with_none_rows(pd.concat(seen), drops, "DROP_CD").astype({"MAXN": "Int64"})
    yield "CAM_LENGTHS", pd.concat(lengths).sort_values("DROP_CD", kind="stable")


def _numbered(cells: pd.DataFrame, column: str, prefix: str) -> pd.DataFrame:
    return cells.assign(**{column: [f"{prefix}{year}_{i:04d}" for i, year in enumerate(cells["year"], 1)]})


def _counts(
    samples: pd.DataFrame, population: Population, efficiency: float, rng: np.random.Generator
) -> np.ndarray:
    return rng.poisson(population.fish_per_unit[samples.index] * samples["level"] * efficiency)


def _measured(
    samples: pd.DataFrame, counts: np.ndarray, population: Population, rng: np.random.Generator
) -> pd.DataFrame:
    fish = samples.iloc[np.repeat(np.arange(len(samples)), counts)]
    shares = population.length_shares
    return fish.assign(SPECIES_CD=population.code, LENGTH_CM=rng.choice(shares.index, len(fish), p=shares))


def _with_none_rows(records: pd.DataFrame, samples: pd.DataFrame, key: str) -> pd.DataFrame:
    empty = samples.loc[~samples[key].isin(records[key]), ["BFISH", key]].assign(SPECIES_CD="NONE")
    return pd.concat([records, empty]).sort_values(key, kind="stable")


def _truth(populations: list[Population], level: float) -> pd.DataFrame:
    rows = {}
    for population in populations:
        units = units_in_frame(len(population.fish_per_unit), RADIUS_2020_M)
        fish = population.length_shares * population.fish_per_unit.mean() * level * units
        pounds = fish * population.weight_kg(fish.index.to_numpy()) * LB_PER_KG
        rows[population.name] = {
            "biomass_lb": pounds.loc[MIN_LENGTH_CM:].sum(),
            "abundance": fish.loc[MIN_LENGTH_CM:].sum(),
            "length_sum": (fish * fish.index).loc[MIN_LENGTH_CM:].sum(),
            "catch_lb": FISHING_MORTALITY * pounds[pounds.index >= population.life.first_capture_cm].sum(),
        }
    truth = pd.DataFrame(rows).T
    truth.loc["total"] = truth.sum()
    truth = truth.assign(mean_length_cm=truth.pop("length_sum") / truth["abundance"], radius_m=RADIUS_2020_M)
    return truth.rename_axis("species").reset_index()
