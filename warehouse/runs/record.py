"""A run as it is kept in runs/ID/: all that is needed to repeat it or to rebuild its tables."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel

from warehouse.atomic import new_folder
from warehouse.checks import Check
from warehouse.errors import Refused
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd


class InputRecord(BaseModel):
    row_count: int
    checksum: str


class RunRecord(BaseModel):
    """run.json. `history.runs` describes the fields. A new field needs a default, so that old runs open."""

    assessment: str
    status: Literal["accepted", "failed"]
    started_at: datetime
    seed: int
    sampling_seconds: float | None
    total_seconds: float
    method: str
    title: str
    description: str
    is_full: bool
    synthetic: bool
    failure: str | None
    settings_toml: str
    settings_json: str
    rules_json: str
    versions: str
    code_checksum: str
    inputs: dict[str, InputRecord]
    file_checksums: list[str]
    checks: list[Check]
    headline: list[str]
    notes: list[str]


def run_folder(workspace: Workspace, run_id: int) -> Path:
    return workspace.runs / f"{run_id:06d}"


def stored_run_ids(workspace: Workspace) -> list[int]:
    return sorted(int(path.parent.name) for path in workspace.runs.glob("[0-9]*[0-9]/run.json"))


def write_run(
    workspace: Workspace,
    run_id: int,
    record: RunRecord,
    inputs: Mapping[str, pd.DataFrame],
    tables: Mapping[str, pd.DataFrame],
    draws: Mapping[str, np.ndarray],
) -> None:
    import numpy as np

    with new_folder(run_folder(workspace, run_id)) as folder:
        (folder / "run.json").write_text(record.model_dump_json(indent=2), encoding="utf-8")
        (folder / "inputs").mkdir()
        # By position, since an input's name can come from a user's file.
        for position, name in enumerate(record.inputs):
            inputs[name].to_parquet(folder / "inputs" / f"{position}.parquet", index=False)
        (folder / "results").mkdir()
        for name, frame in tables.items():
            frame.to_parquet(folder / "results" / f"{name}.parquet", index=False)
        if draws:
            np.savez(folder / "draws.npz", allow_pickle=False, **draws)


def read_record(workspace: Workspace, run_id: int) -> RunRecord:
    path = run_folder(workspace, run_id) / "run.json"
    if not path.is_file():
        raise Refused(f"There is no run {run_id} in {workspace.runs}. `bottomfish runs` lists the runs.")
    try:
        return RunRecord.model_validate_json(path.read_bytes())
    except ValueError as error:
        raise Refused(f"{path} is damaged. Restore that run's folder from a backup, or remove it.") from error


def read_inputs(workspace: Workspace, run_id: int) -> dict[str, pd.DataFrame]:
    import pandas as pd

    folder = run_folder(workspace, run_id) / "inputs"
    names = read_record(workspace, run_id).inputs
    return {name: pd.read_parquet(folder / f"{position}.parquet") for position, name in enumerate(names)}


def read_results(
    workspace: Workspace, run_id: int, only: Collection[str] | None = None
) -> dict[str, pd.DataFrame]:
    import pandas as pd

    paths = sorted((run_folder(workspace, run_id) / "results").glob("*.parquet"))
    return {path.stem: pd.read_parquet(path) for path in paths if only is None or path.stem in only}
