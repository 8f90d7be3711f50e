"""NOAA's 2024 Deep 7 files under the preset `deep7_2024`, without a workspace."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from analysis.advice.settings import AdviceSettings
from analysis.production.data import StockData
from analysis.production.settings import ModelSettings, ProjectionSettings, SamplerSettings
from bottomfish.presets import preset_toml
from methods.production.inputs import model_data


@dataclass(frozen=True)
class Deep7:
    data: StockData
    model: ModelSettings
    sampler: SamplerSettings
    projection: ProjectionSettings
    advice: AdviceSettings


def deep7_2024(folder: Path) -> Deep7:
    """`folder` holds Total_catch.csv, CPUE.csv and SE.csv."""
    total, cpue, se = (
        pd.read_csv(folder / f"{name}.csv", index_col=0) for name in ("Total_catch", "CPUE", "SE")
    )
    catch = pd.DataFrame(
        {"year": total.index, "reported": total["Catch"].to_numpy(), "unreported": 0.0, "unit": "lb"}
    )
    index = pd.DataFrame({"value": cpue.unstack(), "cv": se.unstack()}).dropna()
    index = index.reset_index(names=["series", "year"])
    tables = tomllib.loads(preset_toml("deep7_2024", catch=catch, index=index, curve=None).tables)
    return Deep7(
        model_data({"catch": catch, "index": index}),
        ModelSettings(**tables["model"]),
        SamplerSettings(**tables["sampler"]),
        ProjectionSettings(**tables["projection"]),
        AdviceSettings(**tables["advice"]),
    )
