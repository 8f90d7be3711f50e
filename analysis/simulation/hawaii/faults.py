"""The faults that the audit looks for, at rates that a load accepts."""

from __future__ import annotations

import numpy as np
import pandas as pd

DUPLICATE_SHARE = 0.004
SPOILT_SHARE = 0.001
SPOILS = ("negative_weight", "unreadable_weight", "no_species", "impossible_date", "future_date", "no_year")
NO_LICENSE_SHARE, NO_DATE_SHARE, NO_AREA_SHARE, WRONG_AREA_SHARE = 0.01, 0.003, 0.01, 0.005
UNDERSTATED_SHARE, OLD_EHU_SHARE = 0.03, 0.2
EHU, OLD_EHU, NO_SUCH_AREA = 21, 36, 219


def added_row_counts(row_count: int) -> tuple[int, int]:
    """How many of a year's rows are duplicates, and how many must be set aside."""
    return round(row_count * DUPLICATE_SHARE), round(row_count * SPOILT_SHARE)


def with_faults(random: np.random.Generator, rows: pd.DataFrame, row_count: int) -> pd.DataFrame:
    """Blank some fields, then add duplicates and spoilt rows. The audit recovers every pound of `rows`."""
    by_report = random.random((3, rows["report"].max() + 1))[:, rows["report"]]
    by_row = random.random((2, len(rows)))
    understated = (by_row[0] < UNDERSTATED_SHARE) & (rows["sold_lb"] > 0)
    rows = rows.assign(
        has_license=by_report[0] > NO_LICENSE_SHARE,
        has_date=by_report[1] > NO_DATE_SHARE,
        has_area=by_report[2] > NO_AREA_SHARE,
        area=rows["area"].mask(by_report[2] > 1 - WRONG_AREA_SHARE, NO_SUCH_AREA),
        species=rows["species"].mask((rows["species"] == EHU) & (by_row[1] < OLD_EHU_SHARE), OLD_EHU),
        weight_lb=rows["weight_lb"].mask(understated, (rows["weight_lb"] * 0.8).round(1)),
        spoil=-1,
    )
    duplicate_count, spoilt_count = added_row_counts(row_count)
    duplicates = rows.sample(duplicate_count, random_state=random)
    spoilt = rows.sample(spoilt_count, random_state=random).assign(
        spoil=random.integers(len(SPOILS), size=spoilt_count)
    )
    return pd.concat([rows, duplicates, spoilt]).sort_values(["day", "report"], ignore_index=True)
