"""Coefficients as contrasts with a reference level, the treatment coding of statsmodels and R."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations, product

import numpy as np
import pandas as pd
from scipy import sparse

from analysis.cpue.fit import Fit
from analysis.cpue.records import INTERCEPT, Cells, Records, Term


def commonest_levels(records: Records) -> dict[str, int]:
    """The level of each factor with the most records, which is the one least likely to be aliased."""
    return {name: int(np.bincount(codes).argmax()) for name, codes in records.codes.items()}


def first_levels(records: Records) -> dict[str, int]:
    """R's choice."""
    return {name: int(codes.min()) for name, codes in records.codes.items()}


def coefficients(model: Fit, reference: Mapping[str, int]) -> pd.DataFrame:
    """A row for each fixed coefficient. An aliased one has no `estimate` or `se`.

    `name` is such as `area[T.331]:depth`, and `private` marks the intercept and whatever is a fisher's own.
    """
    return pd.concat([_table(model, term, reference) for term in _with_margins(model)], ignore_index=True)


def shareable(model: Fit) -> pd.DataFrame:
    table = coefficients(model, commonest_levels(model.records))
    return table[~table["private"]].drop(columns=["private", "name"]).assign(part=model.part)


def _with_margins(model: Fit) -> Iterator[Term]:
    """The fixed terms, and the main effects that an interaction implies where the formula leaves them out."""
    fixed = [term for term in model.design.spans if not term.random]
    seen = {(frozenset(term.factors), frozenset(term.slopes)) for term in fixed}
    for term in fixed:
        for factors in (f for size in range(len(term.factors)) for f in combinations(term.factors, size)):
            if (key := (frozenset(factors), frozenset(term.slopes))) not in seen:
                seen.add(key)
                yield Term(":".join((*factors, *term.slopes)), factors, term.slopes)
        yield term


def _table(model: Fit, term: Term, reference: Mapping[str, int]) -> pd.DataFrame:
    records = model.records
    cells, position = records.cells(term.factors)
    fishers = records.fisher_counts(position).to_numpy()
    differs = np.all([np.ones(len(fishers), dtype=bool), *(cells[f] != reference[f] for f in cells)], axis=0)
    cells, count = {name: codes[differs] for name, codes in cells.items()}, int(differs.sum())
    levels = records.labels(cells) if cells else [""]
    names = [[f"{f}[T.{level}]" for level in records.labels({f: codes})] for f, codes in cells.items()]
    tables = []
    for column, slopes in enumerate(_slope_names(records, term)):
        estimate, se = _contrasts(model, term, cells, count, column, reference)
        table = {
            "term": ":".join((*term.factors, *slopes)) if slopes else term.name,
            "level": levels,
            "name": [":".join((*(n[at] for n in names), *slopes)) or "Intercept" for at in range(count)],
            "reference_level": ":".join(str(records.levels[f][reference[f]]) for f in term.factors),
            "estimate": estimate,
            "se": se,
            "fisher_count": fishers[differs],
            "private": term == INTERCEPT or _is_private(model, term),
        }
        tables.append(pd.DataFrame(table))
    return pd.concat(tables)


def _is_private(model: Fit, term: Term) -> bool:
    """A main effect beside an interaction with the fisher is the reference fisher's own."""
    holders = [other for other in model.terms if other.contains(term)]
    return any(model.records.identifying & set(other.factors) for other in (term, *holders))


def _slope_names(records: Records, term: Term) -> Iterator[tuple[str, ...]]:
    widths = {name: records.slopes[name].shape[1] for name in sorted(term.slopes)}
    for columns in product(*map(range, widths.values())):
        at = dict(zip(widths, columns, strict=True))
        yield tuple(name if widths[name] == 1 else f"{name}[{at[name] + 1}]" for name in term.slopes)


def _contrasts(
    model: Fit, term: Term, cells: Cells, count: int, column: int, reference: Mapping[str, int]
) -> tuple[np.ndarray, np.ndarray]:
    """Signed sums of predictions, with each factor of the term at its level or at its reference."""
    layout = model.design
    base = {name: np.full(count, level) for name, level in reference.items()}
    functions, observed = sparse.csr_array((count, layout.width)), np.ones(count, dtype=bool)
    spread = 1.0
    for other, span in layout.spans.items():
        if other == term or other.contains(term):
            # In units of the first span's spread, so that estimability is judged on the design's scale.
            spread = span.spread[column] if not functions.nnz else spread
            values = span.shift + spread * np.eye(len(span.shift))[column]
            for varied in (f for size in range(len(cells) + 1) for f in combinations(cells, size)):
                codes = layout.find(other, base | {name: cells[name] for name in varied}, count)
                functions += (-1) ** (len(cells) - len(varied)) * span.rows(codes, values, layout.width)
                observed &= codes >= 0
        elif term == INTERCEPT and span.shift.any():
            functions += span.rows(np.zeros(1, dtype=np.intp), 0 * span.shift, layout.width)
    estimate, se = np.where(observed, model.estimate(functions), np.nan) / spread
    return estimate, se
