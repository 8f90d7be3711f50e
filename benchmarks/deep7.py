"""The bundled Deep 7 assessment's data and settings, without a workspace."""

import tomllib
from importlib.resources import files

import numpy as np
import pandas as pd

from analysis.production.data import StockData, stock_data
from analysis.production.settings import ModelSettings, ProjectionSettings

_PACKAGE = files("bottomfish")
_SETTINGS = tomllib.loads(_PACKAGE.joinpath("templates/bundled/deep7_2014.toml").read_text(encoding="utf-8"))

MODEL = ModelSettings(**_SETTINGS["model"])
PROJECTION = ProjectionSettings(**_SETTINGS["projection"])


def deep7_data(cv_factor_1993: float = 1) -> StockData:
    catch, cpue = (
        pd.read_csv(str(_PACKAGE / "data" / f"deep7_{name}.csv")) for name in ("catch_total", "cpue")
    )
    return stock_data(
        catch.assign(
            year=catch.fishing_year, catch=catch.reported_klb * 1000, unreported=catch.unreported_klb * 1000
        ),
        cpue.assign(
            series=np.where(cpue.fishing_year < _SETTINGS["index"][1]["first_year"], "early", "late"),
            year=cpue.fishing_year,
            value=cpue.two_series_lb_per_trip,
            se=cpue.two_series_2se / 2 * np.where(cpue.fishing_year == 1993, cv_factor_1993, 1),
        ),
        unit="lb",
    )
