"""Biomass and predicted catch, for many sets of parameters at once.

A set is a row of logarithms: r, the shared k, then q of each zone that does not fix its own.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from analysis.production.dynamics import DEPLETION_FLOOR, next_biomass
from analysis.zone_msy.data import OPENING_YEARS, ZoneData
from analysis.zone_msy.settings import Zone


def parameter_names(zones: Sequence[Zone]) -> list[str]:
    return ["r", "k", *(f"q of {zone.name}" for zone in zones if zone.q is None)]


def by_zone(log_parameters: np.ndarray, zones: Sequence[Zone]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """r, k and first-step q, each set by zone."""
    values = np.exp(log_parameters)
    q = np.tile([zone.q or np.nan for zone in zones], (len(values), 1))
    q[:, [zone.q is None for zone in zones]] = values[:, 2:]
    return np.broadcast_to(values[:, :1], q.shape), values[:, 1:2] * [zone.habitat for zone in zones], q


def opening_cpue(data: ZoneData, catch: np.ndarray) -> np.ndarray:
    """Mean CPUE of the first years, at the fishing power of the first step."""
    return (catch[..., :OPENING_YEARS, :] / (data.days * data.power)[:OPENING_YEARS]).mean(axis=-2)


def predict(log_parameters: np.ndarray, data: ZoneData, cpue: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Biomass and catch, set by age by zone. It is the observed catch that depletes the stock."""
    # Sets run along the last axis here, where NumPy's inner loop is.
    r, k, q = (np.ascontiguousarray(values.T) for values in by_zone(log_parameters, data.zones))
    biomass = np.empty((len(data.catch), *q.shape))
    biomass[0] = np.atleast_2d(cpue).T / q
    floor = DEPLETION_FLOOR * k
    for age, catch in enumerate(data.catch[:-1, :, None]):
        biomass[age + 1] = np.maximum(next_biomass(biomass[age], catch, r, k), floor)
    predicted = catch_from_effort(biomass, q, (data.days * data.power)[:, :, None])
    return np.moveaxis(biomass, -1, 0), np.moveaxis(predicted, -1, 0)


def catch_from_effort(biomass: np.ndarray, q: np.ndarray, days: np.ndarray) -> np.ndarray:
    return -biomass * np.expm1(-q * days)
