"""Says what is out of date, and why."""

from __future__ import annotations

import json
from typing import Any

from duckdb import DuckDBPyConnection

from dagster_project.marts import build_plan
from dagster_project.runs import provenance
from methods.assessment import Assessment
from methods.method import Inputs
from warehouse.build_record import built_from
from warehouse.runs.history import latest_run_id
from warehouse.runs.setting_changes import setting_changes
from warehouse.workspace import Workspace


def why_marts_are_stale(con: DuckDBPyConnection, workspace: Workspace) -> list[str]:
    before = built_from(con)
    if not before:
        return ["they have not been built"]
    return [
        "the dbt models changed with this version of bottomfish"
        if part == build_plan.DBT
        else f"[{part.removeprefix('settings.')}] changed in bottomfish.toml"
        for part, checksum in build_plan.rule_checksums(workspace).items()
        if before.get(part) != checksum
    ]


def why_stale(
    con: DuckDBPyConnection,
    assessment: Assessment,
    inputs: Inputs,
    *,
    seed: int | None = None,
    full: bool = False,
) -> list[str]:
    """Empty where a new run would only repeat the last one."""
    run_id = latest_run_id(con, assessment.name)
    if run_id is None:
        return ["it has never been run"]
    status, last_seed, was_full, synthetic, settings, code = con.execute(
        "select status, seed, is_full, synthetic, settings_json, code_checksum from history.runs where run_id = ?",
        [run_id],
    ).fetchall()[0]
    before = dict(
        con.execute("select name, checksum from history.run_inputs where run_id = ?", [run_id]).fetchall()
    )
    now = {name: record.checksum for name, record in provenance.input_records(inputs).items()}
    data = sorted(name for name in before.keys() | now.keys() if before.get(name) != now.get(name))
    in_force = assessment.settings.model_dump(mode="json")
    keys = [change.key for change in setting_changes(_with_new_defaults(assessment, settings), in_force)]
    seed = assessment.settings.seed if seed is None else seed
    reasons = {
        f"run {run_id} failed": status != "accepted",
        f"its data changed ({', '.join(data)})": bool(data),
        "its data changed between real and synthetic": synthetic != inputs.synthetic,
        f"its settings changed ({', '.join(keys)})": bool(keys),
        f"run {run_id} used seed {last_seed}, not {seed}": last_seed != seed,
        f"run {run_id} was made without --full": full and not was_full,
        "bottomfish's methods changed": code != provenance.code_checksum(),
    }
    return [reason for reason, holds in reasons.items() if holds]


def _with_new_defaults(assessment: Assessment, stored_json: str) -> dict[str, Any]:
    """A key that a later release added, and that is at its default, is no change of settings."""
    try:
        return assessment.method.settings.model_validate(json.loads(stored_json)).model_dump(mode="json")
    except ValueError:
        return json.loads(stored_json)
