"""Writes the commented bottomfish.toml of a new workspace."""

import textwrap
from collections.abc import Iterator
from typing import Any

import tomlkit
from pydantic import BaseModel

from warehouse.config.read import section_models


def settings_template() -> str:
    lines = [
        "# The settings of this workspace, at their defaults. Each assessment has its own file in assessments/."
    ]
    for name, model in section_models().items():
        lines += _table(name, model())
    return "\n".join(lines) + "\n"


def toml_value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{k} = {toml_value(v)}" for k, v in value.items() if v is not None) + " }"
    if isinstance(value, list | tuple):
        items = [toml_value(item) for item in value]
        if sum(map(len, items)) > 80:
            return "[\n" + "".join(f"    {item},\n" for item in items) + "]"
        return f"[{', '.join(items)}]"
    return tomlkit.item(value).as_string()


def _table(name: str, settings: BaseModel) -> Iterator[str]:
    yield f"\n[{name}]"
    yield from _comment(type(settings).__doc__)
    values = settings.model_dump()
    nested = {key: value for key, value in settings if isinstance(value, BaseModel)}
    for key, field in type(settings).model_fields.items():
        if key not in nested:
            yield ""
            yield from _comment(field.description)
            yield f"# {key} =" if values[key] is None else f"{key} = {toml_value(values[key])}"
    for key, value in nested.items():
        yield from _table(f"{name}.{key}", value)


def _comment(text: str | None) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(" ".join((text or "").split()), 100)]
