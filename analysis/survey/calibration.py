"""The camera radius at which the survey agrees with the stock that catch and mean length imply."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import pandas as pd

from analysis.errors import DataError
from analysis.survey.cohort import per_recruit
from analysis.survey.estimate import LENGTH_CLASS_CM
from analysis.survey.expansion import LB_PER_KG, radius_for
from analysis.survey.life_history import LifeHistory
from analysis.survey.mortality import total_mortality
from analysis.survey.settings import Calibration


@dataclass(frozen=True)
class FishedStock:
    """The exploited phase of the stock whose yield equals the catch."""

    total_mortality: float
    fishing_mortality: float
    biomass_lb: float
    abundance: float
    recruits: float
    length_shares: pd.Series
    """By the lower edge of each length class, from the length at first capture."""


def fished_stock(life: LifeHistory, mean_length_cm: float, catch_lb: float) -> FishedStock:
    total = total_mortality(life, mean_length_cm)
    fishing = total - life.natural_mortality
    if fishing <= 0:
        raise DataError(
            f"A mean length of {mean_length_cm:.1f} cm gives a total mortality of {total:.3f}, no more than "
            f"the natural {life.natural_mortality:.3f}. That leaves no fishing to explain the catch. "
            "Check the life history."
        )
    exploited = per_recruit(life, fishing).loc[lambda stock: stock["length_cm"] >= life.first_capture_cm]
    biomass_per_recruit_lb = (exploited["fish"] * exploited["weight_kg"]).sum() * LB_PER_KG
    recruits = catch_lb / (fishing * biomass_per_recruit_lb)
    classes = (exploited["length_cm"] - life.first_capture_cm) // LENGTH_CLASS_CM
    by_length = exploited["fish"].groupby(life.first_capture_cm + classes * LENGTH_CLASS_CM).sum()
    return FishedStock(
        total_mortality=total,
        fishing_mortality=fishing,
        biomass_lb=recruits * biomass_per_recruit_lb,
        abundance=recruits * by_length.sum(),
        recruits=recruits,
        length_shares=by_length / by_length.sum(),
    )


def compare_lengths(model: pd.Series, survey: pd.Series | None) -> tuple[pd.DataFrame, float | None]:
    """Both frequencies as shares by length class, and the largest gap between their cumulative shares."""
    if survey is None or not survey.sum() > 0:
        return model.to_frame("model_share").rename_axis("length_cm"), None
    shares = pd.DataFrame({"model_share": model, "survey_share": survey / survey.sum()})
    shares = shares.sort_index().fillna(0.0).rename_axis("length_cm")
    return shares, float((shares["model_share"] - shares["survey_share"]).cumsum().abs().max())


@dataclass(frozen=True)
class Sighted:
    """What the survey saw of the species' exploited phase."""

    biomass_lb_per_unit: float
    cell_count: int
    fish_by_length: pd.Series | None = None


def calibrate(
    wanted: Calibration, mean_length_cm: float, sighted: Sighted
) -> tuple[dict[str, Any], pd.DataFrame]:
    """The stock and radius that one mean length gives, and its length frequency beside the survey's."""
    if not sighted.biomass_lb_per_unit > 0:
        raise DataError(
            f"{wanted.survey} has no {wanted.species} of {wanted.life_history.first_capture_cm:g} cm or more. "
            "Calibrate another survey or species."
        )
    stock = fished_stock(wanted.life_history, mean_length_cm, wanted.catch_lb)
    shares, gap = compare_lengths(stock.length_shares, sighted.fish_by_length)
    figures = {
        "total_mortality": stock.total_mortality,
        "fishing_mortality": stock.fishing_mortality,
        "biomass_lb": stock.biomass_lb,
        "abundance": stock.abundance,
        "recruits": stock.recruits,
        "radius_m": radius_for(sighted.biomass_lb_per_unit, sighted.cell_count, stock.biomass_lb),
        "length_gap": gap,
    }
    return figures, shares.reset_index()
