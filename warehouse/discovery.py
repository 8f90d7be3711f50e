"""Finds what the modules of a package declare, so that a new module needs no registering."""

import pkgutil
from pathlib import Path
from types import ModuleType
from typing import Any


def module(name: str) -> ModuleType:
    """One of our modules. Unlike `importlib`, this follows `bottomfish.private_names`."""
    return __import__(name, fromlist=["__name__"])


def folder_of(package: str) -> Path:
    return Path(module(package).__path__[0])


def module_names(package: str) -> list[str]:
    return sorted(found.name for found in pkgutil.iter_modules(module(package).__path__))


def declared(package: str, attribute: str) -> dict[str, Any]:
    """The attribute of each module that has it, by module name."""
    modules = {name: module(f"{package}.{name}") for name in module_names(package)}
    return {name: getattr(found, attribute) for name, found in modules.items() if hasattr(found, attribute)}
