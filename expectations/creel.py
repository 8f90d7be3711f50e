"""What the territories' yearly series must satisfy, as marts and as the input of an assessment."""

from expectations.suite import Expect, Suite

_WEIGHTS = "Check the weights, hours and gear of that year, and their units."

DATA_SUITES = (
    Suite(
        "creel_series",
        "marts.creel_series",
        (
            Expect(
                "ExpectCompoundColumnsToBeUnique",
                {"column_list": ["territory", "survey", "component", "year"]},
                "each series has one row a year",
                "Look for a species code or a setting that is given twice.",
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "cpue", "min_value": 0, "strict_min": True, "max_value": 1e9},
                "CPUE is above zero and finite",
                _WEIGHTS,
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                # The highest year of Moffitt et al. (2007) is 74,822 lb.
                {"column": "landings_lb", "min_value": 0, "max_value": 1e6},
                "no year's landings pass a million pounds",
                _WEIGHTS,
                blocking=False,
            ),
        ),
        locators=("territory", "survey", "component", "year"),
    ),
)

SERIES = Suite(
    "territory_series",
    "series",
    (
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "landings", "min_value": 0},
            "no landings are negative",
            "Correct them.",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "cpue", "min_value": 0, "strict_min": True},
            "CPUE is above zero",
            "Correct it, or leave it blank in a year without a qualifying trip.",
        ),
    ),
    locators=("source", "series", "year"),
)
