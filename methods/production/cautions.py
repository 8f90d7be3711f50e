"""What the advice rests on, where a reader would not guess it. Each caution is a finding, worded here once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from methods.method import Stage
from methods.production.findings import main_limit
from methods.production.settings import PointEstimate
from reports.confidentiality.cells import too_few
from reports.frame.formats import listed, percent, quantity

Tables = Mapping[str, pd.DataFrame]

FAR_ABOVE = 1.5
"""Times the largest catch."""
SCALE_SHARE, VARIANCE_SHARE = 0.3, 0.5
"""An estimate rests on its prior where `prior_share` is above this."""
LIMIT_SHARE = 0.1
LARGE_PROCESS_SD = 0.1

_PRIORS = {
    "k": "K",
    "p1": "P1",
    "shape": "the shape",
    "m": "the shape",
    "final_depletion": "the final depletion",
}


class Caution(NamedTuple):
    topic: str
    text: str


def with_cautions(stage: Stage, cautions: Sequence[Caution]) -> Stage:
    """The stage with the cautions after its findings, and as a table."""
    rows = pd.DataFrame(
        [(topic, f"Caution: {text}") for topic, text in cautions], columns=Caution._fields, dtype="str"
    )
    return replace(
        stage, tables={**stage.tables, "cautions": rows}, headline=[*stage.headline, *rows["text"]]
    )


def of_advice(tables: Tables, point: PointEstimate, default_priors: Sequence[str] = ()) -> list[Caution]:
    """From the tables of the fit and of the projection."""
    return [*_limit(tables, point), *_defaults(default_priors), *_scale(tables), *_variances(tables)]


def process_notes(influence: pd.DataFrame) -> list[str]:
    """A small process error is nearly always its prior's, which would make a caution of it worthless."""
    return [
        f"The process error (median SD {row.error_sd:.2f}) is much as its prior set it. A larger one would "
        "lower the limits at low risks."
        for row in _set_by_prior(influence, "sigma2").itertuples()
        if row.error_sd <= LARGE_PROCESS_SD
    ]


def _limit(tables: Tables, point: PointEstimate) -> Iterator[Caution]:
    limit = main_limit(tables["catch_limits"].query("scenario == 'base'"))
    if limit is None:
        return
    estimates = tables["estimates"].query("scenario == 'base'").set_index("quantity")[point]
    msy, total_per_reported = estimates["msy_reported"], estimates["msy"] / estimates["msy_reported"]
    subject, size = f"the limit at {limit['risk'] * 100:g}% risk", limit["catch_limit"]
    catch = tables["catch_used"]
    # A series with no unreported part is all of the catch, while the limit is on the reported part alone.
    is_total = total_per_reported > 1 and not catch["unreported"].any()
    largest = catch.loc[catch["reported"].idxmax()]
    times = size * (total_per_reported if is_total else 1) / largest["reported"]
    if times > FAR_ABOVE:
        kind = "reported catch" if catch["unreported"].any() else "catch"
        comparison = f"more than {FAR_ABOVE:g} times the largest {kind} ever taken"
        if not _from_fishers(tables):
            taken = f"{quantity(largest['reported'], limit['unit'])} in {largest['year']:.0f}"
            comparison = f"{times:,.1f} times the largest {kind} ever taken ({taken})"
        whole = ", with the unreported catch that goes with it," if is_total else ""
        yield Caution(
            "limit_above_catch", f"{subject}{whole} is {comparison}. The stock was never tried at that level."
        )
    if size > msy:
        part = ", as reported catch" if total_per_reported > 1 else ""
        yield Caution(
            "limit_above_msy",
            f"{subject} is above MSY ({point} {quantity(msy, limit['unit'])}{part}) by "
            f"{percent(size / msy - 1)}. That is more than the stock can yield year after year, so it cannot be "
            "kept up.",
        )


def _from_fishers(tables: Tables) -> bool:
    """A year of many fishers may be withheld too, to shield another figure, so no such catch is quoted."""
    counted = (tables.get(name, pd.DataFrame()) for name in ("catch_used", "catch_breakdown", "index_series"))
    return any("fisher_count" in rows and rows["fisher_count"].notna().any() for rows in counted)


def _defaults(names: Sequence[str]) -> Iterator[Caution]:
    if not names:
        return
    priors = listed(_PRIORS.get(name, name) for name in names)
    subject = (
        f"priors of {priors} are still the defaults, which know"
        if len(names) > 1
        else (f"prior of {priors} is still the default, which knows")
    )
    keys = listed(f"`{name}`" for name in names)
    yield Caution("default_priors", f"the {subject} nothing of this stock. Set {keys} among the priors.")


def _scale(tables: Tables) -> Iterator[Caution]:
    for row in _set_by_prior(tables["prior_influence"], "k").itertuples():
        rise = f"A prior 10% higher would raise K by about {1.1**row.prior_share - 1:.0%}"
        if row.limit_share > LIMIT_SHARE:
            text = (
                "the data say little of the size of the stock, so the limit rests on the prior of K. "
                f"{rise}, and the limit by about {1.1**row.limit_share - 1:.0%}."
            )
        else:
            text = f"the size of the stock rests on the prior of K. {rise}, though the limit would not follow it."
        yield Caution("scale_from_prior", text)


def _variances(tables: Tables) -> Iterator[Caution]:
    indices = _set_by_prior(tables["prior_influence"], "tau2")
    if len(indices):
        residuals = tables["residual_tests"].set_index("series")["rmse"][indices["series"]].to_numpy()
        text = (
            f"the observation variance of {'indices' if len(indices) > 1 else 'index'} "
            f"{listed(indices['series'])} comes from its prior (`tau2`) more than from the data. The model's "
            f"observation SD is {listed(f'{sd:.2f}' for sd in indices['error_sd'])} (median)"
        )
        if not too_few(tables["index_fits"]).any():
            text += f", against residuals of {listed(f'{rmse:.2f}' for rmse in residuals)}"
        if (indices["error_sd"] > 2 * residuals).all():
            text += ", so the data count for less than they could"
        yield Caution("observation_variance_from_prior", f"{text}.")
    for row in _set_by_prior(tables["prior_influence"], "sigma2").itertuples():
        if row.error_sd > LARGE_PROCESS_SD:
            yield Caution(
                "process_variance_from_prior",
                "the process variance comes from its prior (`sigma2`) more than from the data. Its SD of "
                f"{row.error_sd:.2f} a year (median) widens the projections, and so lowers the limits at low risks.",
            )


def _set_by_prior(influence: pd.DataFrame, name: str) -> pd.DataFrame:
    least = SCALE_SHARE if name == "k" else VARIANCE_SHARE
    return influence[(influence["quantity"] == name) & (influence["prior_share"] > least)]
