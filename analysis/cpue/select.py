"""The choice among candidate models."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from analysis.cpue.fit import Fit

EXACT = "It fits every trip exactly, which leaves no error to measure."


def aic_from_mse(trips: int, mse: float, parameters: int) -> float:
    """The criterion of Brodziak et al. (2014), Table 8."""
    return float(trips * np.log(mse) + 2 * parameters)


def select(models: Sequence[Fit]) -> tuple[Fit | None, pd.DataFrame]:
    """The model of lowest `aic`, if any can be judged, and a row for each candidate."""
    table = pd.DataFrame([_summary(model) for model in models])
    if "aic" not in table:
        return None, table.assign(selected=False)
    table["delta_aic"] = table["aic"] - table["aic"].min()
    support = np.exp(-table["delta_aic"] / 2)
    table["weight"] = support / support.sum()
    best = int(table["aic"].argmin())
    return models[best], table.assign(selected=table.index == best)


def _summary(model: Fit) -> dict[str, object]:
    trips = len(model.response)
    size = {"model": model.formula, "trip_count": trips, "parameter_count": model.rank}
    if model.is_exact:
        return size | {"note": EXACT}
    return size | {
        "r_squared": 1 - model.sse / (trips * model.response.var()),
        "mse": model.mse,
        "aic": aic_from_mse(trips, model.mse, model.rank),
        "aic_likelihood": trips * (np.log(2 * np.pi * model.sse / trips) + 1) + 2 * model.rank,
    }
