"""A fitted part of a model: the size of a catch, or the chance of one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from analysis.cpue.design import Design
from analysis.cpue.inverse import Inverse, Matrix
from analysis.cpue.records import Records, Term, formula_of

ESTIMABLE_WITHIN = 1e-7
POSITIVE, PRESENCE = "positive", "presence"


@dataclass(frozen=True)
class Fit:
    part: str
    terms: tuple[Term, ...]
    design: Design
    solution: np.ndarray
    """One of the many solutions, with the random effects at their modes. Read it through `estimate`."""
    inverse: Inverse
    """The covariance of `solution`, in units of `scale`."""
    null_space: np.ndarray
    """Orthonormal changes to `solution` that move no fitted value."""
    response: np.ndarray
    residuals: np.ndarray
    scale: float
    """The residual variance of log CPUE, or 1 for presence."""
    log_likelihood: float
    sds: Mapping[Term, float] = field(default_factory=dict)
    """The standard deviation of each random intercept."""

    @property
    def records(self) -> Records:
        return self.design.records

    @property
    def formula(self) -> str:
        return formula_of(self.terms)

    @property
    def rank(self) -> int:
        """Of the fixed terms."""
        return self.design.fixed_width - self.null_space.shape[1]

    @property
    def residual_df(self) -> int:
        return len(self.response) - self.rank

    @property
    def sse(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def aic(self) -> float:
        """As in R, each variance is a parameter."""
        return 2 * (self.rank + len(self.sds) + (self.part == POSITIVE) - self.log_likelihood)

    def is_estimable(self, functions: Matrix) -> np.ndarray:
        return np.abs(functions @ self.null_space).max(axis=1, initial=0) < ESTIMABLE_WITHIN

    def estimate(self, functions: Matrix) -> tuple[np.ndarray, np.ndarray]:
        """The value and standard error of linear functions, one a row. NaN where the data do not fix one."""
        estimable = self.is_estimable(functions)
        se = np.sqrt(self.scale * self.inverse.quadratic(functions))
        return np.where(estimable, functions @ self.solution, np.nan), np.where(estimable, se, np.nan)
