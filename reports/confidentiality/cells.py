"""Blanks the figures that rest on too few fishers."""

import pandas as pd

FEWEST_FISHERS = 3


def suppress_small(rows: pd.DataFrame) -> pd.DataFrame:
    if "fisher_count" not in rows:
        return rows
    small = rows["fisher_count"].between(1, FEWEST_FISHERS - 1).fillna(False).astype(bool)
    figures = [*rows.select_dtypes("float").columns, "fisher_count"]
    return rows.assign(**{name: rows[name].mask(small) for name in figures}, suppressed=small)
