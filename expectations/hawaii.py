"""What the marts made from HDAR trip reports must satisfy."""

from expectations.suite import Expect, Suite

_CHECK_LISTS = (
    "Check the loaded species list and unreported ratios, and `bottomfish undo` a load that is wrong."
)

# Ten times the largest reported Deep 7 catch of 1949-2013, which is about 0.6 million lb for all seven species.
_IMPLAUSIBLE_CATCH_LB = 6e6

DATA_SUITES = (
    Suite(
        "hawaii_catch",
        "marts.hawaii_catch",
        (
            Expect(
                "ExpectCompoundColumnsToBeUnique",
                {"column_list": ["fishing_year", "zone", "species"]},
                "each species has one catch for each year and zone",
                "In the species list, give all codes of one species the same category.",
            ),
            Expect(
                "ExpectColumnValuesToBeInSet",
                {"column": "zone", "value_set": ["mhi", "mau", "hoomalu"]},
                "all catch has a zone",
                "Check the zones of the loaded area list.",
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "unreported_lb", "min_value": 0},
                "no unreported catch is negative",
                _CHECK_LISTS,
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "reported_lb", "min_value": 0, "max_value": _IMPLAUSIBLE_CATCH_LB},
                "no species' yearly catch is ten times what the whole fishery has ever reported",
                "Look for a mistyped weight in that year, and correct it with `bottomfish amend`.",
                blocking=False,
            ),
        ),
        locators=("fishing_year", "zone", "species"),
    ),
)
