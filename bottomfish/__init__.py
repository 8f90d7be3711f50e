"""Bottomfish stock assessment. `fit`, `standardise` and `stratified` take data frames; the rest is on the command line."""

import importlib
from typing import TYPE_CHECKING, Any

from bottomfish import private_names

if TYPE_CHECKING:
    from bottomfish.api import Assessment, fit
    from bottomfish.errors import DataError
    from bottomfish.standardising import StandardisedIndex, standardise
    from bottomfish.stratifying import StratifiedEstimate, stratified

__all__ = [
    "Assessment",
    "DataError",
    "StandardisedIndex",
    "StratifiedEstimate",
    "fit",
    "standardise",
    "stratified",
]
_MODULES = {
    **dict.fromkeys(("Assessment", "fit"), "api"),
    **dict.fromkeys(("StandardisedIndex", "standardise"), "standardising"),
    **dict.fromkeys(("StratifiedEstimate", "stratified"), "stratifying"),
    "DataError": "errors",
}

private_names.keep_apart()


def __getattr__(name: str) -> Any:
    # On first use, since every command imports this package and most need none of the science.
    if name in _MODULES:
        return getattr(importlib.import_module(f"bottomfish.{_MODULES[name]}"), name)
    raise AttributeError(f"module 'bottomfish' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
