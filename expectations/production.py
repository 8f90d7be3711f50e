"""What the catch and the indices of a surplus-production assessment must satisfy.

Gaps and years outside the catch are refused by the model itself, which also serves the Python API.
"""

from expectations.suite import Expect, Suite

_LOCATORS = ("source", "year")


def _catch_is_usable(column: str) -> tuple[Expect, ...]:
    return (
        Expect(
            "ExpectColumnValuesToNotBeNull",
            {"column": column},
            f"no {column} catch is blank",
            "Give the figure, or 0 if nothing was caught.",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": column, "min_value": 0},
            f"no {column} catch is negative",
            "Correct it with `bottomfish amend`, or load the corrected file with "
            "`bottomfish ingest FILE --in-place-of NAME`.",
        ),
    )


CATCH = Suite(
    "catch",
    "catch",
    (
        *_catch_is_usable("reported"),
        *_catch_is_usable("unreported"),
    ),
    _LOCATORS,
)

INDEX = Suite(
    "index",
    "index",
    (
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "value", "min_value": 0, "strict_min": True},
            "every index value is above zero",
            "Correct it, or leave it blank if it is missing.",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "cv", "max_value": 2},
            "no index CV is above 2",
            "See whether `se` and `cv` are mixed up, or `se_scale` is needed.",
            blocking=False,
        ),
    ),
    (*_LOCATORS, "series"),
)
