"""The base of every section of bottomfish.toml."""

from typing import ClassVar

from pydantic import BaseModel, ConfigDict


class Section(BaseModel):
    """Frozen settings that refuse unknown keys. A docstring under a field is its comment in the template."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True, defer_build=True
    )

    read_by_dbt: ClassVar[bool] = False
    """Whether the section is copied to the one-row table `settings.NAME`, where dbt models read it."""
