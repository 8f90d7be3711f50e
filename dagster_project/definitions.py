"""Everything that the Dagster UI and daemon load for a workspace."""

import gc
import os
from collections.abc import Iterator
from contextlib import closing

import dagster as dg

from dagster_project.assets.assessments import assessment_assets
from dagster_project.assets.data import DataAssets
from dagster_project.assets.dbt_specs import by_dagster_dbt
from dagster_project.marts import dbt_project
from dagster_project.marts.build import Build
from dagster_project.serving import automation
from dagster_project.session import Session
from methods.assessment import Assessment, assessment_names
from warehouse.config.read import section
from warehouse.config.sections import schedule
from warehouse.errors import Refused
from warehouse.helper_processes import RARE_COLLECTIONS
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


def workspace_definitions(workspace: Workspace) -> dg.Definitions:
    settings = section(workspace, schedule.Settings)
    reassess, load = automation.reassess_job(workspace, settings), automation.inbox_job(workspace, settings)

    @dg.resource(description="The workspace, and the private build of its database that a run may make.")
    def session(context: dg.InitResourceContext) -> Iterator[Session]:
        progress = context.log.info if context.log else print
        with closing(Build(workspace, LoadRequest(), progress)) as build:
            yield Session(workspace, progress, build)

    manifest = dbt_project.manifest(workspace)
    return dg.Definitions(
        assets=[*DataAssets(manifest, by_dagster_dbt(manifest)).definitions, *_assessments(workspace)],
        jobs=[reassess, load],
        schedules=[automation.reassess_schedule(reassess, settings)],
        sensors=[automation.inbox_sensor(workspace, load, settings)],
        resources={"session": session},
        # The steps of a run share one open transaction.
        executor=dg.in_process_executor,
    )


@dg.definitions
def definitions() -> dg.Definitions:
    gc.set_threshold(*RARE_COLLECTIONS)
    return workspace_definitions(Workspace.open(os.environ["BOTTOMFISH_WORKSPACE"]))


def _assessments(workspace: Workspace) -> Iterator[dg.AssetsDefinition]:
    for name in assessment_names(workspace):
        try:
            yield assessment_assets(Assessment.read(workspace, name))
        except Refused as error:
            dg.get_dagster_logger().warning(f"{name} is left out of the graph: {error}")
