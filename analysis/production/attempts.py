"""How the first run of the sampler is set up, and how a run that missed the gate is made stricter."""

import math
from dataclasses import dataclass

from analysis.production.convergence import MAX_DIVERGENT_SHARE, MIN_ESS, Convergence
from analysis.production.settings import SamplerSettings

# Learning correlations costs the cube of the number of coordinates; above this it takes longer than sampling.
_LOW_RANK_SIZE = 110
_MOST_TRANSITIONS = 400_000
_ESS_MARGIN = 2
_STUCK_R_HAT = 1.2


@dataclass(frozen=True)
class Attempt:
    settings: SamplerSettings
    thin: int = 1
    """Transitions per kept draw, so that a longer run stores no more."""
    low_rank: bool = True
    """Whether warm-up learns the coordinates' correlations as well as their scales."""
    anchored: bool = False
    """Whether the sampler moves log B/K itself, rather than its departure from the expected path."""


def first_attempt(settings: SamplerSettings, size: int, *, has_index: bool) -> Attempt:
    low_rank = size <= _LOW_RANK_SIZE or not has_index or settings.gradient == "pytensor"
    return Attempt(settings, low_rank=low_rank, anchored=not has_index)


def next_attempt(last: Attempt, missed: Convergence) -> Attempt:
    """A longer warm-up; smaller steps if transitions diverged; longer chains if they fell short."""
    before, usual = last.settings, SamplerSettings()
    diverged = missed.divergent_share > MAX_DIVERGENT_SHARE / 2
    # Many divergences, or a chain that is stuck, mean paths that end in collapse.
    collapsed = missed.divergent_share > 2 * MAX_DIVERGENT_SHARE or missed.max_r_hat > _STUCK_R_HAT
    settings = before.model_copy(
        update={
            "draws": max(before.draws, usual.draws),
            "tune": max(2 * before.tune, usual.tune),
            "target_accept": max(
                1 - (1 - before.target_accept) / (4 if diverged else 1), usual.target_accept
            ),
        }
    )
    anchored = last.anchored or (collapsed and before.tune >= usual.tune)
    ess = max(min(missed.min_ess_bulk, missed.min_ess_tail), 1)
    # Anchored coordinates need about four times the draws.
    longer = 4 if anchored != last.anchored else min(max(_ESS_MARGIN * MIN_ESS / ess, 1), 12)
    if not (diverged or collapsed):
        longer = max(longer, 2)
    thin = math.ceil(last.thin * longer * before.draws / settings.draws)
    most = _MOST_TRANSITIONS // (settings.chains * settings.draws)
    return Attempt(settings, max(min(thin, most), 1), anchored=anchored)
