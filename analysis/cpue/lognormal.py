"""The size of a catch: log CPUE by least squares, or with random intercepts by maximum likelihood."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from analysis.cpue.design import design
from analysis.cpue.errors import Unfittable
from analysis.cpue.fit import POSITIVE, Fit
from analysis.cpue.inverse import Inverse, generalised_inverse
from analysis.cpue.mixed import STARTING_SD, Mixed, mixed
from analysis.cpue.newton import NotConverged, minimise
from analysis.cpue.records import Records, Term

LARGEST_RELATIVE_SD = 1e4


class ExactFit(Unfittable):
    def __init__(self, rank: int) -> None:
        super().__init__("It fits every trip exactly, which leaves no error to measure.")
        self.rank = rank


def fit_lognormal(records: Records, terms: Sequence[Term]) -> Fit:
    """Every record must have a catch."""
    layout = design(records, terms)
    inverse, null_space = generalised_inverse(layout)
    response = np.log(records.frame["cpue"].to_numpy())
    fixed = layout.matrix[:, : layout.fixed_width]
    solution, residuals = np.zeros(layout.fixed_width), response
    # The second pass wins back the digits that forming X'X loses.
    for _ in range(2):
        solution = solution + inverse.times(fixed.T @ residuals)
        residuals = response - fixed @ solution
    count, rank, sse = len(response), layout.fixed_width - null_space.shape[1], float(residuals @ residuals)
    if count == rank or sse < 1e-18 * count:
        raise ExactFit(rank)
    if layout.random:
        return _with_random_intercepts(mixed(layout, null_space), tuple(terms), response)
    scale, likelihood = sse / (count - rank), _log_likelihood(sse, count)
    return Fit(
        POSITIVE, tuple(terms), layout, solution, inverse, null_space, response, residuals, scale, likelihood
    )


@dataclass(frozen=True)
class _Profile:
    """The best coefficients and residual variance for given SDs, which are relative to the residual's."""

    value: float
    gradient: np.ndarray
    fixed: np.ndarray
    random: np.ndarray
    residuals: np.ndarray
    scale: float
    factor: np.ndarray
    conditional: Inverse
    shrinkage: np.ndarray


def _with_random_intercepts(model: Mixed, terms: tuple[Term, ...], response: np.ndarray) -> Fit:
    """The profiled likelihood of Bates et al. (2015)."""
    x, z, count = model.x, model.z, len(response)
    xx, zx, zz = (x.T @ x).toarray(), (z.T @ x).toarray(), (z.T @ z).tocsr()
    xy, zy = x.T @ response, z.T @ response

    def profile(sds: np.ndarray, _: _Profile | None) -> _Profile:
        precision = model.precision(sds.clip(-LARGEST_RELATIVE_SD, LARGEST_RELATIVE_SD))
        conditional, log_determinant = model.conditional(zz, precision)
        shrinkage = conditional.times(zx)
        factor = linalg.cholesky(xx - zx.T @ shrinkage)
        fixed = linalg.cho_solve((factor, False), xy - shrinkage.T @ zy)
        random = conditional.times(zy) - shrinkage @ fixed
        residuals = response - x @ fixed - z @ random
        penalised = float(residuals @ residuals + precision @ random**2)
        scale = penalised / count
        value = log_determinant / 2 - _log_likelihood(penalised, count)
        gradient = model.sd_gradient(1 - precision * (conditional.variances + random**2 / scale), sds)
        return _Profile(value, gradient, fixed, random, residuals, scale, factor, conditional, shrinkage)

    start = np.full(model.term_count, STARTING_SD)
    try:
        found = minimise(profile, start)
    except (NotConverged, linalg.LinAlgError) as error:
        step = error.step if isinstance(error, NotConverged) else start
        raise model.not_converged("the size of a catch", step) from None
    best = found.point
    root = linalg.solve_triangular(best.factor, np.eye(len(best.fixed)))
    return Fit(
        POSITIVE,
        terms,
        model.design,
        model.solution(best.fixed, best.random),
        model.covariance(root, best.conditional, best.shrinkage),
        model.null_space,
        response,
        best.residuals,
        best.scale,
        -best.value,
        model.sds(found.parameters, np.sqrt(best.scale)),
    )


def _log_likelihood(sse: float, count: int) -> float:
    return float(-count / 2 * (np.log(2 * np.pi * sse / count) + 1))
