"""Type III sums of squares: what each term explains that the others cannot."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import linalg, stats

from analysis.cpue.fit import ESTIMABLE_WITHIN, Fit, fit


def type_iii(model: Fit, trips: pd.DataFrame) -> pd.DataFrame:
    """A row for each term, then one for the residual."""
    rows = []
    for name in model.terms:
        containing = [other for other in model.terms if other != name and name in other.split(":")]
        df, squares = _within(model, name, containing) if containing else _dropped(model, name, trips)
        rows.append((name, df, squares if df else 0.0))
    rows.append(("residual", model.residual_df, model.sse))
    table = pd.DataFrame(rows, columns=["term", "df", "sum_of_squares"])
    table["mean_square"] = table["sum_of_squares"] / table["df"].where(table["df"] > 0)
    table["f_value"] = (table["mean_square"] / model.mse).where(table["term"] != "residual")
    table["p_value"] = stats.f.sf(table["f_value"], table["df"], model.residual_df)
    return table


def _dropped(model: Fit, name: str, trips: pd.DataFrame) -> tuple[int, float]:
    reduced = fit(trips, [term for term in model.terms if term != name])
    return model.rank - reduced.rank, max(reduced.sse - model.sse, 0.0)


def _within(model: Fit, name: str, containing: list[str]) -> tuple[int, float]:
    """Test a main effect that an interaction contains, where dropping its columns would change nothing.

    The hypothesis is SAS's: the estimable functions of this term and the interaction that are orthogonal to
    those of the interaction alone. With no empty cell, it says that the unweighted level means are equal.
    """
    own = model.design.terms[name].columns
    cells = np.concatenate([model.design.terms[other].columns for other in containing])
    columns = np.concatenate([own, cells])
    of_interaction = _orthogonal_to(model.inverse.null_space[cells])
    padded = np.vstack([np.zeros((len(own), of_interaction.shape[1])), of_interaction])
    basis = _orthogonal_to(np.hstack([model.inverse.null_space[columns], padded]))
    hypothesis = np.zeros((len(model.solution), basis.shape[1]))
    hypothesis[columns] = basis
    value = hypothesis.T @ model.solution
    return len(value), float(value @ np.linalg.solve(hypothesis.T @ model.inverse.times(hypothesis), value))


def _orthogonal_to(vectors: np.ndarray) -> np.ndarray:
    left, sizes, _ = linalg.svd(vectors, lapack_driver="gesvd")
    return left[:, (sizes > ESTIMABLE_WITHIN).sum() :]
