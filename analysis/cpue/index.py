"""Each year's prediction at the reference covariates, and its standard error."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import expit

from analysis.columns import listed
from analysis.cpue.design import indicators, weighted
from analysis.cpue.fit import PRESENCE, Fit
from analysis.cpue.link import Links
from analysis.cpue.records import determines
from analysis.errors import DataError

MOST_COMBINATIONS = 2_000
LARGEST_LENT_LOGIT = 5.0
"""A cell that always or never catches lends no more than this to the cells that were not fished."""


def index(positive: Fit, presence: Fit | None, links: Links, clustered: bool = False) -> pd.DataFrame:
    """`year`, `cpue`, `se` and `probability`: over the strata, the weighted mean of size times chance."""
    reference = links.reference
    weights = _shares(reference.blocks[0].weights[: reference.shape[1]] * links.strata)
    others = [
        (b, _shares(b.weights * kept)) for b, kept in zip(reference.blocks[1:], links.levels, strict=True)
    ]

    sizes = _Yearly(positive, links)
    typical = sum(
        (shares @ block.rows(positive)[0] for block, shares in others), np.zeros(positive.design.width)
    )
    size = weights * np.exp(sizes.values + typical @ positive.solution + positive.scale / 2)
    chance, gradients = np.ones_like(size), []
    if presence is not None:
        logits = _Yearly(presence, links)
        rows, shares = _combinations(
            [(block.rows(presence)[0], shares) for block, shares in others], presence
        )
        chances = expit(logits.values[:, :, None] + rows @ presence.solution)
        chance = chances @ shares
        change = size[:, :, None] * shares * chances * (1 - chances)
        gradients.append((presence, logits.gradient(change.sum(axis=2)) + change.sum(axis=1) @ rows))
    cpue = (size * chance).sum(axis=1)
    gradients.append((positive, sizes.gradient(size * chance) + np.outer(cpue, typical)))

    of_log = [(model, gradient / cpue[:, None]) for model, gradient in gradients]
    for model, gradient in of_log:
        _require_estimable(model, gradient)
    variance = sum(model.scale * model.inverse.quadratic(gradient) for model, gradient in of_log)
    if clustered:
        variance = np.maximum(variance, _between_fishers(of_log))
    years = reference.years[links.years]
    return pd.DataFrame(
        {"year": years, "cpue": cpue, "se": cpue * np.sqrt(variance), "probability": chance @ weights}
    )


def confounded_slopes(model: Fit) -> list[str]:
    """The slopes that vary, but only as other terms do."""
    return [
        term.name
        for term, span in model.design.spans.items()
        if term.slopes
        and np.ptp(span.values)
        and np.abs(model.null_space[span.columns]).max(initial=0) > 1e-6
    ]


class _Yearly:
    """A part's linear predictor for the linked years by strata.

    A cell that was not fished takes its year's effect plus its stratum's, from a least-squares fit to the others.
    """

    def __init__(self, model: Fit, links: Links) -> None:
        years, strata = links.reference.shape
        self._known = known = links.known[model.part].ravel()
        self._rows = links.reference.blocks[0].rows(model)[0][known]
        year, stratum = np.divmod(np.arange(years * strata), strata)
        self._by_year = indicators(year, years)[:, links.years]
        self._wanted = links.years[year]
        values = np.zeros(len(known))
        values[known] = fitted = self._rows @ model.solution
        if not known.all():
            additive = indicators(year, years + strata) + indicators(years + stratum, years + strata)
            self._lent = additive[known]
            self._borrowed = additive[~known] @ np.linalg.pinv((self._lent.T @ self._lent).toarray(), 1e-10)
            limit = LARGEST_LENT_LOGIT if model.part == PRESENCE else np.inf
            values[~known] = self._borrowed @ (self._lent.T @ fitted.clip(-limit, limit))
            self._lent = weighted(self._lent, np.abs(fitted) < limit)  # a cell at the limit moves no other
        self.values = values.reshape(years, strata)[links.years]

    def gradient(self, by_cell: np.ndarray) -> np.ndarray:
        """In the coefficients, of a figure for each year that has this gradient in the year's cells."""
        spread = np.zeros(len(self._known))
        spread[self._wanted] = by_cell.ravel()
        cells = weighted(self._by_year, spread)
        direct = (cells[self._known].T @ self._rows).toarray()
        if self._known.all():
            return direct
        return direct + (cells[~self._known].T @ self._borrowed) @ (self._lent.T @ self._rows)


def _shares(weights: np.ndarray) -> np.ndarray:
    if not weights.any():
        raise DataError(
            "No area or level is left to average the index over: each has a weight of zero, or cannot be told "
            "from another term. Correct `area_weights`, or use fewer terms."
        )
    return weights / weights.sum()


def _combinations(
    blocks: Sequence[tuple[sparse.csr_array, np.ndarray]], model: Fit
) -> tuple[sparse.csr_array, np.ndarray]:
    """Every combination of the blocks' cells with its share, or a fixed sample of them where they are too many."""
    rows, shares = sparse.csr_array((1, model.design.width)), np.ones(1)
    rng = np.random.default_rng(0)
    for cells, weights in blocks:
        if not cells.nnz:
            continue
        if len(shares) * np.count_nonzero(weights) <= MOST_COMBINATIONS:
            old, new = np.nonzero(np.outer(shares, weights))
            shares = shares[old] * weights[new]
        else:
            marks = (np.arange(MOST_COMBINATIONS) + 0.5) / MOST_COMBINATIONS
            old, new = (
                rng.permutation(np.searchsorted(np.cumsum(part), marks)) for part in (shares, weights)
            )
            shares = np.full(MOST_COMBINATIONS, 1 / MOST_COMBINATIONS)
        rows = rows[old] + cells[new]
    return rows, shares


def _require_estimable(model: Fit, gradient: np.ndarray) -> None:
    if not model.is_estimable(gradient).all():
        names = confounded_slopes(model) or [term.name for term in model.terms[1:]]
        raise DataError(
            f"The effect of {listed(names)} cannot be told from the other terms of {model.formula}, so the index "
            "is not determined. Take out one of the terms that say the same thing."
        )


def _between_fishers(gradients: Sequence[tuple[Fit, np.ndarray]]) -> np.ndarray | float:
    """The sandwich variance, from how far each fisher's records move the index through both parts at once.

    A random intercept that cuts across fishers adds the variance that the model gives it.
    """
    fishers = np.unique(np.concatenate([model.records.frame["fisher"] for model, _ in gradients]))
    if len(fishers) < 2:
        return 0.0
    pulls, shared = np.zeros((len(fishers), len(gradients[0][1]))), 0.0
    for model, gradient in gradients:
        fisher = np.searchsorted(fishers, model.records.frame["fisher"])
        response = model.inverse.times(gradient.T)
        for term, span in model.design.random.items():
            if determines(span.codes, fisher):
                response[span.columns] = 0
            elif model.sds[term]:
                shared += np.square(response[span.columns] * model.scale / model.sds[term]).sum(axis=0)
        pulls += (
            weighted(indicators(fisher, len(fishers)), model.residuals).T @ model.design.matrix
        ) @ response
    return len(fishers) * pulls.var(axis=0, ddof=1) + shared
