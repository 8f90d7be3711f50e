"""A territory's findings, in plain words, beside those of its production model."""

from __future__ import annotations

import pandas as pd

from methods.method import Stage
from methods.territory.series import rows_of
from reports.confidentiality.cells import FEWEST_FISHERS
from reports.frame.formats import percent


def average_sentence(grid: Stage, assessed: str) -> str:
    ranks, status = rows_of(grid.tables["prior_grid"], assessed), grid.tables["stock_status"].iloc[0]
    credible = f"Of {len(ranks)} pairs of priors, {ranks['credible'].sum()} fit the CPUE credibly."
    if "base" not in set(ranks["scenario"]):
        return f"{credible} The status and the limits are those of the model average, weighted by fit."
    return (
        f"{credible} Averaged over the models, the probability of being overfished is "
        f"{percent(status['p_overfished'])}, and that of overfishing {percent(status['p_overfishing'])}."
    )


def index_sentences(status: pd.DataFrame, model: pd.Series) -> list[str]:
    """Of the last year that has CPUE. `model` is the production model's row of `stock_status`."""
    observed = status.dropna(subset="overfished")
    last = observed[observed["year"] == observed["year"].max()]
    year = last.iloc[0]
    if year["fisher_count"] < FEWEST_FISHERS:
        return []
    text = (
        f"By the index method the stock was {'' if year['overfished'] else 'not '}overfished in {year['year']}, "
        f"and effort was {effort_standing(last['overfishing'])}."
    )
    if year["year"] == model["year"]:
        agree = bool(year["overfished"]) == (model["p_overfished"] > 0.5)
        text += f" The two methods {'agree' if agree else 'disagree'} on whether it was overfished."
    return [text]


def effort_standing(overfishing: pd.Series) -> str:
    """From the verdict under each estimate, blank where there is none."""
    above, count = int(overfishing.sum()), overfishing.count()
    if not count:
        return "not known"
    if count == 1:
        return f"{'above' if above else 'within'} the one estimate of effort at MSY"
    if above in (0, count):
        return f"{'above' if above else 'within'} all {count} estimates of effort at MSY"
    return f"above {above} of the {count} estimates of effort at MSY"
