"""Type III tests: what each fixed term explains that the others cannot."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import linalg
from scipy.special import fdtrc

from analysis.cpue.fit import ESTIMABLE_WITHIN, Fit
from analysis.cpue.lognormal import fit_lognormal
from analysis.cpue.records import Term


def type_iii(model: Fit) -> pd.DataFrame:
    """A row for each fixed term, then one for the residual. A mixed model has Wald tests and no sums of squares."""
    rows = []
    for term in model.terms:
        if not term.random:
            containing = [other for other in model.terms if other.contains(term)]
            df, squares = _wald(model, term, containing) if containing or model.sds else _dropped(model, term)
            rows.append((term.name, df, squares if df else 0.0))
    rows.append(("residual", model.residual_df, model.sse))
    table = pd.DataFrame(rows, columns=["term", "df", "sum_of_squares"])
    table["mean_square"] = table["sum_of_squares"] / table["df"].where(table["df"] > 0)
    table["f_value"] = (table["mean_square"] / model.scale).where(table.index < len(table) - 1)
    table["p_value"] = fdtrc(table["df"], model.residual_df, table["f_value"])
    return table.assign(sum_of_squares=np.nan, mean_square=np.nan) if model.sds else table


def _dropped(model: Fit, term: Term) -> tuple[int, float]:
    reduced = fit_lognormal(model.records, [other for other in model.terms if other != term])
    return model.rank - reduced.rank, max(reduced.sse - model.sse, 0.0)


def _wald(model: Fit, term: Term, containing: list[Term]) -> tuple[int, float]:
    """Also tests a main effect that an interaction contains, where dropping its columns would change nothing.

    The hypothesis is SAS's: the estimable functions of this term and the interaction that are orthogonal to
    those of the interaction alone. With no empty cell, it says that the unweighted level means are equal.
    """
    own = model.design.spans[term].columns
    columns = np.concatenate([model.design.spans[other].columns for other in (term, *containing)])
    of_interaction = _orthogonal_to(model.null_space[columns[len(own) :]])
    padded = np.pad(of_interaction, ((len(own), 0), (0, 0)))
    basis = _orthogonal_to(np.hstack([model.null_space[columns], padded]))
    hypothesis = np.zeros((len(model.solution), basis.shape[1]))
    hypothesis[columns] = basis
    value = hypothesis.T @ model.solution
    return len(value), float(value @ np.linalg.solve(hypothesis.T @ model.inverse.times(hypothesis), value))


def _orthogonal_to(vectors: np.ndarray) -> np.ndarray:
    left, sizes, _ = linalg.svd(vectors, lapack_driver="gesvd")
    return left[:, (sizes > ESTIMABLE_WITHIN).sum() :]
