"""What the survey's marts must satisfy."""

from expectations.suite import Expect, Suite

FRAME = Suite(
    "bfish_frame",
    "marts.bfish_frame",
    (
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "latitude_deg", "min_value": -90, "max_value": 90},
            "every cell's latitude lies between -90 and 90",
            "Give lat_deg in decimal degrees, and check that it is not swapped with lon_deg.",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            {"column": "longitude_deg", "min_value": -180, "max_value": 360},
            "every cell's longitude lies between -180 and 360",
            "Give lon_deg in decimal degrees.",
        ),
    ),
    locators=("psu",),
)

DENSITY = Suite(
    "bfish_density",
    "marts.bfish_density",
    (
        Expect(
            "ExpectCompoundColumnsToBeUnique",
            {"column_list": ["survey", "psu", "stratum", "species"]},
            "each survey, PSU, stratum and species has one density",
            "Check the species list and the frame for repeats.",
        ),
        Expect(
            "ExpectColumnValuesToBeBetween",
            # The densest PSU of the surveys of 2016 to 2024 had under 300.
            {"column": "fish_per_unit", "min_value": 0, "max_value": 1000},
            "no PSU has more than 1,000 fish of a species per camera unit",
            "Check MAXN and the gear factor. The value is used as it stands.",
            blocking=False,
        ),
    ),
    locators=("survey", "psu", "species"),
)

DATA_SUITES = (FRAME, DENSITY)
