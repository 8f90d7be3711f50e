"""The page of a survey assessment."""

from reports.frame.blocks import Section
from reports.frame.run import Run
from reports.survey import biomass, design, lengths, radius, sampling_map
from reports.survey.latest import latest_survey


def sections(run: Run) -> list[Section]:
    if not run.has("survey_estimates"):
        return []
    survey = latest_survey(run)
    return [
        biomass.findings(run, survey),
        *biomass.by_year(run),
        *sampling_map.sections(run, survey),
        *lengths.frequencies(run, survey),
        design.strata(run, survey),
        *design.next_survey(run),
        radius.section(run, survey),
        *lengths.weight_fits(run),
        *design.left_out(run),
    ]
