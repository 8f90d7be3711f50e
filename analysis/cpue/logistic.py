"""The chance of a catch: a logistic model, with random intercepts by the Laplace approximation.

As in lme4's default, the fixed effects maximise the whole approximation, its determinant included.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import expit

from analysis.cpue.design import design, weighted
from analysis.cpue.fit import PRESENCE, Fit
from analysis.cpue.inverse import Inverse, generalised_inverse
from analysis.cpue.mixed import STARTING_SD, Mixed, mixed
from analysis.cpue.newton import MOST_HALVINGS, MOST_STEPS, ROUNDING, NotConverged, minimise
from analysis.cpue.records import Records, Term
from analysis.cpue.separation import refuse_certain_levels, refuse_runaway

MODE_WITHIN = 1e-10


@dataclass(frozen=True)
class _Laplace:
    value: float
    gradient: np.ndarray
    random: np.ndarray
    chance: np.ndarray
    precision: np.ndarray
    conditional: Inverse
    leverage: np.ndarray
    """The conditional variance of each record's random part."""
    pull: np.ndarray
    """How far the determinant would move each record's logit through the random effects."""


def fit_logistic(records: Records, terms: Sequence[Term], allow_separation: bool = False) -> Fit:
    """With `allow_separation`, a level that always or never catches is followed until its chance is 1 or 0."""
    if not allow_separation:
        refuse_certain_levels(records, terms)
    layout = design(records, terms)
    model = mixed(layout, generalised_inverse(layout)[1])
    caught, width = records.is_caught.astype(float), len(model.kept)
    start = np.r_[np.zeros(width), np.full(model.term_count, STARTING_SD)]
    try:
        found = minimise(partial(_laplace, model, caught), start, partial(_curvature, model))
    except (NotConverged, np.linalg.LinAlgError) as error:
        step = error.step if isinstance(error, NotConverged) else start
        raise model.not_converged("the chance of a catch", step) from None
    best, sds = found.point, model.sds(found.parameters[width:])
    refuse_runaway(layout, model.solution(found.step[:width], 0 * best.random), sds, allow_separation)
    return Fit(
        PRESENCE,
        tuple(terms),
        layout,
        model.solution(found.parameters[:width], best.random),
        model.covariance(found.root[:width], best.conditional, _shrinkage(model, best)),
        model.null_space,
        caught,
        caught - best.chance,
        1.0,
        -best.value,
        sds,
    )


def _laplace(model: Mixed, caught: np.ndarray, parameters: np.ndarray, near: _Laplace | None) -> _Laplace:
    """Minus the log likelihood, and its exact gradient in the fixed effects and the SDs."""
    x, z = model.x, model.z
    fixed, sds = np.split(parameters, [x.shape[1]])
    precision, offset = model.precision(sds), x @ fixed

    def penalised(random: np.ndarray) -> tuple[float, np.ndarray]:
        logit = offset + z @ random
        return np.logaddexp(0, (1 - 2 * caught) * logit).sum() + precision @ random**2 / 2, expit(logit)

    random = np.zeros(z.shape[1]) if near is None else near.random
    value, chance = penalised(random)
    for _ in range(MOST_STEPS):
        weight = chance * (1 - chance)
        conditional, log_determinant = model.conditional(z.T @ weighted(z, weight), precision)
        step = conditional.times(z.T @ (caught - chance) - precision * random)
        if np.abs(step).max(initial=0) < MODE_WITHIN:
            break
        for _ in range(MOST_HALVINGS):
            trial, chance = penalised(random + step)
            if trial <= value * (1 + ROUNDING):
                break
            step = step / 2
        random, value = random + step, trial
    else:
        value = np.inf

    leverage = conditional.quadratic(z)
    by_logit = leverage * weight * (1 - 2 * chance) / 2  # of half the log determinant
    through_modes = conditional.times(z.T @ by_logit)
    pull = z @ through_modes
    by_log_sd = 1 - precision * (conditional.variances + random**2 - 2 * through_modes * random)
    gradient = np.r_[x.T @ (chance - caught + by_logit - weight * pull), model.sd_gradient(by_log_sd, sds)]
    return _Laplace(
        value + log_determinant / 2, gradient, random, chance, precision, conditional, leverage, pull
    )


def _shrinkage(model: Mixed, at: _Laplace) -> np.ndarray:
    return at.conditional.times((weighted(model.z, at.chance * (1 - at.chance)).T @ model.x).toarray())


def _curvature(model: Mixed, at: _Laplace) -> np.ndarray:
    """The Hessian in the fixed effects, as the modes follow them.

    It is exact for one random term. With more, its last and smallest part takes the levels one at a time.
    """
    x, z, shrinkage = model.x, model.z, _shrinkage(model, at)
    weight = at.chance * (1 - at.chance)
    slope, bend = weight * (1 - 2 * at.chance), weight * (1 - 6 * weight)  # derivatives of the weight
    effective = weight + at.leverage * bend / 2 - slope * at.pull

    def by_level(weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Z'WX, and the same once the modes have followed."""
        left = weighted(z, weights).T.tocsr()
        plain = (left @ x).toarray()
        return plain, plain - (left @ z) @ shrinkage

    plain, followed = by_level(effective)
    hessian = (x.T @ weighted(x, effective)).toarray() - plain.T @ shrinkage
    hessian += shrinkage.T @ (at.precision[:, None] * shrinkage - followed)
    change = by_level(slope)[1] / (z.T @ weight + at.precision)[:, None]
    return hessian - change.T @ change / 2
