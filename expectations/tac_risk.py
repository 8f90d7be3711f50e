"""What must hold of the inputs of the method `tac_risk`."""

from expectations.suite import Expect, Suite

PAST_CATCHES_FRAME = "past_catches"


def past_catches_suite(carrying_capacity: float) -> Suite:
    return Suite(
        "past_catches",
        PAST_CATCHES_FRAME,
        (
            Expect(
                "ExpectColumnValuesToBeBetween",
                {"column": "catch", "max_value": carrying_capacity},
                "no past catch is larger than the carrying capacity",
                "No path could survive it. Give stock.catches and stock.k in the same unit.",
            ),
        ),
        locators=("year",),
    )
