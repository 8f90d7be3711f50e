"""Neyman allocation in whole PSUs, and the sample size that a target CV needs."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.survey.settings import Allocation
from analysis.survey.stratified import Strata, frame_mean, with_total

# Two samples are the fewest from which the next survey can estimate a stratum's variance.
FEWEST_PER_STRATUM = 2


class NothingToPlanWith(DataError):
    """The survey shows nothing of how the species varies."""


def plan(biomass_lb: Strata, wanted: Allocation) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The next survey's PSUs by stratum, and by species the PSUs that each target CV needs."""
    cells = biomass_lb.cells
    variance = biomass_lb.variance.assign(total=biomass_lb.variance.sum(axis=1, skipna=False))
    sampled = biomass_lb.count.assign(total=biomass_lb.count.max(axis=1))
    mean = with_total(frame_mean(biomass_lb))["mean"]
    usable = [species for species in variance if mean[species] > 0 and variance[species].notna().all()]
    if wanted.species not in usable:
        raise NothingToPlanWith(f"It has no {wanted.species} biomass, or too few samples for a variance.")
    last, spread = sampled[wanted.species], variance[wanted.species]
    same_effort = int(np.clip(last.sum(), fewest_psus(cells), cells.sum()))
    psus = neyman(cells, spread, wanted.psu_count or same_effort)
    allocation = pd.DataFrame(
        {
            "species": wanted.species,
            "cell_count": cells,
            "sd_lb_per_unit": np.sqrt(spread),
            "last_psu_count": last,
            "psu_count": psus,
            "expected_cv": np.sqrt(planned_variance(cells, spread, psus)) / mean[wanted.species],
        }
    )
    sizes = pd.DataFrame(
        [
            (species, cv, sample_size(cells, variance[species], mean[species], cv))
            for species in usable
            for cv in sorted(set(wanted.target_cvs))
        ],
        columns=["species", "target_cv", "psu_count"],
    )
    return allocation.rename_axis("stratum").reset_index(), sizes


def fewest_psus(cells: pd.Series) -> int:
    return int(cells.clip(upper=FEWEST_PER_STRATUM).sum())


def neyman(cells: pd.Series, variance: pd.Series, psu_count: int) -> pd.Series:
    """The PSUs per stratum that give the least variance, with at least two in each and no more than it has.

    Away from those bounds they are in proportion to cells x standard deviation.
    """
    fewest, most = fewest_psus(cells), int(cells.sum())
    if not fewest <= psu_count <= most:
        raise DataError(
            f"allocation.psu_count is {psu_count:,}. Choose from {fewest:,}, which is two in each stratum, "
            f"to {most:,}, which is the whole frame."
        )
    strata, _ = _further_psus(cells, variance)
    return cells.clip(upper=FEWEST_PER_STRATUM) + np.bincount(
        strata[: psu_count - fewest], minlength=len(cells)
    )


def planned_variance(cells: pd.Series, variance: pd.Series, psus: pd.Series) -> float:
    """The variance of the mean per unit, for a survey with these PSUs per stratum."""
    return float(((cells / cells.sum()) ** 2 * variance * (1 / psus - 1 / cells)).sum())


def sample_size(cells: pd.Series, variance: pd.Series, mean: float, target_cv: float) -> int:
    """The fewest PSUs that reach the CV, when they are allocated for this variable."""
    _, gains = _further_psus(cells, variance)
    start = planned_variance(cells, variance, cells.clip(upper=FEWEST_PER_STRATUM))
    excess = start - (target_cv * mean) ** 2
    further = int(np.searchsorted(np.cumsum(gains), excess)) + 1 if excess > 0 else 0
    return fewest_psus(cells) + min(further, len(gains))


def _further_psus(cells: pd.Series, variance: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    """Each PSU beyond the minimum, best first: its stratum's position, and the variance that it removes.

    The gain falls with every PSU that a stratum takes, so the best n of this list are the best allocation.
    """
    sizes = cells.to_numpy()
    held = [np.arange(FEWEST_PER_STRATUM, size, dtype=float) for size in sizes]
    strata = np.repeat(np.arange(len(sizes)), [len(counts) for counts in held])
    before = np.concatenate(held)
    weights = sizes[strata] / sizes.sum()
    gains = weights**2 * variance[cells.index].to_numpy()[strata] / (before * (before + 1))
    # Strata that showed no variance tie at zero, and are then filled in proportion to their size.
    order = np.lexsort((before / weights, -gains))
    return strata[order], gains[order]
