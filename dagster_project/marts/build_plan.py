"""Decides which dbt nodes a change calls for."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from dagster_project.marts import dbt_project
from warehouse import checksums
from warehouse.config.read import sections
from warehouse.config.section import Section
from warehouse.workspace import Workspace

DBT = "dbt"


@dataclass(frozen=True)
class Plan:
    nodes: frozenset[str]
    """The unique ids of the models, seeds and data tests to run."""
    checked: frozenset[str]
    """The nodes whose data may have changed."""


def rule_sections(workspace: Workspace) -> dict[str, Section]:
    return {name: settings for name, settings in sections(workspace).items() if settings.read_by_dbt}


def rules_json(workspace: Workspace, names: Iterable[str]) -> str:
    rules = rule_sections(workspace)
    return json.dumps({name: rules[name].model_dump(mode="json") for name in sorted(names) if name in rules})


def rule_checksums(workspace: Workspace) -> dict[str, str]:
    """What `ledger.built_from` holds when the marts are current."""
    rules = rule_sections(workspace).items()
    settings = {f"settings.{name}": checksums.of_text(section.model_dump_json()) for name, section in rules}
    return {DBT: dbt_project.project_checksum(), **settings}


def plan(manifest: Mapping[str, Any], changed_sources: Iterable[str], *, everything: bool) -> Plan:
    """`changed_sources` are names such as `raw.annual_series`."""
    changed = set(changed_sources)
    sources = [key for key, s in manifest["sources"].items() if f"{s['source_name']}.{s['name']}" in changed]
    checked = downstream(manifest, sources)
    nodes = manifest["nodes"]
    if everything:
        # Every table must exist, even empty, but tests of empty tables only cost time.
        return Plan(
            checked | {key for key, node in nodes.items() if node["resource_type"] != "test"}, checked
        )
    # A view holds no data, so it changes only with the dbt project.
    return Plan(frozenset(key for key in checked if nodes[key]["config"]["materialized"] != "view"), checked)


def downstream(manifest: Mapping[str, Any], start: Iterable[str]) -> frozenset[str]:
    reached, waiting = set(), list(start)
    while waiting:
        if (key := waiting.pop()) not in reached:
            reached.add(key)
            waiting += manifest["child_map"].get(key, ())
    return frozenset(reached & manifest["nodes"].keys())
