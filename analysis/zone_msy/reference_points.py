"""Reference points for every zone and every period of fishing power.

Each function takes stacked rows: the estimate, then any bootstrap replicates. `mean` is the estimate.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.production.dynamics import b_msy, h_msy, msy
from analysis.summary import summarise
from analysis.zone_msy.data import ZoneData
from analysis.zone_msy.model import by_zone, catch_from_effort
from analysis.zone_msy.settings import Parameters, Zone


def given(parameters: Parameters, zones: Sequence[Zone]) -> np.ndarray:
    """An earlier fit's estimates, as the one row that these functions take."""
    if unknown := [zone.name for zone in zones if zone.q is None]:
        raise DataError(f"Zone {unknown[0]} has no `q`. Give it one, or remove [parameters] to estimate it.")
    return np.log([[parameters.r, parameters.k]])


def by_stock(log_parameters: np.ndarray, zones: Sequence[Zone], unit: str | None) -> pd.DataFrame:
    """r, then k, MSY and B_MSY of each zone and, with no `series`, of all together."""
    r, k, _ = by_zone(log_parameters, zones)
    tables = [_summary(r[:, :1]).assign(quantity="r")]
    for quantity, values in {"k": k, "msy": msy(r, k), "b_msy": b_msy(k)}.items():
        tables.append(
            _summary(np.column_stack([values, values.sum(axis=1)])).assign(
                quantity=quantity, series=[*(zone.name for zone in zones), None], unit=unit
            )
        )
    return pd.concat(tables, ignore_index=True)


def by_period(log_parameters: np.ndarray, zones: Sequence[Zone], unit: str | None) -> pd.DataFrame:
    """q, E_MSY = r / 2q and CPUE_MSY = qk / 2, which all move with fishing power."""
    r, k, first_q = by_zone(log_parameters, zones)
    tables = []
    for at, zone in enumerate(zones):
        for first_year, last_year, power in zone.periods():
            q = first_q[:, at] * power
            tables.append(
                _summary(np.column_stack([q, h_msy(r[:, at]) / q, q * b_msy(k[:, at])])).assign(
                    series=zone.name,
                    first_year=first_year,
                    last_year=last_year,
                    quantity=["q", "e_msy", "cpue_msy"],
                    unit=["per day", "days", f"{unit or ''} per day".strip()],
                )
            )
    return pd.concat(tables, ignore_index=True).astype({"first_year": "Int64", "last_year": "Int64"})


def by_year(
    log_parameters: np.ndarray, biomass: np.ndarray, data: ZoneData, unit: str | None
) -> pd.DataFrame:
    """Fitted catch, and start-of-year biomass: as it is, over B_MSY, and over the zone's first."""
    _, k, q = by_zone(log_parameters, data.zones)
    return pd.concat(
        [
            _summary(data.rows(values)).assign(quantity=quantity, unit=of).join(data.labels())
            for quantity, values, of in (
                ("fitted_catch", catch_from_effort(biomass, q[:, None] * data.power, data.days), unit),
                ("biomass", biomass, unit),
                ("b_over_bmsy", biomass / b_msy(k[:, None]), None),
                ("b_over_b_first", biomass / biomass[:, :1], None),
            )
        ],
        ignore_index=True,
    )


def _summary(values: np.ndarray) -> pd.DataFrame:
    return (summarise(values[1:]) if len(values) > 1 else pd.DataFrame()).assign(mean=values[0])
