"""What must hold of the trips that a CPUE standardisation reads."""

from expectations.suite import Expect, Suite

TRIPS_FRAME = "cpue_trips"
_REBUILD = "The trip mart is damaged. `bottomfish rebuild` makes it again from archive/."


def trips_suite(zeros_allowed: bool) -> Suite:
    return Suite(
        "cpue_trips",
        TRIPS_FRAME,
        (
            Expect(
                "ExpectColumnValuesToNotBeNull", {"column": "deep7_lb"}, "every trip has a weight", _REBUILD
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "deep7_lb", "min_value": 0, "strict_min": not zeros_allowed},
                "no trip's weight is negative" if zeros_allowed else "every trip caught some Deep 7",
                _REBUILD,
            ),
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "quarter", "min_value": 1, "max_value": 4},
                "every trip's quarter is 1 to 4",
                _REBUILD,
            ),
        ),
        locators=("year",),
    )
