"""What any loaded annual series must satisfy. What a catch or an index must is checked when a model reads it."""

from expectations.suite import Expect, Suite

DATA_SUITES = (
    Suite(
        "annual_series",
        "marts.annual_series",
        (
            Expect(
                "ExpectCompoundColumnsToBeUnique",
                {"column_list": ["dataset", "series", "year"]},
                "each series has one value a year",
                "Remove the repeated year.",
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "se", "min_value": 0},
                "no standard error is negative",
                "Correct it, or leave the cell blank.",
            ),
        ),
        locators=("source", "series", "year"),
    ),
)
