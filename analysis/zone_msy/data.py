"""Each zone's checked catch and effort, laid side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.zone_msy.settings import Zone

OPENING_YEARS = 3
"""The years whose mean CPUE sets a zone's first biomass."""


@dataclass(frozen=True)
class ZoneData:
    """Arrays of age by zone. Each zone begins at row 0, in its own first year, and is padded with zeros."""

    zones: Sequence[Zone]
    years: np.ndarray
    observed: np.ndarray
    catch: np.ndarray
    days: np.ndarray
    power: np.ndarray
    """Catchability over that of the zone's first step."""

    def rows(self, values: np.ndarray) -> np.ndarray:
        """The observed cells of (..., age, zone), zone after zone."""
        return np.swapaxes(values, -1, -2)[..., self.observed.T]

    def labels(self) -> pd.DataFrame:
        """`series` and `year` of each of those cells."""
        names = np.broadcast_to([zone.name for zone in self.zones], self.observed.shape)
        return pd.DataFrame({"series": self.rows(names), "year": self.rows(self.years)})


def zone_data(series: pd.DataFrame, zones: Sequence[Zone]) -> ZoneData:
    """`series` has `zone, year, catch, days`. A `source` column is quoted in messages."""
    parts = [_checked(series[series["zone"] == zone.name], zone.name) for zone in zones]
    ages = np.arange(max(map(len, parts)))[:, None]
    years = ages + [int(part["year"].iloc[0]) for part in parts]

    def padded(column: str) -> np.ndarray:
        return np.column_stack(
            [np.pad(p[column].to_numpy(dtype=float), (0, len(ages) - len(p))) for p in parts]
        )

    return ZoneData(
        zones,
        years,
        observed=ages < [len(part) for part in parts],
        catch=padded("catch"),
        days=padded("days"),
        power=np.column_stack([power(zone, years[:, at]) for at, zone in enumerate(zones)]),
    )


def power(zone: Zone, years: np.ndarray) -> np.ndarray:
    starts, _, levels = zip(*zone.periods(), strict=True)
    return np.array(levels)[np.searchsorted(np.array(starts[1:], dtype=int), years, side="right")]


def _checked(rows: pd.DataFrame, zone: str) -> pd.DataFrame:
    rows = rows.sort_values("year", ignore_index=True)
    if len(rows) < OPENING_YEARS:
        raise DataError(
            f"Zone {zone} has {len(rows)} year{'s' * (len(rows) != 1)} of catch and effort, and its first biomass "
            f"needs {OPENING_YEARS}. Load more years, or remove the zone from the assessment file."
        )
    narrow = "or set the zone's first_year or last_year to leave that year out"
    catch, days = rows["catch"].astype(float), rows["days"].astype(float)
    for wrong, found, remedy in (
        (rows["year"].duplicated(), "appears twice", "Keep one row for each year"),
        (catch.isna(), "has no catch", f"Give it, {narrow}"),
        (~np.isfinite(catch) | (catch < 0), "has a negative or infinite catch", "Correct it"),
        (days.isna(), "has no effort", f"Give its days fished, {narrow}"),
        (
            ~np.isfinite(days) | (days <= 0),
            "has zero or impossible effort",
            f"Give days above zero, {narrow}",
        ),
    ):
        if wrong.any():
            row = rows[wrong].iloc[0]
            where = f" ({row['source']})" if pd.notna(row.get("source")) else ""
            raise DataError(f"Zone {zone} {found} in {int(row['year'])}{where}. {remedy}.")
    if (gaps := rows["year"].diff() > 1).any():
        missing = int(rows["year"].shift()[gaps].iloc[0]) + 1
        raise DataError(f"Zone {zone} has no catch or effort in {missing}. Load that year, {narrow}.")
    if not catch[:OPENING_YEARS].any():
        raise DataError(
            f"Zone {zone} caught nothing in its first {OPENING_YEARS} years, which would make its first biomass "
            "zero. Set the zone's first_year later."
        )
    return rows
