"""How the first run of the sampler is set up, and how a run that missed the gate is made stricter."""

import math
from dataclasses import dataclass, replace

from analysis.production.convergence import MAX_DIVERGENT_SHARE, MIN_ESS, Convergence
from analysis.production.settings import SamplerSettings

# Numbers of coordinates for which learning their correlations pays. Short series mix well without, and the
# cost grows as the cube.
_LOW_RANK_SIZES = range(41, 111)
# Measured factors: anchored coordinates need more draws, and long paths fewer.
_ANCHORED_THIN = 4
_LONG_PATH_GAIN = 2.5
_AIMED_ESS = 1.6 * MIN_ESS
_MOST_TRANSITIONS = 400_000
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
    long_paths: bool = False
    """Whether each path runs on past its U-turn, which carries a chain between modes more often."""


def first_attempt(settings: SamplerSettings, size: int, *, has_index: bool) -> Attempt:
    asked = settings.learn_correlations
    if not has_index or settings.gradient == "pytensor":
        return Attempt(settings, thin=_ANCHORED_THIN, low_rank=asked is not False, anchored=True)
    return Attempt(settings, low_rank=size in _LOW_RANK_SIZES if asked is None else asked)


def next_attempt(last: Attempt, missed: Convergence) -> Attempt:
    """A longer warm-up; smaller steps if transitions diverged; more exploration if the chains fell short."""
    before, usual = last.settings, SamplerSettings()
    diverged = missed.divergent_share > MAX_DIVERGENT_SHARE / 2
    rejection = min((1 - before.target_accept) / (4 if diverged else 1), 1 - usual.target_accept)
    draws, tune = max(before.draws, usual.draws), max(round(1.5 * before.tune), usual.tune)
    settings = before.model_copy(update={"draws": draws, "tune": tune, "target_accept": 1 - rejection})
    ess = max(min(missed.min_ess_bulk, missed.min_ess_tail), 1) * draws / before.draws
    # After a full warm-up, many divergences or a stuck chain mean paths that end in a collapse of the stock.
    collapsed = missed.divergent_share > 2 * MAX_DIVERGENT_SHARE or missed.max_r_hat > _STUCK_R_HAT
    attempt, longer = (
        replace(last, settings=settings, low_rank=True),
        max(_AIMED_ESS / ess, 1 if diverged else 2),
    )
    if collapsed and before.tune >= usual.tune and not last.anchored:
        attempt, longer = replace(attempt, anchored=True, long_paths=False), _ANCHORED_THIN / last.thin
    elif not (diverged or last.anchored or last.long_paths):
        attempt, longer = (
            replace(attempt, long_paths=True, low_rank=last.low_rank),
            _AIMED_ESS / ess / _LONG_PATH_GAIN,
        )
    thin = min(math.ceil(last.thin * min(longer, 8)), _MOST_TRANSITIONS // (settings.chains * draws))
    return replace(attempt, thin=max(thin, last.thin))
