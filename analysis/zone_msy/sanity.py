"""Named checks of whether a fit can be believed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from analysis.production.dynamics import DEPLETION_FLOOR
from analysis.zone_msy.bootstrap import Replicates
from analysis.zone_msy.fit import Fit, at_limits
from analysis.zone_msy.model import by_zone, parameter_names

MOST_UNSETTLED_SHARE = 0.025  # beyond it, an end of a 95% interval is set by the search and not by the data
MOST_ZONE_MISFIT = 0.25
BLOCKING_ZONE_FACTOR = 2
MOST_AUTOCORRELATION_Z = 2.33


@dataclass(frozen=True)
class Verdict:
    name: str
    passed: bool
    detail: str
    blocking: bool = True


def check_fit(best: Fit) -> list[Verdict]:
    return [_optimum(best), _inside_limits(best), _no_collapse(best), _zones_fit(best), _independent(best)]


def check_replicates(replicates: Replicates) -> Verdict:
    share = 1 - replicates.settled.mean()
    passed = bool(share <= MOST_UNSETTLED_SHARE)
    detail = f"{share:.1%} of replicates did not settle within the search's limits (at most {MOST_UNSETTLED_SHARE:.1%})."
    remedy = " The true intervals may be wider than those shown."
    return Verdict("the bootstrap's refits converge", passed, detail + remedy * (not passed), blocking=False)


def _optimum(best: Fit) -> Verdict:
    passed = bool(best.starts.converged[0]) and best.agreeing_starts >= 2
    detail = f"{best.agreeing_starts} of {len(best.starts.sse)} starts reached the best fit (at least 2)."
    remedy = " Raise fit.starts. If that does not help, the data cannot separate the parameters: fix each zone's q."
    return Verdict("several starts reach the same best fit", passed, detail + remedy * (not passed))


def _inside_limits(best: Fit) -> Verdict:
    name = "the data bound every parameter"
    stuck = np.flatnonzero(at_limits(best.log_parameters, best.data))
    if not stuck.size:
        return Verdict(name, True, "No estimate is at a limit of the search.")
    names = parameter_names(best.data.zones)
    found = " and ".join(f"{names[at]} ran to {np.exp(best.log_parameters[at]):.3g}" for at in stuck)
    return Verdict(
        name,
        False,
        f"{found}, the limit of the search. Check the units of catch and effort and each zone's q and habitat, "
        "or load years with more contrast in effort.",
    )


def _no_collapse(best: Fit) -> Verdict:
    name = "the fitted stock can yield the catches"
    k = by_zone(best.log_parameters[None], best.data.zones)[1]
    short = best.data.rows(best.biomass <= np.maximum(best.data.catch, DEPLETION_FLOOR * k))
    if not short.any():
        return Verdict(name, True, "Biomass exceeds catch in every zone and year.")
    zone, year = best.data.labels()[short].iloc[0]
    return Verdict(
        name,
        False,
        f"The fitted biomass of {zone} is less than its catch in {year}. Check that zone's q, habitat and "
        "effort, and its first three years, which set its first biomass.",
    )


def _zones_fit(best: Fit) -> Verdict:
    ratios = best.predicted.sum(axis=0) / best.data.catch.sum(axis=0)
    factors = np.maximum(ratios, 1 / ratios)
    worst = int(factors.argmax())
    passed = bool(np.abs(ratios - 1).max() <= MOST_ZONE_MISFIT)
    detail = (
        f"Fitted catch is furthest from observed in {best.data.zones[worst].name}: {ratios[worst] - 1:+z.0%} "
        f"over all years (at most {MOST_ZONE_MISFIT:.0%})."
    )
    remedy = " Check that zone's q and habitat, or remove it. The intervals do not allow for such an error."
    blocking = bool(factors[worst] > BLOCKING_ZONE_FACTOR)
    return Verdict("each zone's catch is matched", passed, detail + remedy * (not passed), blocking)


def _independent(best: Fit) -> Verdict:
    observed = best.data.observed
    errors = np.where(observed, best.data.catch / np.where(observed, best.predicted, 1) - 1, 0)
    errors = errors.round(4)  # an exact fit leaves only rounding, which is not a pattern
    correlation = (errors[1:] * errors[:-1]).sum() / (np.square(errors).sum() or 1)
    limit = MOST_AUTOCORRELATION_Z / np.sqrt(observed.sum())
    passed = bool(correlation <= limit)
    detail = f"The correlation of each year's error with the last is {correlation:.2f} (at most {limit:.2f})."
    remedy = " The bootstrap takes errors as independent, so its intervals are too narrow."
    return Verdict("errors are independent", passed, detail + remedy * (not passed), blocking=False)
