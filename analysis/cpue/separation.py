"""Terms that tell without fail whether a record caught anything, and so have no finite effect."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from analysis.columns import listed
from analysis.cpue.design import Design
from analysis.cpue.errors import Unfittable
from analysis.cpue.records import INTERCEPT, Records, Term

STILL_MOVING = 0.01
"""In logits. At a true maximum the last step is a ten-thousandth of a standard error."""
LARGEST_SD = 10.0
_ALLOW = 'or set separation = "allow" to take the chance there as 1 or 0'


def certain_levels(records: Records, terms: Sequence[Term]) -> Iterator[tuple[Term, list[str], list[str]]]:
    """Each fixed term of factors that has any, with its levels that always catch and those that never do."""
    for term in terms:
        if not term.random and not term.slopes:
            cells, position = records.cells(term.factors)
            share = np.bincount(position, records.is_caught) / np.bincount(position)
            always, never = (records.labels({f: c[share == end] for f, c in cells.items()}) for end in (1, 0))
            if always or never:
                yield term, always, never


def refuse_certain_levels(records: Records, terms: Sequence[Term]) -> None:
    for term, always, never in certain_levels(records, terms):
        private = records.identifying & set(term.factors)
        found = ", and ".join(
            f"{which} caught anything in {f'{len(levels):,} of its levels' if private else listed(levels)}"
            for which, levels in (("no record", never), ("every record", always))
            if levels
        ).replace("every record caught anything", "every record caught something")
        remedy = f"Write (1|{term.name})" if private else "Merge those levels with others or leave them out"
        raise Unfittable(
            f"Separation in `{term.name}`: {found}, so the chance of a catch has no finite effect there. "
            f"{remedy}, {_ALLOW}.",
            f"Separation: {len(always) + len(never):,} of the levels of `{term.name}` always or never caught.",
        )


def refuse_runaway(layout: Design, step: np.ndarray, sds: Mapping[Term, float], allow_factors: bool) -> None:
    """`step` is the last of a fit whose likelihood has stopped rising."""
    if huge := [term.name for term, sd in sds.items() if sd > LARGEST_SD]:
        raise Unfittable(
            f"Separation in {listed(huge)}: nearly every level always or never catches, so its variance has no "
            "bound. Leave out those who never catch, or take the term out."
        )
    if np.abs(layout.matrix @ step).max() < 10 * STILL_MOVING:
        return
    moving = [
        term
        for term, span in layout.spans.items()
        if term != INTERCEPT
        and np.abs(layout.matrix[:, span.columns] @ step[span.columns]).max() > STILL_MOVING
    ]
    slopes = [term for term in moving if term.slopes]
    if slopes or not allow_factors:
        raise Unfittable(
            f"Separation in {listed(term.name for term in slopes or moving)}: some values tell without fail whether "
            f"a record caught anything, so the effect has no finite size. Take it out of the terms"
            f"{'' if slopes else f', {_ALLOW}'}."
        )
