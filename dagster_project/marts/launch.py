"""Starts builds of the marts. A refusal, or a request that changes nothing, ends before Dagster is imported."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing, suppress

from dagster_project.marts import dbt_project
from dagster_project.marts.build import Build, Inspect, LoadResult
from dagster_project.marts.empty_database import empty_database
from dagster_project.runs.staleness import why_marts_are_stale
from dagster_project.runs.states import refresh_index
from dagster_project.session import Session
from warehouse import database
from warehouse.errors import Unreadable
from warehouse.load_request import LoadRequest
from warehouse.migrations import stored_version
from warehouse.workspace import Workspace

__all__ = ["LoadResult", "freshen", "load", "rebuild"]


def load(
    workspace: Workspace,
    request: LoadRequest,
    progress: Callable[[str], None],
    inspect: Inspect | None = None,
) -> LoadResult:
    """Load or undo, bring the marts up to date and publish. An empty request only does the last two.

    `inspect` sees the built database before it is published or, in a dry run, dropped. It is not called
    when nothing changed.
    """
    return _run(Build(workspace, request, progress, inspect=inspect))


def freshen(workspace: Workspace, progress: Callable[[str], None]) -> None:
    """Build the marts, if the rules or this version have changed since they were built."""
    with database.read(workspace) as con:
        stored_version(con)
        stale = why_marts_are_stale(con, workspace)
    if stale:
        progress(f"Building the marts, since {'; '.join(stale)}")
        load(workspace, LoadRequest(), progress)


def rebuild(workspace: Workspace, progress: Callable[[str], None]) -> LoadResult:
    """Make the database again from archive/ and runs/."""
    with suppress(Unreadable), database.read(workspace) as con:
        stored_version(con)
    return _run(Build(workspace, LoadRequest(), progress, rebuild_on=empty_database(workspace, progress)))


def _run(build: Build) -> LoadResult:
    with closing(build):
        # A dry run materialises nothing, so it leaves no record in Dagster.
        if build.changes_anything and not build.request.dry_run:
            manifest = build.manifest
            dbt_project.read_ahead(build.workspace)
            from dagster_project.assets.data import DataAssets
            from dagster_project.assets.dbt_specs import as_kept
            from dagster_project.execute import materialize

            assets = DataAssets(manifest, as_kept(build.workspace, manifest))
            session = Session(build.workspace, build.progress, build)
            materialize("build_marts", assets.definitions, session, selection=assets.needed_by(build))
        if build.result.published:
            refresh_index(build.workspace)
        return build.result
