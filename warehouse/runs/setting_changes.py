"""The differences between two sets of settings."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from warehouse.config.toml_files import KeyPath, dotted


@dataclass(frozen=True)
class SettingChange:
    key: str
    before: Any
    after: Any


def setting_changes(before: dict[str, Any], after: dict[str, Any]) -> list[SettingChange]:
    old, new = dict(_leaves(before, ())), dict(_leaves(after, ()))
    return [
        SettingChange(key, old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)
    ]


def _leaves(value: Any, path: KeyPath) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _leaves(item, (*path, key))
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        for position, item in enumerate(value):
            yield from _leaves(item, (*path, position))
    else:
        yield dotted(path), value
