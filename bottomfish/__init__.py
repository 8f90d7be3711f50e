"""Bottomfish stock assessment. `fit` assesses any stock from data frames; the rest is on the command line."""

import importlib
from typing import TYPE_CHECKING, Any

from analysis.errors import DataError

if TYPE_CHECKING:
    from bottomfish.api import Assessment, fit

__all__ = ["Assessment", "DataError", "fit"]


def __getattr__(name: str) -> Any:
    # On first use, since every command imports this package and most need none of the science.
    if name in __all__:
        return getattr(importlib.import_module("bottomfish.api"), name)
    raise AttributeError(f"module 'bottomfish' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
