"""Imports nutpie without ArviZ, which takes a second, and which nutpie needs only for results that we do not ask for."""

import sys
import warnings
from types import ModuleType
from typing import Any


class _ArvizOnFirstUse(ModuleType):
    InferenceData = object  # nutpie names it in annotations

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_arviz(), name)


def import_arviz() -> Any:
    with warnings.catch_warnings():
        # ArviZ announces its next major version, once a day, when it is imported.
        warnings.simplefilter("ignore", FutureWarning)
        return __import__("arviz")


def _import_nutpie() -> Any:
    stand_in = _ArvizOnFirstUse("arviz")
    sys.modules.setdefault("arviz", stand_in)
    try:
        return __import__("nutpie")
    finally:
        if sys.modules["arviz"] is stand_in:
            del sys.modules["arviz"]


nutpie = _import_nutpie()
