"""What the two parts of a mixed model share: X of full rank, Z for the random intercepts, and their algebra."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from analysis.cpue.design import Design
from analysis.cpue.errors import Unfittable
from analysis.cpue.inverse import Inverse, definite_inverse, require_small
from analysis.cpue.records import Term, determines, formula_of

STARTING_SD = 0.5
SMALLEST_SD = 1e-7  # keeps a precision finite
ZERO_SD = 1e-3
"""A standard deviation below this, in residual SDs or in logits, is at zero."""


@dataclass(frozen=True)
class Mixed:
    design: Design
    null_space: np.ndarray
    """Of the whole design."""
    kept: np.ndarray
    """The columns of the design that are in X."""
    x: sparse.csr_array
    z: sparse.csr_array
    term_of: np.ndarray
    """The random term of each column of Z."""

    @property
    def term_count(self) -> int:
        return len(self.design.random)

    def precision(self, sds: np.ndarray) -> np.ndarray:
        return _away_from_zero(sds)[self.term_of] ** -2

    def conditional(self, gram: sparse.csr_array, precision: np.ndarray) -> tuple[Inverse, float]:
        """The random effects' covariance given the rest, from Z'WZ. Also log |I + Z'WZ / precision|."""
        widest = np.flatnonzero(self.term_of == np.bincount(self.term_of, minlength=1).argmax())
        inverse, log_determinant = definite_inverse((gram + sparse.diags_array(precision)).tocsr(), widest)
        return inverse, log_determinant - np.log(precision).sum()

    def sd_gradient(self, by_log_sd: np.ndarray, sds: np.ndarray) -> np.ndarray:
        """From each random effect's share of the gradient in its log SD."""
        return np.bincount(self.term_of, by_log_sd, minlength=len(sds)) / _away_from_zero(sds)

    def sds(self, relative: np.ndarray, unit: float = 1.0) -> dict[Term, float]:
        sizes = np.where(np.abs(relative) < ZERO_SD, 0, np.abs(relative) * unit)
        return dict(zip(self.design.random, map(float, sizes), strict=True))

    def solution(self, fixed: np.ndarray, random: np.ndarray) -> np.ndarray:
        solution = np.zeros((self.design.width, *fixed.shape[1:]))
        solution[self.kept], solution[self.design.fixed_width :] = fixed, random
        return solution

    def covariance(self, fixed_root: np.ndarray, conditional: Inverse, shrinkage: np.ndarray) -> Inverse:
        """Of all effects, where `shrinkage` is how far the random ones fall as each fixed one rises."""
        above = self.design.fixed_width
        roots = [
            sparse.vstack([sparse.csr_array((above, root.shape[1])), root], format="csr")
            if sparse.issparse(root)
            else np.pad(root, ((above, 0), (0, 0)))
            for root in conditional.roots
        ]
        shared = self.solution(fixed_root, -shrinkage @ fixed_root)
        return Inverse(np.pad(conditional.diagonal, (above, 0)), (shared, *roots))

    def not_converged(self, what: str, step: np.ndarray) -> Unfittable:
        """`step` is the last one of the fixed effects, if they were among the parameters, and of the SDs."""
        owners = [t for t, span in self.design.spans.items() for _ in np.intersect1d(span.columns, self.kept)]
        moving = [*owners, *self.design.random][int(np.abs(np.nan_to_num(step)).argmax()) - len(step)]
        return Unfittable(
            f"The model of {what} did not converge: `{moving.name}` was still moving in "
            f"{formula_of(list(self.design.spans)[1:])}. Take that term out, or merge its rare levels."
        )


def mixed(layout: Design, null_space: np.ndarray) -> Mixed:
    """`null_space` is that of the fixed terms."""
    _check_groups(layout)
    fixed = layout.matrix[:, : layout.fixed_width]
    # The columns that are dropped as references are those with most records.
    _, order = linalg.qr(null_space.T * np.sqrt(1 + fixed.power(2).sum(axis=0)), mode="r", pivoting=True)
    kept = np.sort(order[null_space.shape[1] :])
    require_small(layout, len(kept))
    sizes = [span.cell_count for span in layout.random.values()]
    return Mixed(
        layout,
        np.pad(null_space, ((0, sum(sizes)), (0, 0))),
        kept,
        fixed[:, kept],
        layout.matrix[:, layout.fixed_width :],
        np.repeat(np.arange(len(sizes)), sizes),
    )


def _check_groups(layout: Design) -> None:
    for term, span in layout.random.items():
        if span.cell_count in (1, len(layout.records)):
            found = "only one level" if span.cell_count == 1 else "a level for every record"
            raise Unfittable(f"`{term.name}` has {found}, so its variance cannot be estimated. Take it out.")
    spans = sorted(layout.random.items(), key=lambda item: -item[1].cell_count)
    for at, (term, span) in enumerate(spans):
        for other, coarser in spans[at + 1 :]:
            if span.cell_count == coarser.cell_count and determines(span.codes, coarser.codes):
                raise Unfittable(f"`{term.name}` and `{other.name}` group the records alike. Take one out.")
    if len(spans) > 2 or (len(spans) == 2 and not determines(spans[0][1].codes, spans[1][1].codes)):
        require_small(layout, sum(span.cell_count for _, span in spans[1:]))


def _away_from_zero(sds: np.ndarray) -> np.ndarray:
    return np.copysign(np.maximum(np.abs(sds), SMALLEST_SD), sds)
