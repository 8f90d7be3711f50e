"""A survey assessment's stages, in order."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.survey.allocation import NothingToPlanWith, plan
from analysis.survey.estimate import over_radii, strata_table
from analysis.survey.settings import Allocation
from methods.method import Inputs, RunOptions, Stage
from methods.survey import cautions
from methods.survey.calibrating import calibration_stage
from methods.survey.evidence import Evidence, from_samples, from_summaries
from methods.survey.settings import SurveySettings
from reports.frame.formats import percent, quantity

RADII_IN_RANGE = 25


def run(settings: SurveySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    if settings.summaries and settings.radius_m:
        evidence = from_summaries(settings.summaries, settings.radius_m)
    else:
        evidence = from_samples(inputs.frames, settings.radius_m, options.progress)
    yield _estimates(settings, evidence)
    yield _allocation(settings.allocation, evidence)
    if settings.calibration:
        yield calibration_stage(settings.calibration, evidence, inputs.frames, settings.radius_range_m)


def _estimates(settings: SurveySettings, evidence: Evidence) -> Stage:
    estimates = evidence.estimates
    strata = pd.concat(
        _strata(name, evidence).assign(survey=name) for name in evidence.biomass_lb
    ).reset_index(drop=True)
    total = estimates[(estimates["survey"] == evidence.latest) & (estimates["species"] == "total")].iloc[0]
    notes = cautions.thin_strata(strata) + cautions.unmeasured_fish(estimates)
    checks = [*evidence.checks, cautions.of_coverage(estimates)]
    if total["corrected_radius_m"] == total["radius_m"]:
        checks.append(cautions.of_radius(total["radius_m"]))
    else:
        notes.append(
            "The biomass per unit appears to be kilograms, taken here for pounds as it was published. The totals "
            "stand, since the radius was fitted to a catch in pounds. With the units put right, the radius "
            f"of {total['radius_m']:.1f} m is {total['corrected_radius_m']:.1f} m."
        )
    tables = {
        "survey_estimates": estimates,
        "survey_strata": strata,
        "survey_radii": over_radii(estimates, np.geomspace(*settings.radius_range_m, RADII_IN_RANGE)),
    }
    return Stage("estimates", tables | dict(evidence.tables), checks, notes, [_headline(total)])


def _strata(survey: str, evidence: Evidence) -> pd.DataFrame:
    table = strata_table(evidence.biomass_lb[survey])
    return table if _has_every_species(survey, evidence) else table[table["species"] != "total"]


def _has_every_species(survey: str, evidence: Evidence) -> bool:
    """Published summaries may give only some species by stratum, and those add up to no total."""
    return set(evidence.estimates["species"]) == {*evidence.biomass_lb[survey].mean.columns, "total"}


def _headline(total: pd.Series) -> str:
    spread = (
        f" (95% interval {quantity(total['lower_lb'], 'lb')} to {quantity(total['upper_lb'], 'lb')})"
        if pd.notna(total["cv"])
        else ""
    )
    return (
        f"Fish of {total['min_length_cm']:g} cm or more weighed about {quantity(total['biomass_lb'], 'lb')} in "
        f"all{spread}, by the survey {total['survey']} and a camera radius of {total['radius_m']:.1f} m."
    )


def _allocation(wanted: Allocation, evidence: Evidence) -> Stage:
    name = evidence.named(wanted.survey or evidence.latest, "allocation.survey")
    strata = evidence.biomass_lb[name]
    choices = [*strata.mean.columns, *(["total"] if _has_every_species(name, evidence) else [])]
    if wanted.species not in choices:
        if wanted.species != "total":
            raise DataError(f"allocation.species is {wanted.species!r}. Choose one of: {', '.join(choices)}.")
        note = "There is no allocation. Set allocation.species to a species that is given by stratum."
        return Stage("allocation", notes=[note])
    try:
        allocation, sizes = plan(strata, wanted)
    except NothingToPlanWith as error:
        return Stage("allocation", notes=[f"There is no allocation from {name}. {error}"])
    tables = {"survey_allocation": allocation, "survey_sample_sizes": sizes[sizes["species"].isin(choices)]}
    headline = (
        f"With {allocation['psu_count'].sum():,} cells sampled in the best allocation, the next survey's standard "
        f"error could be as low as {percent(allocation['expected_cv'].iloc[0])} of {wanted.species} biomass."
    )
    return Stage(
        "allocation", {k: rows.assign(survey=name) for k, rows in tables.items()}, headline=[headline]
    )
