"""Levenberg-Marquardt for many small least-squares problems in step.

SciPy solves one problem a call. The model's loop over years then costs a hundred times its arithmetic, and a
bootstrap of a thousand replicates takes a minute in place of a second.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

Residuals = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""From rows of parameters, and the problem that each belongs to, to rows of residuals."""

MOST_ITERATIONS = 200
DIFFERENCE = 1e-8
SETTLED_STEP = 1e-6
LONGEST_STEP = 0.5


@dataclass(frozen=True)
class Solutions:
    parameters: np.ndarray
    sse: np.ndarray
    converged: np.ndarray


def minimise(residuals: Residuals, starts: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> Solutions:
    """Parameters must be of like scale, as logarithms are."""
    parameters = np.clip(starts, lower, upper)
    active = np.arange(len(parameters))
    current = residuals(parameters, active)
    damping = np.full(len(parameters), 1e-3)
    for _ in range(MOST_ITERATIONS):
        at = parameters[active]
        step = _step(residuals, at, active, current[active], damping[active], (lower, upper))
        trial = np.clip(at + step, lower, upper)
        tried = residuals(trial, active)
        better = np.square(tried).sum(axis=1) < np.square(current[active]).sum(axis=1)
        parameters[active[better]], current[active[better]] = trial[better], tried[better]
        damping[active] = np.maximum(damping[active] * np.where(better, 0.2, 4), 1e-14)
        active = active[np.abs(trial - at).max(axis=1) > SETTLED_STEP]
        if not active.size:
            break
    converged = ~np.isin(np.arange(len(parameters)), active)
    return Solutions(parameters, np.square(current).sum(axis=1), converged)


def _step(
    residuals: Residuals,
    at: np.ndarray,
    problems: np.ndarray,
    current: np.ndarray,
    damping: np.ndarray,
    bounds: tuple[np.ndarray, np.ndarray],
) -> np.ndarray:
    count, size = at.shape
    nudged = residuals((at[:, None] + DIFFERENCE * np.eye(size)).reshape(-1, size), np.repeat(problems, size))
    slopes = (nudged.reshape(count, size, -1) - current[:, None]) / DIFFERENCE
    uphill = np.einsum("bpn,bn->bp", slopes, current)
    held = ((at <= bounds[0]) & (uphill > 0)) | ((at >= bounds[1]) & (uphill < 0))
    slopes[held] = 0
    curvature = slopes @ slopes.swapaxes(1, 2)
    curvature += (damping * np.trace(curvature, axis1=1, axis2=2) + 1e-30)[:, None, None] * np.eye(size)
    step = -np.linalg.solve(curvature, (uphill * ~held)[:, :, None])[:, :, 0]
    step *= LONGEST_STEP / np.maximum(np.abs(step).max(axis=1, keepdims=True), LONGEST_STEP)

    # With errors as large as those of catches, a full step can overshoot by its own length for ever. Stop at
    # the bottom of the parabola through the sum of squares here, its slope, and its value a step away.
    slope = 2 * (uphill * step).sum(axis=1)
    rise = np.square(residuals(at + step, problems)).sum(axis=1) - np.square(current).sum(axis=1)
    return step * np.clip(-slope / np.maximum(2 * (rise - slope), 1e-30 - slope), 0.2, 1)[:, None]
