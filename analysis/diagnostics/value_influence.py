"""How far each index value moves the catch limit: all are screened from one fit, and the worst are refitted."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from analysis.diagnostics.variants import Variant
from analysis.production.posterior import Posterior

# H_MSY nears 0 in a few draws where the shape is free, and their logarithms would swamp the rest.
_CLIPPED = (0.05, 0.95)


def log_catch_at_h_msy(posterior: Posterior) -> np.ndarray:
    """By draw, from the last biomass. The limit at 50% risk is the median of this catch, projected."""
    catch = np.log(posterior.flat("h_msy") * posterior.flat("biomass")[:, -1])
    return catch.clip(*np.quantile(catch, _CLIPPED))


def screen(posterior: Posterior) -> pd.DataFrame:
    """`series, year, screened_change`: the limit without each value in use over that with it, less 1.

    The draws are weighted by the inverse of the value's likelihood, cut off as Ionides (2008) advises. That
    understates a large change, since few draws lie where the fit would go without the value.
    """
    used = posterior.data.observations["used"].to_numpy()
    rows, sd = posterior.data.used, posterior.flat("observation_sd")[:, used]
    residuals = np.log(rows["value"].to_numpy() / posterior.flat("predicted_index")[:, used]) / sd
    surprise = 0.5 * residuals**2 + np.log(sd)
    weights = np.exp(surprise - surprise.max(axis=0))
    weights = np.minimum(weights, weights.mean(axis=0) * np.sqrt(len(weights)))
    catch = log_catch_at_h_msy(posterior)
    change = np.expm1((catch - catch.mean()) @ weights / weights.sum(axis=0))
    return rows[["series", "year"]].assign(screened_change=change).reset_index(drop=True)


def worst_left_out(posterior: Posterior, count: int) -> tuple[pd.DataFrame, list[Variant]]:
    """The screen, with the `scenario` of those values that are refitted, and a model without each of them."""
    table, data = screen(posterior), posterior.data
    worst = table.sort_values("screened_change", key=abs, ascending=False, kind="stable").head(count)
    variants = []
    for value in worst.itertuples():
        rows = data.observations
        kept = rows["used"] & ~((rows["series"] == value.series) & (rows["year"] == value.year))
        variants.append(
            Variant(
                f"without_{value.series}_in_{value.year}",
                "influence",
                f"Without the {value.year} value of {value.series}",
                replace(data, observations=rows.assign(used=kept)),
                posterior.model,
            )
        )
    scenarios = pd.Series([variant.scenario for variant in variants], index=worst.index, dtype="str")
    return table.assign(scenario=scenarios), variants
