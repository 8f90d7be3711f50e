"""Reads bottomfish.toml."""

from __future__ import annotations

from functools import cache
from typing import Any, TypeVar

from pydantic import Field, create_model

from warehouse.config.section import Section
from warehouse.config.toml_files import TomlFile
from warehouse.discovery import declared
from warehouse.workspace import Workspace

SectionT = TypeVar("SectionT", bound=Section)


@cache
def section_models() -> dict[str, type[Section]]:
    return declared("warehouse.config.sections", "Settings")


@cache
def _file_model() -> type[Section]:
    fields: dict[str, Any] = {
        name: (model, Field(default_factory=model)) for name, model in section_models().items()
    }
    return create_model("WorkspaceSettings", __base__=Section, **fields)


def sections(workspace: Workspace) -> dict[str, Section]:
    """Every section by name. The whole file is checked, so a misspelt key never passes for a default."""
    return dict(TomlFile.read(workspace.settings_file, "bottomfish.toml").validate(_file_model()))


def section(workspace: Workspace, model: type[SectionT]) -> SectionT:
    return next(found for found in sections(workspace).values() if isinstance(found, model))
