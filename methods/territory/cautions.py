"""Where a territory's grid of priors does not settle the advice."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from analysis.territory.grid.ranking import pairs_of
from analysis.territory.grid.settings import pair_text
from methods.production.cautions import Caution, Tables
from methods.production.findings import main_limit
from methods.territory.grid_stage import AVERAGED
from reports.frame.formats import exact_quantity, listed, percent

TIE_DELTA = 0.5
"""Another seed moves a difference in AIC by about 0.1, and at 0.5 the weights are still 56 to 44."""
FAR_SHARE = 0.2


def of_grid(ranks: pd.DataFrame, tables: Tables) -> list[Caution]:
    """`ranks` are the assessed series' rows of `prior_grid`, best first."""
    named = (ranks["scenario"] == "base").any()
    return [*_tie(ranks, named), *_edge(ranks), *(_far_base(tables) if named else ())]


def _tie(ranks: pd.DataFrame, named: bool) -> Iterator[Caution]:
    tied = ranks[ranks["delta_aic"] < TIE_DELTA]
    if len(tied) > 1:
        outcome = (
            "so their order is no reason to prefer one" if named else "which is why the advice is the average"
        )
        yield Caution(
            "grid_tie",
            f"the best {len(tied)} models tie, within {TIE_DELTA:g} AIC units. As [K, P1], they are "
            f"{listed(map(pair_text, pairs_of(tied)))}. The CPUE cannot tell them apart, {outcome}.",
        )


def _edge(ranks: pd.DataFrame) -> Iterator[Caution]:
    edges = [
        f"the {'highest' if centres.iloc[0] == centres.max() else 'lowest'} {name}"
        for name, centres in (("K", ranks["prior_k_lb"]), ("P1", ranks["prior_p1"]))
        if centres.nunique() > 1 and centres.iloc[0] in (centres.min(), centres.max())
    ]
    if edges:
        yield Caution(
            "grid_edge",
            f"the best model, {pair_text(pairs_of(ranks)[0])}, is at the edge of the grid, with {listed(edges)}. "
            "A model beyond it may fit better and move the average: widen `grid.pairs`.",
        )


def _far_base(tables: Tables) -> Iterator[Caution]:
    limits, status = tables["catch_limits"], tables["stock_status"].set_index("scenario")
    differences = []
    if (own := main_limit(limits[limits["scenario"] == "base"])) is not None:
        average = limits[limits["scenario"] == AVERAGED].set_index("risk")["catch_limit"][own["risk"]]
        if abs(own["catch_limit"] - average) > FAR_SHARE * average:
            differences.append(
                f"its limit at {own['risk'] * 100:g}% risk is {exact_quantity(own['catch_limit'], 'lb')}, "
                f"against {exact_quantity(average, 'lb')}"
            )
    # Of the two verdicts only this one is quoted, since that on overfishing follows from the last year's catch.
    base, mean = status.loc[["base", AVERAGED], "p_overfished"]
    if (base > 0.5) != (mean > 0.5):
        differences.append(f"its chance of being overfished is {percent(base)}, against {percent(mean)}")
    if differences:
        yield Caution(
            "base_far_from_average",
            f"the named base model is far from the model average: {'; '.join(differences)}. Remove `grid.base` "
            "to take the advice from the average.",
        )
