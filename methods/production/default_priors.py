"""Tells the priors that nobody chose for the stock from those that someone did."""

from __future__ import annotations

from collections.abc import Sequence

from analysis.production.priors import Prior
from analysis.production.settings import Priors

_OF_THE_STOCK = ("r", "k", "p1", "shape", "m", "final_depletion")
# Files that `fit` wrote before it listed its defaults are known by this prior.
_UNLISTED_R = Prior(family="lognormal", median=0.2, log_sd=0.6)


def listing(priors: Priors) -> list[str]:
    """The value of `default_priors` that marks these priors as defaults."""
    return [_entry(priors, name) for name in _OF_THE_STOCK if getattr(priors, name) is not None]


def still_default(priors: Priors, listed: Sequence[str]) -> list[str]:
    """The names of the priors that are as listed, or that the file leaves out."""
    left_out = [] if "p1" in priors.model_fields_set else [_entry(priors, "p1")]
    defaults = {*listed, *left_out, f"r: {_UNLISTED_R}"}
    return [name for name in _OF_THE_STOCK if _entry(priors, name) in defaults]


def _entry(priors: Priors, name: str) -> str:
    return f"{name}: {getattr(priors, name)}"
