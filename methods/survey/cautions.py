"""What a reader must be told about a survey's data before trusting its figures."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import pandas as pd

from analysis.survey.expansion import LB_PER_KG, PUBLISHED_RADIUS_2016_M, corrected_radius
from warehouse.checks import Check

SUITE = "survey"
# Shares of a gear's sightings without a length. The real cameras of 2016 and 2017 reach about 60%.
MANY_UNMEASURED, NEARLY_ALL_UNMEASURED = 0.25, 0.9
# Fewer than this reach either share by chance.
FEWEST_UNMEASURED = 5


def surveys_without_estimate(effort: pd.DataFrame) -> dict[str, str]:
    """Why each such survey has none.

    A PSU whose fish were not measured drops out while empty PSUs stay, which lowers the estimate. Where
    that befalls nearly all, a table is missing or in the wrong unit, and the estimate would mean nothing.
    """
    reasons = {}
    for survey, gears in effort.groupby("survey"):
        unmeasured, sightings = gears["unmeasured_count"], gears["sighting_count"]
        nothing_measured = unmeasured.sum() == sightings.sum()
        enough = (unmeasured >= FEWEST_UNMEASURED) | nothing_measured
        faulty = gears[(unmeasured > NEARLY_ALL_UNMEASURED * sightings) & enough]
        if gears["used_sample_count"].sum() == 0:
            reasons[survey] = f"{survey} has no usable sample; marts.bfish_audit says why."
        elif len(faulty):
            gear = faulty.iloc[0]
            reasons[survey] = (
                f"{survey} has no believable length in {gear['unmeasured_count']} of the "
                f"{gear['sighting_count']} cases where the {gear['gear']} samples counted a species. Load "
                "the lengths, or correct their unit: LENGTH_CM is in cm and MEAN_MM in mm."
            )
    return reasons


def of_effort(effort: pd.DataFrame, refusals: Mapping[str, str]) -> tuple[Check, ...]:
    estimated = effort[~effort["survey"].isin(refusals)]
    mostly_lost = estimated[estimated["used_sample_count"] < estimated["sample_count"] / 2]
    bound = (MANY_UNMEASURED * estimated["sighting_count"]).clip(lower=FEWEST_UNMEASURED)
    return (
        _caution("every survey has an estimate", refusals.values()),
        _caution(
            "most species that were counted in a PSU were measured there",
            (
                f"{row.survey} lacks {row.gear} lengths in {row.unmeasured_count} of {row.sighting_count} cases."
                for row in estimated[estimated["unmeasured_count"] >= bound].itertuples()
            ),
            "Such PSUs drop out while empty ones stay, so biomass is understated.",
        ),
        _caution(
            "most samples of each survey and gear are used",
            (
                f"{row.survey} uses {row.used_sample_count} of {row.sample_count} {row.gear} samples."
                for row in mostly_lost.itertuples()
            ),
            "A table may be missing; marts.bfish_audit says why each was left out.",
        ),
    )


def of_coverage(estimates: pd.DataFrame) -> Check:
    partial = estimates[(estimates["species"] == "total") & ~estimates["covers_frame"]]
    return _caution(
        "each survey covers the frame",
        (f"{row.survey} has no sample in {row.unsampled_share:.0%} of it." for row in partial.itertuples()),
        "Those strata take the mean of the rest, which may be far off. Do not use it as an index.",
    )


def of_radius(radius_m: float) -> Check:
    """For weights that are converted correctly."""
    published = PUBLISHED_RADIUS_2016_M
    finding = (
        f"radius_m is {radius_m:g}. The {published} m of Ault et al. (2018) goes with kilograms read as "
        f"pounds. These weights are converted correctly, so biomass comes out {LB_PER_KG:.1f} times that of "
        f"the report's method. Its radius with the units put right is {corrected_radius(published):.1f} m."
    )
    near = abs(radius_m - published) < 0.5
    return _caution("the radius suits correctly converted weights", [finding] if near else [])


def _caution(name: str, findings: Iterable[str], remedy: str = "") -> Check:
    detail = " ".join(findings)
    return Check(SUITE, name, not detail, f"{detail} {remedy}".strip() if detail else "", blocking=False)


def thin_strata(strata: pd.DataFrame) -> list[str]:
    rules = {
        "mean_of_other_strata": "Strata with no sample take the mean of the rest of the frame",
        "borrowed_variance": "Strata with one sample borrow their variance from the others",
    }
    return [f"{rules[rule]}: {_by_survey(rows, 'stratum')}." for rule, rows in strata.groupby("rule")]


def unmeasured_fish(estimates: pd.DataFrame) -> list[str]:
    if "unmeasured_psu_count" not in estimates:
        return []
    species = estimates[(estimates["species"] != "total") & (estimates["unmeasured_psu_count"] > 0)]
    if species.empty:
        return []
    notes = [
        f"In {species['unmeasured_psu_count'].sum():.0f} cases a species was counted in a PSU and none of its "
        "fish was measured. Those PSUs are left out of that species' biomass, which lowers it."
    ]
    if len(zeros := species[species["biomass_lb"] == 0]):
        notes.append(f"These zeros may be wrong for that reason: {_by_survey(zeros, 'species')}.")
    return notes


def _by_survey(rows: pd.DataFrame, column: str) -> str:
    names = rows.groupby("survey", sort=False)[column].unique()
    return "; ".join(f"{', '.join(found)} in {survey}" for survey, found in names.items())
