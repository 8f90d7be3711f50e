"""Why the standardised index differs from the raw one (Bentley et al. 2011)."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import sparse

from analysis.cpue.design import indicators
from analysis.cpue.fit import PRESENCE, Fit
from analysis.cpue.index import index
from analysis.cpue.link import Links
from analysis.cpue.lognormal import fit_lognormal
from analysis.cpue.records import Term, determines


def steps(positive: Fit, presence: Fit | None, links: Links) -> pd.DataFrame:
    """The index over its geometric mean as each term joins the positive part, and last the chance of a catch."""
    terms, indices = positive.terms, []
    for count, term in enumerate(terms, start=1):
        partial = positive if count == len(terms) else fit_lognormal(positive.records, terms[:count])
        indices.append((term.name, index(partial, None, links)))
    if presence is not None:
        indices.append((PRESENCE, index(positive, presence, links)))
    tables = [
        rows[["year"]].assign(
            step=step, term=name, relative_cpue=rows["cpue"] / np.exp(np.log(rows["cpue"]).mean())
        )
        for step, (name, rows) in enumerate(indices, start=1)
    ]
    return pd.concat(tables, ignore_index=True)


def influence(model: Fit, links: Links) -> pd.DataFrame:
    """exp of each year's mean of each term's centred contribution.

    Above 1, the year's mix of that term's levels or values raised its catch rate, and the model takes that out.
    """
    usable, effects = links.records, _effects(model, links.records)
    spans = model.design.spans
    contributions = pd.DataFrame(
        {t.name: (effects[t][spans[t].codes] * spans[t].values).sum(axis=1) for t in model.terms[1:]},
        index=model.records.frame.index,
    )[usable]
    means = (contributions - contributions.mean()).groupby(model.records.frame["year"][usable]).mean()
    return np.exp(means).reset_index().melt("year", var_name="term", value_name="influence")


def _effects(model: Fit, usable: np.ndarray) -> dict[Term, np.ndarray]:
    """Each term's coefficients, cells by slopes, less what coarser terms can explain. Each cell counts once."""
    spans = model.design.spans
    effects = {
        t: model.solution[spans[t].columns].reshape(spans[t].cell_count, -1) / spans[t].spread
        for t in model.terms
    }
    fixed = sorted(
        (t for t in model.terms if not t.random), key=lambda t: (-spans[t].cell_count, -len(t.factors))
    )
    for at, term in enumerate(fixed):
        span = spans[term]
        coarser = [
            other
            for other in fixed[at + 1 :]
            if set(other.slopes) == set(term.slopes) and determines(span.codes, spans[other].codes)
        ]
        if not coarser:
            continue
        example = np.unique(span.codes, return_index=True)[1]
        margins = sparse.hstack(
            [indicators(spans[t].codes[example], spans[t].cell_count) for t in coarser]
        ).toarray()
        linked = np.unique(span.codes[usable])
        explained = np.linalg.lstsq(margins[linked], effects[term][linked])[0]
        effects[term] = effects[term] - margins @ explained
        ends = np.cumsum([spans[other].cell_count for other in coarser])
        for other, share in zip(coarser, np.split(explained, ends[:-1]), strict=True):
            effects[other] = effects[other] + share
    return effects
