"""Runs part of the asset graph in this process, recorded in the workspace's Dagster instance."""

from collections.abc import Sequence
from typing import Any

import dagster as dg

from dagster_project.instance import open_instance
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
        loggers={"console": dg.colored_console_logger.configured({"log_level": "CRITICAL"})},
    ).resolve_job_def(name)
    with open_instance(session.workspace) as instance:
        job.execute_in_process(instance=instance, run_config={"ops": op_config or {}})
