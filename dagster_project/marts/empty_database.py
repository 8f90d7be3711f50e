"""The database that a new workspace starts from: every table and view, built by dbt with the default rules."""

import shutil
import tempfile
from collections.abc import Callable
from contextlib import closing
from importlib import metadata
from pathlib import Path

from dagster_project.installation import made_once
from dagster_project.marts import dbt_project
from dagster_project.marts.build import Build
from warehouse import checksums
from warehouse.discovery import folder_of
from warehouse.load_request import LoadRequest
from warehouse.transaction import transaction
from warehouse.workspace import DATABASE_NAME, Workspace


def empty_database(workspace: Workspace, progress: Callable[[str], None]) -> Path:
    def fill(folder: Path) -> None:
        progress("Making the empty tables, once for this installation")
        with tempfile.TemporaryDirectory() as scratch:
            blank = Workspace(Path(scratch))
            blank.settings_file.touch()
            with transaction(blank, "a new database", start="nothing") as current:
                current.publish()
            with closing(Build(blank, LoadRequest(), lambda message: None)) as build:
                build.finish()
            shutil.copyfile(blank.database, folder / DATABASE_NAME)

    code = checksums.of_files(folder_of("warehouse"), ["**/*.py"])
    depends_on = f"{dbt_project.identity()} {code} {metadata.version('duckdb')}"
    return made_once(workspace, "empty", depends_on, fill) / DATABASE_NAME
