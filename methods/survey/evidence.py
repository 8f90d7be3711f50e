"""Brings loaded samples and published summaries to the one form that the stages work from."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.survey.estimate import LENGTH_CLASS_CM, Survey, estimate
from analysis.survey.expansion import LB_PER_KG, corrected_radius, design_radius, units_in_frame
from analysis.survey.settings import Summaries
from analysis.survey.stratified import Strata
from analysis.survey.summaries import estimate_published, published_strata
from analysis.survey.weight_length import fit_weight_length
from methods.survey import cautions
from warehouse.checks import Check

MOST_UNSAMPLED = 0.05


@dataclass(frozen=True)
class Evidence:
    estimates: pd.DataFrame
    """The rows of `survey_estimates`, oldest survey first."""
    biomass_lb: Mapping[str, Strata]
    samples: Mapping[str, Survey] = field(default_factory=dict)
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()

    @property
    def latest(self) -> str:
        """The latest survey that covered the frame, if any did."""
        totals = self.estimates[self.estimates["species"] == "total"]
        return totals.sort_values("covers_frame", kind="stable")["survey"].iloc[-1]

    def named(self, survey: str, key: str) -> str:
        for name in self.biomass_lb:
            if name.lower() == survey.lower():
                return name
        raise DataError(f"{key} is {survey!r}. Choose one of: {', '.join(self.biomass_lb)}.")


def from_summaries(summaries: Summaries, radius_m: float) -> Evidence:
    rows = estimate_published(summaries, units_in_frame(sum(summaries.cells.values()), radius_m))
    rows = _labelled(rows, summaries.survey, summaries.year, summaries.min_length_cm, radius_m)
    if summaries.unit == "kg_as_lb":
        rows["corrected_radius_m"] = corrected_radius(radius_m)
    return Evidence(rows, {summaries.survey: published_strata(summaries)})


def from_samples(
    frames: Mapping[str, pd.DataFrame], radius_m: float | None, progress: Callable[[str], None]
) -> Evidence:
    effort, cells = frames["effort"], frames["frame"].groupby("stratum").size()
    radius_m = radius_m or design_radius(effort["design"].iloc[0])
    units, min_length_cm = units_in_frame(cells.sum(), radius_m), effort["min_length_cm"].max()
    refusals = cautions.surveys_without_estimate(effort)
    surveys, estimates, lengths = {}, [], []
    for name, year in _in_order(effort[~effort["survey"].isin(refusals)]):
        progress(f"estimating {name}")
        density, fish = (frames[table][frames[table]["survey"] == name] for table in ("density", "lengths"))
        surveys[name] = Survey(cells, density, fish)
        rows = estimate(surveys[name], min_length_cm, units)
        estimates.append(_labelled(rows, name, year, min_length_cm, radius_m))
        lengths.append(_fish_by_length(surveys[name], min_length_cm, units).assign(survey=name))
    if not surveys:
        raise DataError("No survey can be estimated. " + " ".join(refusals.values()))
    return Evidence(
        estimates=pd.concat(estimates, ignore_index=True),
        biomass_lb={name: survey.biomass_lb for name, survey in surveys.items()},
        samples=surveys,
        tables={
            "survey_lengths": pd.concat(lengths, ignore_index=True),
            "survey_cells": frames["frame"],
            "survey_samples": _all_species(frames["density"][frames["density"]["survey"].isin(surveys)]),
            "survey_audit": frames["audit"],
            "survey_weight_length": _weight_length_fits(frames["lengths"]),
        },
        checks=cautions.of_effort(effort, refusals),
    )


def _in_order(effort: pd.DataFrame) -> list[tuple[str, int | None]]:
    """By year. Within one, spring (`_S`) comes before fall (`_F`)."""
    surveys = effort.drop_duplicates("survey").assign(is_fall=lambda rows: rows["survey"].str.endswith("_F"))
    surveys = surveys.sort_values(["year", "is_fall", "survey"], na_position="first")
    return [(row.survey, None if pd.isna(row.year) else int(row.year)) for row in surveys.itertuples()]


def _labelled(
    rows: pd.DataFrame, survey: str, year: int | None, min_length_cm: float, radius_m: float
) -> pd.DataFrame:
    labelled = rows.assign(
        survey=survey,
        year=np.nan if year is None else year,
        covers_frame=rows["unsampled_share"] <= MOST_UNSAMPLED,
        min_length_cm=min_length_cm,
        radius_m=radius_m,
        corrected_radius_m=radius_m,
    )
    return labelled.rename_axis("species").reset_index()


def _fish_by_length(survey: Survey, min_length_cm: float, units: float) -> pd.DataFrame:
    """The cut falls between two classes, so those above it add up to the abundance."""
    classes = survey.length_frequency(min_length_cm % LENGTH_CLASS_CM)
    return classes[["species", "length_cm"]].assign(
        abundance=classes["mean"] * units, abundance_se=np.sqrt(classes["variance"]) * units
    )


def _all_species(density: pd.DataFrame) -> pd.DataFrame:
    kg = density.groupby(["survey", "psu", "stratum"])["biomass_kg_per_unit"].sum(skipna=False)
    return (kg * LB_PER_KG).rename("biomass_lb_per_unit").reset_index()


def _weight_length_fits(lengths: pd.DataFrame) -> pd.DataFrame:
    fits = []
    for species, fish in lengths[lengths["recorded_weight_lb"] > 0].groupby("species"):
        try:
            fit = asdict(fit_weight_length(fish["length_cm"], fish["recorded_weight_lb"] / LB_PER_KG))
        except DataError as error:
            fit = {"fish_count": len(fish), "note": str(error)}
        fits.append({"species": species, **fit})
    return pd.DataFrame(fits)
