"""Residuals in groups of records, since a single record is confidential."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.special import ndtri

from analysis.cpue.fit import Fit

GROUPS = {"fitted": 20, "normal_score": 100}
GROUPS_OF_A_SLOPE = 20
FEWEST_RECORDS_PER_GROUP = 10


def studentised(model: Fit) -> np.ndarray:
    """Residuals over their standard errors. NaN where the fit is forced, as for a licence's only trip."""
    leverage = model.inverse.quadratic(model.design.matrix)
    return model.residuals / np.sqrt(model.scale * np.where(leverage < 1 - 1e-7, 1 - leverage, np.nan))


def residuals(model: Fit, by_term: bool) -> pd.DataFrame:
    """Studentised residuals summarised by year, by fitted value, by normal score and perhaps by each term."""
    each = model.records.frame.assign(residual=studentised(model), fitted=model.response - model.residuals)
    each = each.dropna(subset="residual")
    each["normal_score"] = ndtri((each["residual"].rank(method="first") - 0.5) / len(each))
    tables = [_summary(each, each["year"], each["year"]).assign(grouped_by="year")]
    for name, most in GROUPS.items():
        tables.append(_summary(each, each[name], _ranked(each[name], most, "first")).assign(grouped_by=name))
    if by_term:
        tables += [rows.assign(grouped_by="term", term=name) for name, rows in _by_term(model, each).items()]
    return pd.concat(tables, ignore_index=True)


def _by_term(model: Fit, each: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Along the column of each slope, and by the levels of each other term that shows no fisher."""
    records, tables = model.records, {}
    for term in model.terms[1:]:
        for slope in term.slopes:
            values = records.measured[slope][each.index]
            if pd.api.types.is_numeric_dtype(values):
                values = values.astype(float)
                tables[str(values.name)] = _summary(each, values, _ranked(values, GROUPS_OF_A_SLOPE, "min"))
        if not term.slopes and not records.identifying & set(term.factors):
            span = model.design.spans[term]
            cell = pd.Series(span.codes)[each.index]
            rows = _summary(each, cell + 1, cell)
            tables[term.name] = rows.assign(level=np.array(records.labels(span.cells))[rows.index])
    return tables


def _ranked(values: pd.Series, most: int, ties: str) -> pd.Series:
    count = int(np.clip(len(values) // FEWEST_RECORDS_PER_GROUP, 1, most))
    return (values.rank(method=ties) - 1) * count // len(values)


def _summary(each: pd.DataFrame, position: pd.Series, groups: pd.Series) -> pd.DataFrame:
    grouped = each.assign(position=position).groupby(groups.to_numpy())
    return pd.DataFrame(
        {
            "position": grouped["position"].mean(),
            "trip_count": grouped.size(),
            "fisher_count": grouped["fisher"].nunique() if "fisher" in each else np.nan,
            "mean": grouped["residual"].mean(),
            "q10": grouped["residual"].quantile(0.1),
            "median": grouped["residual"].median(),
            "q90": grouped["residual"].quantile(0.9),
        }
    )
