"""Coefficients as contrasts with a reference level, the treatment coding of statsmodels and R."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np
import pandas as pd
from scipy import sparse

from analysis.cpue.design import INTERCEPT, Design, indicators
from analysis.cpue.fit import Fit


def reference_levels(layout: Design) -> dict[str, Hashable]:
    """The level of each factor with the most trips, which is the one least likely to be aliased."""
    return {
        name: term.levels[np.bincount(term.codes).argmax()]
        for name, term in layout.terms.items()
        if name != INTERCEPT and ":" not in name
    }


def coefficients(model: Fit) -> pd.DataFrame:
    """`term`, `level`, `estimate` and `se`. An aliased coefficient has neither figure."""
    reference = reference_levels(model.design)
    base = pd.DataFrame([reference])
    tables = [_estimated(model, INTERCEPT, pd.Index([""]), [(1, base)])]
    for name in model.terms:
        factors = name.split(":")
        levels = model.design.terms[name].levels
        cases = levels.to_frame(index=False, name=factors if len(factors) > 1 else name)
        differs = (cases != base[factors].iloc[0]).all(axis=1).to_numpy()
        cases = cases[differs].assign(**{f: level for f, level in reference.items() if f not in factors})
        parts = [(1, cases)] + [(-1, cases.assign(**{f: reference[f]})) for f in factors]
        if len(factors) > 1:
            parts.append((1, cases.assign(**reference)))
        tables.append(_estimated(model, name, levels[differs], parts))
    return pd.concat(tables, ignore_index=True)


def shareable(model: Fit, trips: pd.DataFrame) -> pd.DataFrame:
    """The coefficients with their references and fishers, less those of a licence. The intercept is one's."""
    reference = reference_levels(model.design)
    table = coefficients(model)
    table = table[~table["term"].isin([INTERCEPT, "license"])]
    fishers = {name: trips.groupby(name.split(":"))["license"].nunique() for name in table["term"].unique()}
    return table.assign(
        fisher_count=[
            fishers[name][level] for name, level in zip(table["term"], table["level"], strict=True)
        ],
        level=[":".join(map(str, np.atleast_1d(level))) for level in table["level"]],
        reference_level=[":".join(str(reference[f]) for f in name.split(":")) for name in table["term"]],
    )


def _estimated(
    model: Fit, term: str, levels: pd.Index, parts: list[tuple[int, pd.DataFrame]]
) -> pd.DataFrame:
    """A signed sum of predictions, for each level."""
    functions = sparse.csr_array((len(levels), len(model.solution)))
    observed = np.ones(len(levels), dtype=bool)
    for sign, cases in parts:
        rows, found = _rows(model.design, cases, [term] if _stands_alone(model, term) else None)
        functions = functions + sign * rows
        observed &= found
    estimate, se = np.where(observed, model.estimate(functions), np.nan)
    return pd.DataFrame({"term": term, "level": list(levels), "estimate": estimate, "se": se})


def _stands_alone(model: Fit, term: str) -> bool:
    """Whether the other terms cancel from the term's contrasts."""
    return term != INTERCEPT and not any(
        ":" in name and term in (name, *name.split(":")) for name in model.terms
    )


def _rows(
    layout: Design, cases: pd.DataFrame, names: list[str] | None
) -> tuple[sparse.csr_array, np.ndarray]:
    """The design rows of imagined trips, and whether each falls in a cell that was fished."""
    positions = {}
    for name in names or layout.terms:
        if name == INTERCEPT:
            positions[name] = np.zeros(len(cases), dtype=np.intp)
        else:
            keys = pd.MultiIndex.from_frame(cases[name.split(":")]) if ":" in name else cases[name]
            positions[name] = layout.terms[name].levels.get_indexer(keys)
    columns = np.column_stack(
        [layout.terms[name].start + np.maximum(at, 0) for name, at in positions.items()]
    )
    found = np.all([at >= 0 for at in positions.values()], axis=0)
    return indicators(columns, layout.matrix.shape[1]), found
