"""Runs part of the asset graph in this process, recorded in the workspace's Dagster instance."""

import uuid
from collections.abc import Sequence
from typing import Any

import dagster as dg

from dagster_project.instance import instance_for_run
from dagster_project.session import Session


def materialize(
    name: str,
    assets: Sequence[dg.AssetsDefinition],
    session: Session,
    *,
    selection: dg.AssetSelection | None = None,
    op_config: dict[str, Any] | None = None,
) -> None:
    """Raises what an asset raised."""
    job = dg.Definitions(
        assets=assets,
        jobs=[dg.define_asset_job(name, selection)],
        resources={"session": dg.ResourceDefinition.hardcoded_resource(session)},
    ).resolve_job_def(name)
    run_id = str(uuid.uuid4())
    config = {"ops": op_config or {}, "loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    with instance_for_run(session.workspace, run_id) as instance:
        try:
            job.execute_in_process(instance=instance, run_config=config, run_id=run_id)
        except dg.DagsterExecutionInterruptedError as interruption:
            raise KeyboardInterrupt from interruption
