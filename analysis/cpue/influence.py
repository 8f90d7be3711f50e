"""Why the standardised index differs from the raw one (Bentley et al. 2011)."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.cpue.fit import Fit, fit
from analysis.cpue.link import Links


def steps(model: Fit, trips: pd.DataFrame, links: Links) -> pd.DataFrame:
    """The year effect as each term joins the model, relative to its geometric mean."""
    linked = links.linked["year"]
    years = model.design.terms["year"]
    tables = []
    for count, name in enumerate(model.terms, start=1):
        partial = model if count == len(model.terms) else fit(trips, model.terms[:count])
        effect = partial.solution[partial.design.terms["year"].columns[linked]]
        relative = np.exp(effect - effect.mean())
        tables.append(
            pd.DataFrame(
                {"step": count, "term": name, "year": years.levels[linked], "relative_cpue": relative}
            )
        )
    return pd.concat(tables, ignore_index=True)


def influence(model: Fit, links: Links) -> pd.DataFrame:
    """exp of each year's mean of each term's centred contribution.

    Above 1, the year's mix of that term's levels raised its catch rate, and the model takes that out.
    """
    usable = links.trips(model)
    years = model.design.terms["year"]
    contributions = pd.DataFrame(_contributions(model, links)).drop(columns="year")[usable]
    means = (
        (contributions - contributions.mean())
        .groupby(years.levels[years.codes[usable]].rename("year"))
        .mean()
    )
    return np.exp(means).reset_index().melt("year", var_name="term", value_name="influence")


def _contributions(model: Fit, links: Links) -> dict[str, np.ndarray]:
    terms = model.design.terms
    parts: dict[str, np.ndarray] = {}
    for name, functions in links.effects.items():
        effect = functions @ model.solution
        if ":" in name:
            # Main effects are what an additive fit to the cells explains, each cell counting once.
            mains = np.concatenate([terms[part].columns for part in name.split(":")])
            cells = functions[:, mains].toarray()
            additive = np.zeros(len(model.solution))
            additive[mains] = np.linalg.lstsq(cells[links.linked[name]], effect[links.linked[name]])[0]
            parts |= {part: additive[terms[part].columns][terms[part].codes] for part in name.split(":")}
            effect = effect - functions @ additive
        parts[name] = effect[terms[name].codes]
    return parts
