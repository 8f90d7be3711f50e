"""The stage that estimates the camera's radius."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.survey.calibration import Sighted, calibrate
from analysis.survey.estimate import Survey
from analysis.survey.mortality import commercial_mean_length
from analysis.survey.settings import Calibration
from analysis.survey.stratified import frame_mean
from methods.method import Stage
from methods.survey.evidence import Evidence


def calibration_stage(
    wanted: Calibration,
    evidence: Evidence,
    frames: Mapping[str, pd.DataFrame],
    radius_range_m: tuple[float, float],
) -> Stage:
    name = evidence.named(wanted.survey, "calibration.survey")
    estimate = _estimate_of(wanted.species, evidence.estimates[evidence.estimates["survey"] == name])
    survey = evidence.samples.get(name)
    cells = int(evidence.biomass_lb[name].cells.sum())
    sighted = _sighted(wanted, survey, cells) if survey else Sighted(estimate["biomass_lb_per_unit"], cells)

    rows, lengths, notes = [], {}, []
    for source in (*dict.fromkeys(wanted.mean_length_from), *wanted.mean_lengths_cm):
        row: dict[str, Any] = {"survey": name, "species": wanted.species, "length_source": source}
        try:
            row |= _mean_length(source, wanted, survey, frames)
            figures, lengths[source] = calibrate(wanted, row["mean_length_cm"], sighted)
        except DataError as error:
            # The biomass estimates stand without it, and so may the other source.
            row["note"] = str(error)
            notes.append(f"The {source} mean length gives no radius. {error}")
        else:
            corrected = figures["radius_m"] * estimate["corrected_radius_m"] / estimate["radius_m"]
            row |= figures | {"corrected_radius_m": corrected}
        rows.append(row)

    tables = {"survey_calibrations": pd.DataFrame(rows)}
    if lengths:
        tables["survey_calibration_lengths"] = pd.concat(
            shares.assign(length_source=source) for source, shares in lengths.items()
        )
    return Stage("calibration", tables, notes=notes, headline=_headline(rows, *radius_range_m))


def _estimate_of(species: str, estimates: pd.DataFrame) -> pd.Series:
    by_species = estimates.set_index("species").drop("total")
    if species not in by_species.index:
        raise DataError(f"calibration.species is {species!r}. Choose one of: {', '.join(by_species.index)}.")
    return by_species.loc[species]


def _sighted(wanted: Calibration, survey: Survey, cells: int) -> Sighted:
    """The fishery's exploited phase begins at first capture, not at the design's shortest length."""
    cut = wanted.life_history.first_capture_cm
    per_unit = frame_mean(survey.biomass_lb_from(cut)).loc[wanted.species, "mean"]
    classes = survey.length_frequency(cut)
    fish = classes[classes["species"] == wanted.species].set_index("length_cm")["mean"]
    return Sighted(per_unit, cells, fish)


def _mean_length(
    source: str, wanted: Calibration, survey: Survey | None, frames: Mapping[str, pd.DataFrame]
) -> dict[str, float]:
    if source in wanted.mean_lengths_cm:
        return {"mean_length_cm": wanted.mean_lengths_cm[source]}
    if survey and source == "survey":
        length = survey.mean_length(wanted.life_history.first_capture_cm).loc[wanted.species]
        if pd.isna(length["mean"]):
            raise DataError(f"{wanted.survey} measured no {wanted.species} of the exploited phase.")
        return {"mean_length_cm": length["mean"], "mean_length_se_cm": np.sqrt(length["variance"])}
    return {"mean_length_cm": commercial_mean_length(wanted.life_history, frames["commercial"])}


def _headline(rows: list[dict[str, Any]], least_m: float, most_m: float) -> list[str]:
    found = [row for row in rows if "radius_m" in row]
    if not found:
        return []
    radii = " and ".join(f"{r['radius_m']:.1f} m from the {r['length_source']} mean length" for r in found)
    sentence = f"Matching the catch of {found[0]['species']} gives a camera radius of {radii}."
    if len(found) > 1 and found[0]["length_gap"] is not None:
        best = min(found, key=lambda row: row["length_gap"])
        sentence += f" The {best['length_source']} model is closest to the survey's length frequency."
    for row in found:
        if not least_m <= row["radius_m"] <= most_m:
            sentence += (
                f" {row['radius_m']:.1f} m lies outside the feasible range of {least_m:g} to {most_m:g} m."
            )
    return [sentence]
