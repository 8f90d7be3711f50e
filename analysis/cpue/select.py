"""The choice among candidate models, for one part."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.cpue.errors import Unfittable
from analysis.cpue.fit import POSITIVE, Fit
from analysis.cpue.lognormal import ExactFit
from analysis.cpue.records import Records, Term, formula_of


@dataclass(frozen=True)
class Selection:
    best: Fit | None
    table: pd.DataFrame
    """A row for each candidate."""
    failures: list[Unfittable]


def usual_aic(model: Fit) -> dict[str, float]:
    return {"aic": model.aic, "aic_likelihood": model.aic}


def select(
    records: Records,
    candidates: Sequence[Sequence[Term]],
    fit: Callable[[Records, Sequence[Term]], Fit],
    criteria: Callable[[Fit], dict[str, float]] = usual_aic,
) -> Selection:
    """The best has the lowest `aic` of `criteria`. A candidate that cannot be fitted is listed with the reason."""
    best, lowest, chosen = None, np.inf, -1
    rows, failures = [], []
    for position, terms in enumerate(candidates):
        row: dict[str, object] = {"model": formula_of(terms), "trip_count": len(records)}
        try:
            model = fit(records, terms)
        except Unfittable as failure:
            failures.append(failure)
            rank = failure.rank if isinstance(failure, ExactFit) else np.nan
            rows.append(row | {"parameter_count": rank, "note": failure.brief})
            continue
        scores = criteria(model)
        rows.append(row | _summary(model) | scores)
        if scores["aic"] < lowest:
            best, lowest, chosen = model, scores["aic"], position
    table = pd.DataFrame(rows)
    if best is not None:
        table["delta_aic"] = table["aic"] - lowest
        support = np.exp(-table["delta_aic"] / 2)
        table["weight"] = support / support.sum()
    return Selection(best, table.assign(selected=table.index == chosen), failures)


def _summary(model: Fit) -> dict[str, float]:
    summary = {"parameter_count": model.rank, "log_likelihood": model.log_likelihood}
    if model.part != POSITIVE:
        return summary
    return summary | {
        "r_squared": 1 - model.sse / (len(model.response) * model.response.var()),
        "mse": model.scale,
    }
