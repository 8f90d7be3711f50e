"""Reads a TOML file into a settings model, with errors that name the file, line and key."""

from __future__ import annotations

import difflib
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from warehouse.errors import Refused

Model = TypeVar("Model", bound=BaseModel)
KeyPath = tuple[str | int, ...]

_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.\-\"' ]+?)\s*\]\]?\s*(#.*)?$")
_KEY = re.compile(r"\s*([\w.\-\"']+)\s*=")
_STRING_OR_COMMENT = re.compile(r""""[^"]*"|'[^']*'|#.*""")
_TYPOGRAPHY = {
    "“”„‟‘’‚«»″": 'smart quotes ({}), as a word processor types them. Retype them as straight quotes (")',
    "–—−": "a long dash ({}). Retype it as a plain minus (-)",
    "\u00a0\u202f\u200b": "a no-break or invisible space. Retype its spaces",
}


@dataclass(frozen=True)
class TomlFile:
    name: str
    text: str
    values: dict[str, Any]

    @classmethod
    def read(cls, path: Path, name: str) -> TomlFile:
        try:
            return cls.parse(path.read_text(encoding="utf-8-sig"), name)
        except UnicodeDecodeError as error:
            # Word's smart quotes are the usual reason, and would be the next error.
            advice = _typography(path.read_text(encoding="cp1252", errors="replace").splitlines())
            raise Refused(
                f"{name} is not UTF-8 text. Save it again as UTF-8. {advice or ''}".strip()
            ) from error

    @classmethod
    def parse(cls, text: str, name: str) -> TomlFile:
        try:
            return cls(name, text, tomllib.loads(text))
        except tomllib.TOMLDecodeError as error:
            lines = text.rstrip().split("\n")
            number = int(found[1]) if (found := re.search(r"at line (\d+)", str(error))) else len(lines)
            advice = _typography(lines[number - 1 : number], number) or "Correct that line."
            raise Refused(f"{name} is not valid TOML: {error}. {advice}") from error

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.values)
        except ValidationError as error:
            problems = dict.fromkeys(self._explain(problem, model) for problem in error.errors())
            raise Refused("\n".join(problems)) from error

    def where(self, path: KeyPath) -> str:
        lines = self._lines()
        for length in range(len(path), 0, -1):
            if path[:length] in lines:
                return f"{self.name}, line {lines[path[:length]]}"
        return self.name

    def _explain(self, problem: Mapping[str, Any], model: type[BaseModel]) -> str:
        path = self._written_path(problem["loc"], problem["type"] == "missing")
        where, key = self.where(path), dotted(path)
        if problem["type"] == "extra_forbidden":
            near = difflib.get_close_matches(str(path[-1]), _key_names(model) - {str(path[-1])}, n=1)
            remedy = f"Did you mean `{near[0]}`?" if near else "Remove it, or move it to its own section."
            return f"{where}: unknown key `{key}`. {remedy}"
        if problem["type"] == "missing":
            return f"{where}: `{key}` is missing. Add it."
        reason = problem["msg"].removeprefix("Value error, ").rstrip(".")
        found = "" if isinstance(problem["input"], dict) else f" is {problem['input']!r}"
        return f"{where}: `{key}`{found}: {reason}. Correct it." if key else f"{where}: {reason}."

    def _written_path(self, location: KeyPath, keep_last: bool) -> KeyPath:
        """The location without the names of union members, which pydantic adds and the file does not have."""
        path: list[str | int] = []
        value: Any = self.values
        for position, step in enumerate(location):
            in_table = isinstance(value, dict) and step in value
            if in_table or (isinstance(value, list) and isinstance(step, int) and step < len(value)):
                path.append(step)
                value = value[step]
            elif keep_last and position == len(location) - 1:
                path.append(step)
        return tuple(path)

    def _lines(self) -> dict[KeyPath, int]:
        lines: dict[KeyPath, int] = {}
        last_entry: dict[KeyPath, int] = {}
        table: KeyPath = ()
        for number, line in enumerate(self.text.splitlines(), start=1):
            if header := _HEADER.match(line):
                *parents, last = _parts(header[2])
                table = ()
                for part in parents:
                    table += (part,)
                    table += (last_entry[table],) if table in last_entry else ()
                table += (last,)
                if header[1] == "[[":
                    lines.setdefault(table, number)
                    last_entry[table] = last_entry.get(table, -1) + 1
                    table += (last_entry[table],)
                lines[table] = number
            elif key := _KEY.match(line):
                lines.setdefault((*table, *_parts(key[1])), number)
        return lines


def dotted(path: KeyPath) -> str:
    """`index[2].series`, counting from 1 as a reader of the file would."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def _typography(lines: list[str], first: int = 1) -> str | None:
    """Names the first character that looks like TOML's own, but is not."""
    for number, line in enumerate(lines, start=first):
        syntax = _STRING_OR_COMMENT.sub("", line)
        for characters, advice in _TYPOGRAPHY.items():
            if found := [character for character in characters if character in syntax]:
                return f"Line {number} has {advice.format(' '.join(found))}, in a plain text editor."
    return None


def _parts(key: str) -> list[str]:
    return [part.strip(" \"'") for part in key.split(".")]


def _key_names(model: type[BaseModel]) -> set[str]:
    schema = model.model_json_schema()
    return {key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", {})}
