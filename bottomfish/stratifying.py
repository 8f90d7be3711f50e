"""The stratified random estimator of the survey method, for any table of samples."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from analysis.columns import is_blank, listed, numbers, require
from analysis.errors import DataError
from analysis.survey.stratified import frame_mean, summarise


@dataclass(frozen=True)
class StratifiedEstimate:
    """What `stratified` returns."""

    total: float
    """Over all strata, the sum of size times mean value."""
    se: float
    """The standard error of `total`."""
    strata: pd.DataFrame = field(repr=False, compare=False)
    """`stratum, size, count, mean, total, se` of each."""
    notes: list[str]
    """What was left out or assumed."""


def stratified(
    samples: pd.DataFrame,
    value: str = "density",
    stratum: str = "stratum",
    size: str = "stratum_area",
    finite: bool = False,
) -> StratifiedEstimate:
    """Estimate a total from a stratified random sample.

    Args:
        samples: A row for each sampled unit of one survey, those with nothing in them included. A stratum that
            has no row is not in the total.
        value: The column of what was measured, per unit of `size`. A blank is left out, and is not a zero.
        stratum: The column that names the stratum.
        size: The column of the stratum's size, the same in all of its rows.
        finite: Whether `size` counts sampling units, so that the finite-population correction applies.

    Raises:
        DataError: The samples cannot be used. The message names the column or stratum.
    """
    require(samples, [value, stratum, size], "samples")
    samples = samples.reset_index(drop=True)
    for name in (stratum, size):
        if blank := int(is_blank(samples[name]).sum()):
            raise DataError(f"`{name}` is blank in {blank:,} of the samples. Fill it in.")
    names = samples[stratum].astype(object)
    sizes = _sizes(numbers(samples[size]), names)
    values = numbers(samples[value][~is_blank(samples[value])]).reindex(samples.index)
    counts = values.groupby(names).count()
    _check_samples(values, counts, sizes, finite)

    strata = summarise(values.to_frame(), names, sizes)
    if not finite:
        strata = replace(strata, finite=False)
    overall = frame_mean(strata).iloc[0]
    table = pd.DataFrame({"size": sizes, "count": counts, "mean": strata.mean[value]})
    table = table.assign(total=sizes * table["mean"], se=sizes * np.sqrt(strata.variance_of_mean[value]))
    notes = _notes(samples, values, table[(counts == 1) & ((sizes > 1) | (not finite))].index, stratum)
    for note in notes:
        warnings.warn(note, RuntimeWarning, stacklevel=2)
    total, se = sizes.sum() * overall["mean"], sizes.sum() * np.sqrt(overall["variance"])
    return StratifiedEstimate(float(total), float(se), table.rename_axis("stratum").reset_index(), notes)


def _sizes(sizes: pd.Series, names: pd.Series) -> pd.Series:
    grouped = sizes.groupby(names)
    if len(varying := grouped.nunique().loc[lambda count: count > 1]):
        raise DataError(
            f"`{sizes.name}` differs within stratum {listed(varying.index)}. Give each stratum one size."
        )
    first = grouped.first()
    if len(wrong := first[~np.isfinite(first) | (first <= 0)]):
        raise DataError(
            f"`{sizes.name}` is zero, negative or infinite in stratum {listed(wrong.index)}. Correct it."
        )
    return first


def _check_samples(values: pd.Series, counts: pd.Series, sizes: pd.Series, finite: bool) -> None:
    if np.isinf(values).any():
        raise DataError(
            f"`{values.name}` is infinite in {np.isinf(values).sum():,} of the samples. Correct them."
        )
    if len(empty := counts[counts == 0]):
        raise DataError(
            f"`{values.name}` is blank in every sample of stratum {listed(empty.index)}. Merge it with a "
            "neighbour, or leave it out of the total."
        )
    if counts.sum() < 2:
        raise DataError(
            f"`{values.name}` has fewer than two values, so no error can be measured. Give more samples."
        )
    if finite and len(over := counts[counts > sizes]):
        raise DataError(
            f"Stratum {listed(over.index)} has more samples than `{sizes.name}` gives it units. With finite=True "
            "the size counts sampling units; for an area, use finite=False."
        )


def _notes(samples: pd.DataFrame, values: pd.Series, lone: pd.Index, stratum: str) -> list[str]:
    notes = []
    if blank := int(values.isna().sum()):
        notes.append(f"{blank:,} of {len(values):,} samples are left out, since `{values.name}` is blank.")
    if len(lone):
        notes.append(
            f"Stratum {listed(lone)} has one sample, so its variance is borrowed: the larger of the pooled variance "
            "and the sample's squared distance from the mean of all."
        )
    for name in samples:
        if str(name).lower() == "year" and samples[name].groupby(samples[stratum]).nunique().max() > 1:
            notes.append(
                f"The samples are of more than one `{name}`, and are pooled. For a series, pass each on its own."
            )
    return notes
