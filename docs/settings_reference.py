"""Writes docs/settings.md from the settings models: `python -m docs.settings_reference`."""

import json
import typing
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from methods.assessment import methods
from methods.method import AssessmentSettings
from warehouse.config.read import section_models

PAGE = Path("docs/settings.md")
INTRODUCTION = """\
# Settings

`make docs` writes this page from the code. An unknown key is an error, and a key that is left out takes its default.

| Variable | Effect |
|---|---|
| `BOTTOMFISH_CACHE` | The folder of [the cache](operations.md#the-cache). Default: `~/.cache/bottomfish` |
| `BOTTOMFISH_DEBUG` | If set, an error also prints its traceback |
"""


def page() -> str:
    seen: dict[type[BaseModel], str] = {}
    lines = [INTRODUCTION, "## bottomfish.toml\n"]
    for name, model in section_models().items():
        lines += _model(f"[{name}]", name, model, seen)
    lines += ["## assessments/NAME.toml\n", *_model("Every method", "", AssessmentSettings, seen)]
    for name, method in methods().items():
        lines += _model(f'method = "{name}"', name, method.settings, seen)
    return "\n".join(lines)


def _model(
    heading: str, path: str, model: type[BaseModel], seen: dict[type[BaseModel], str]
) -> Iterator[str]:
    """The model's table, then those of the models within it. Each model is listed once, and linked after."""
    shared = AssessmentSettings.model_fields if issubclass(model, AssessmentSettings) and path else {}
    fields = {field.alias or key: field for key, field in model.model_fields.items() if key not in shared}
    within: list[tuple[str, str, type[BaseModel]]] = []
    yield f"### {heading}\n"
    if model.__doc__:
        yield _sentence(model.__doc__) + "\n"
    yield "| Key | Default | Meaning |\n|---|---|---|"
    for key, field in fields.items():
        inner = models_in(field.annotation)
        for part in inner:
            if part not in seen:
                seen[part] = f"{path}.{key}" + (f" ({_variant(part)})" if len(inner) > 1 else "")
                within.append((seen[part], f"{path}.{key}", part))
        links = ", ".join(f"[{seen[part]}](#{_anchor(seen[part])})" for part in inner)
        meaning = " ".join(
            filter(None, [_sentence(field.description), _choices(field), links and f"See {links}."])
        )
        yield f"| `{key}` | {_default(field, bool(inner))} | {meaning} |"
    yield ""
    for title, inner_path, part in within:
        yield from _model(title, inner_path, part, seen)


def models_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return list(dict.fromkeys(model for part in typing.get_args(annotation) for model in models_in(part)))


def _literals(annotation: Any) -> list[Any]:
    if typing.get_origin(annotation) is typing.Literal:
        return list(typing.get_args(annotation))
    return [value for part in typing.get_args(annotation) for value in _literals(part)]


def _variant(model: type[BaseModel]) -> str:
    tags = (_literals(field.annotation) for field in model.model_fields.values())
    return next((str(values[0]) for values in tags if len(values) == 1), model.__name__.lower())


def _choices(field: FieldInfo) -> str:
    values = [f"`{json.dumps(value)}`" for value in _literals(field.annotation)]
    return f"One of {', '.join(values)}." if len(values) > 1 else "".join(values)


def _default(field: FieldInfo, is_table: bool) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True)
    if value is None or (is_table and not isinstance(value, int | float) and _is_plain(value)):
        return ""
    return f"`{json.dumps(to_jsonable_python(value, exclude_none=True))}`"


def _is_plain(value: Any) -> bool:
    return not value or (isinstance(value, BaseModel) and not value.model_fields_set)


def _anchor(heading: str) -> str:
    return "".join(c for c in heading.lower().replace(" ", "-") if c.isalnum() or c in "-_")


def _sentence(text: str | None) -> str:
    return " ".join((text or "").split()).replace("|", "\\|")


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
