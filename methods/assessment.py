"""The assessment files of a workspace."""

from __future__ import annotations

import difflib
import re
from dataclasses import dataclass
from typing import Any

from methods.method import AssessmentSettings, Method
from warehouse.config.toml_files import TomlFile
from warehouse.discovery import declared, module, module_names
from warehouse.errors import Refused
from warehouse.workspace import Workspace

_METHODS = "methods"
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}")


@dataclass(frozen=True)
class Assessment:
    name: str
    file: TomlFile
    method: Method[Any]
    settings: AssessmentSettings

    @classmethod
    def read(cls, workspace: Workspace, name: str) -> Assessment:
        names = assessment_names(workspace)
        if name not in names:
            near = difflib.get_close_matches(name, names, n=1)
            hint = f"Did you mean `{near[0]}`?" if near else f"There are: {', '.join(names) or 'none'}."
            raise Refused(f"There is no assessments/{name}.toml. {hint}")
        check_name(name)
        return cls.of(name, TomlFile.read(workspace.assessments / f"{name}.toml", f"assessments/{name}.toml"))

    @classmethod
    def of(cls, name: str, file: TomlFile) -> Assessment:
        method = _method(file)
        return cls(name, file, method, file.validate(method.settings))

    @property
    def domains(self) -> set[str]:
        """Whose rules its inputs depend on. A mart is named for its domain, as is that domain's section."""
        return {mart.removeprefix("marts.").split("_")[0] for mart in self.method.marts(self.settings)}


def assessment_names(workspace: Workspace) -> list[str]:
    return sorted(path.stem for path in workspace.assessments.glob("[!.]*.toml"))


def check_name(name: str) -> None:
    """A name becomes a file name and an asset key. `index` is the front page of the reports."""
    if not _NAME.fullmatch(name) or name.lower() == "index":
        raise Refused(
            f"{name!r} cannot name an assessment. Use up to 64 letters, digits, `_` and `-`, and not `index`."
        )


def methods() -> dict[str, Method[Any]]:
    return declared(_METHODS, "METHOD")


def _method(file: TomlFile) -> Method[Any]:
    name = file.values.get("method")
    if name in module_names(_METHODS) and (method := getattr(module(f"{_METHODS}.{name}"), "METHOD", None)):
        return method
    found = "is missing" if name is None else f"is {name!r}"
    raise Refused(f"{file.where(('method',))}: `method` {found}. Use one of: {', '.join(methods())}.")
