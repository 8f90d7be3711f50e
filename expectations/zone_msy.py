"""What must hold of the inputs of the method `zone_msy`."""

from expectations.suite import Expect, Suite

ZONES_FRAME = "zones"
_OR_NARROW = "or set the zone's first_year or last_year to leave the year out."

ZONE_INPUTS = Suite(
    "zone_catch_and_effort",
    ZONES_FRAME,
    (
        Expect(
            "ExpectColumnValuesToNotBeNull",
            {"column": "catch"},
            "every year has a catch",
            f"Give it, {_OR_NARROW}",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "catch", "min_value": 0},
            "every catch is zero or more",
            "Correct it with `bottomfish amend`, or in a file loaded with --in-place-of.",
        ),
        Expect(
            "ExpectColumnValuesToNotBeNull",
            {"column": "days"},
            "every year has its effort",
            f"Give the days fished, {_OR_NARROW}",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "days", "min_value": 0, "strict_min": True},
            "every year's effort is above zero",
            f"Correct the days fished, {_OR_NARROW}",
        ),
    ),
    locators=("source", "zone", "year"),
)
