"""What the reader of an index should know. These are published, so they count levels and name none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from analysis.columns import listed
from analysis.cpue.fit import POSITIVE, PRESENCE
from analysis.cpue.records import spans
from analysis.cpue.separation import certain_levels
from analysis.cpue.settings import YEAR, Columns, CpueModel

if TYPE_CHECKING:
    from analysis.cpue.standardise import Standardised

EFFORT_DRIFT = 1.25
LARGEST_USEFUL_CV = 2.0
_PLURALS = {"area": "areas", "quarter": "quarters", "license": "licences"}
_PARTS = {POSITIVE: "the size of a catch", PRESENCE: "the chance of a catch"}


def of_links(result: Standardised, subject: str) -> Iterator[str]:
    links, reference = result.links, result.links.reference
    if not links.years.all():
        yield (
            f"{subject} has no value for {spans(reference.years[~links.years])}: no fisher or area links those "
            "records to the other years, so abundance cannot be told from who fished and where."
        )
    if empty := set(result.records.frame["year"]) - set(reference.years):
        yield f"{subject} has no value for {spans(empty)}: no trip caught anything."
    strata = [name for name in reference.blocks[0].cells if name != YEAR]
    names = [strata, *(list(block.cells) for block in reference.blocks[1:])]
    if apart := [
        f"{(~linked).sum():,} of {len(linked):,} {_plural(factors)}"
        for factors, linked in zip(names, [links.strata, *links.levels], strict=True)
        if not linked.all()
    ]:
        yield (
            f"{subject} leaves {' and '.join(apart)} out of its average, because their effects cannot be "
            "separated from the others. Their records stay in the fit."
        )
    known = np.all(list(links.known.values()), axis=0)[links.years][:, links.strata]
    if not known.all():
        yield (
            f"{(~known).sum():,} of {known.size:,} {_plural([*strata, YEAR])} were not fished or had no catch. Each "
            f"takes its year's effect plus that of its {' and '.join(strata)}, fitted to the other cells."
        )


def of_model(result: Standardised, model: CpueModel, columns: Columns) -> Iterator[str]:
    yield from of_links(result, "The index")
    if (vague := result.index["se"] > LARGEST_USEFUL_CV * result.index["cpue"]).any():
        yield (
            f"The records hardly determine the index in {spans(result.index['year'][vague])}: its CV is above "
            f"{LARGEST_USEFUL_CV:g}. Use fewer terms, or leave those years out."
        )
    if "note" in result.models:
        for row in result.models.dropna(subset="note").itertuples():
            yield f"For {_PARTS[str(row.part)]}, {row.model} was passed over. {row.note}"
    for part in result.parts:
        if idle := [term.name for term, sd in part.sds.items() if not sd]:
            yield f"The variance of {listed(idle)} is at zero for {_PARTS[part.part]}, so it acts in the other part only."
    slopes = {name for part in result.parts for term in part.terms for name in term.slopes}
    if plain := sorted(name for name in slopes if result.records.measured[name].name == name):
        yield f"Numeric, and so taken as slopes: {listed(plain)}. Write C({plain[0]}) if it holds codes."
    unvarying = (
        term.name
        for part in result.parts
        for term, span in part.design.spans.items()
        if term in part.terms and span.cell_count == 1 and not np.ptp(span.values)
    )
    if constant := list(dict.fromkeys(unvarying)):
        yield f"The same in every record fitted, and so without effect: {listed(constant)}."
    yield from _of_weights(result, model)
    if result.presence is not None:
        yield from _of_presence(result, columns)
    elif model.family == "delta_lognormal":
        yield "Every record has a catch, so the chance of one is 1 and the model is lognormal."


def _of_weights(result: Standardised, model: CpueModel) -> Iterator[str]:
    area = result.records.area
    if not model.area_weights:
        return
    if area not in result.links.reference.blocks[0].cells:
        yield f"The chosen model has no `{area}` by year, so `area_weights` hardly move the trend."
    caught = result.positive.records
    if unused := set(model.area_weights) - set(caught.labels(caught.cells([area])[0])):
        yield f"{len(unused):,} of the areas in `area_weights` had no catch in any year, and are not in the index."


def _of_presence(result: Standardised, columns: Columns) -> Iterator[str]:
    assert result.presence is not None
    records, terms = result.records, result.presence.terms
    for term, always, never in certain_levels(records, terms):
        yield (
            f"Of the {_plural(term.factors)}, {len(always):,} always caught something and {len(never):,} never did. "
            "The chance of a catch there is taken as 1 or 0, without error."
        )
    effort = records.frame.groupby("year")["effort"].mean()
    allowed_for = any(records.measured[name].name == columns.effort for term in terms for name in term.slopes)
    if effort.max() > EFFORT_DRIFT * effort.min() and not allowed_for:
        yield (
            "Effort per record differs between years, and the chance of a catch does not allow for it. If longer "
            f"trips are likelier to catch something, add log({columns.effort}) to the terms."
        )


def _plural(factors: Sequence[str]) -> str:
    if len(factors) == 1:
        return _PLURALS.get(factors[0], f"levels of `{factors[0]}`")
    return f"{'-'.join(factors)} cells"
