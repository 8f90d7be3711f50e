"""Newton's method for likelihoods whose last parameters are standard deviations.

A likelihood is even in each, so they need no bound, and a variance at zero is an ordinary minimum.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

import numpy as np
from scipy import linalg

MOST_STEPS, MOST_HALVINGS = 100, 30
DECREMENT = 1e-8
"""Converged when the step left is under 1e-4 standard errors."""
ROUNDING = 1e-13
DIFFERENCE = 1e-5


class Point(Protocol):
    @property
    def value(self) -> float:
        """Minus the log likelihood."""

    @property
    def gradient(self) -> np.ndarray: ...


PointT = TypeVar("PointT", bound=Point)


class NotConverged(Exception):
    def __init__(self, step: np.ndarray) -> None:
        self.step = step


@dataclass(frozen=True)
class Minimum(Generic[PointT]):
    parameters: np.ndarray
    point: PointT
    root: np.ndarray
    """The inverse Hessian is root root'."""
    step: np.ndarray
    """The last one. It stays large along a direction in which the likelihood rises for ever."""


def minimise(
    evaluate: Callable[[np.ndarray, PointT | None], PointT],
    start: np.ndarray,
    curvature: Callable[[PointT], np.ndarray] = lambda point: np.empty((0, 0)),
) -> Minimum[PointT]:
    """`evaluate` is also given a point nearby. `curvature` is the Hessian of all but the standard deviations."""
    parameters, point = start, evaluate(start, None)
    for _ in range(MOST_STEPS):
        root, definite = _inverse_root(_hessian(evaluate, parameters, point, curvature(point)))
        step = -root @ (root.T @ point.gradient)
        if definite and -step @ point.gradient < DECREMENT:
            return Minimum(parameters + step, evaluate(parameters + step, point), root, step)
        for halvings in range(MOST_HALVINGS):
            trial = evaluate(moved := parameters + step / 2**halvings, point)
            if trial.value <= point.value + ROUNDING * abs(point.value):
                break
        else:
            break
        parameters, point = moved, trial
    raise NotConverged(step)


def _hessian(
    evaluate: Callable[[np.ndarray, PointT | None], PointT], at: np.ndarray, point: PointT, known: np.ndarray
) -> np.ndarray:
    hessian = np.pad(known, (0, len(at) - len(known)))
    for index in range(len(known), len(at)):
        moved = at.copy()
        moved[index] += (change := np.copysign(DIFFERENCE * max(1, abs(at[index])), at[index]))
        hessian[index] = hessian[:, index] = (evaluate(moved, point).gradient - point.gradient) / change
    return hessian


def _inverse_root(hessian: np.ndarray) -> tuple[np.ndarray, bool]:
    """Where the surface curves the wrong way, the step goes downhill by the size of the curvature."""
    scale = 1 / np.sqrt(np.maximum(np.abs(hessian.diagonal()), ROUNDING))
    identity = np.eye(len(scale))
    scaled = hessian * np.outer(scale, scale) + ROUNDING * identity
    try:
        return scale[:, None] * linalg.solve_triangular(linalg.cholesky(scaled), identity), True
    except linalg.LinAlgError:
        values, vectors = np.linalg.eigh(scaled)
        return scale[:, None] * vectors / np.sqrt(np.maximum(np.abs(values), 1e-6)), False
