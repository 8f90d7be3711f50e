"""Finds what the modules of a package declare, so that a new module needs no registering."""

import importlib
import pkgutil
from typing import Any


def module_names(package: str) -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(importlib.import_module(package).__path__))


def declared(package: str, attribute: str) -> dict[str, Any]:
    """The attribute of each module that has it, by module name."""
    modules = {name: importlib.import_module(f"{package}.{name}") for name in module_names(package)}
    return {
        name: getattr(module, attribute) for name, module in modules.items() if hasattr(module, attribute)
    }
