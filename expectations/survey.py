"""What the inputs of the survey's estimator must satisfy."""

from expectations.suite import Expect, Suite

SURVEY_INPUTS = Suite(
    "survey_density",
    "density",
    (
        Expect(
            "ExpectColumnValuesToNotBeNull",
            {"column": "stratum"},
            "every sampled PSU has a stratum",
            "Load the frame again.",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "biomass_kg_per_unit", "min_value": 0},
            "every biomass per unit is zero or more",
            "Check the species list.",
        ),
    ),
    locators=("survey", "psu", "species"),
)
