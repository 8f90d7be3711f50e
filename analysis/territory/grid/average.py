"""The grid's weighted average, and the one model that stands in for it where a single fit is needed."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from analysis.diagnostics.value_influence import log_catch_at_h_msy
from analysis.production.posterior import Fit, Posterior, mix
from analysis.territory.grid.ranking import pairs_of
from analysis.territory.grid.settings import Pair


def weighted(fits: Mapping[Pair, Fit], ranked: pd.DataFrame) -> list[tuple[Fit, float]]:
    """The converged models with their Akaike weights."""
    kept = ranked[ranked["converged"]]
    return [(fits[pair], weight) for pair, weight in zip(pairs_of(kept), kept["akaike_weight"], strict=True)]


def averaged(members: list[tuple[Fit, float]]) -> Posterior:
    return mix([fit for fit, _ in members], [weight for _, weight in members])


def stand_in(fits: Mapping[Pair, Fit], ranked: pd.DataFrame, average: Posterior) -> Pair:
    """The credible model that is nearest the average in its catch limit and its last B/B_MSY."""

    def position(posterior: Posterior) -> np.ndarray:
        return np.median(
            [log_catch_at_h_msy(posterior), np.log(posterior.flat("b_over_bmsy")[:, -1])], axis=1
        )

    centre = position(average)
    return min(
        pairs_of(ranked[ranked["credible"]]), key=lambda pair: abs(position(fits[pair]) - centre).sum()
    )
