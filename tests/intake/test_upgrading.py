"""A workspace of format 1, as its release wrote it, migrated and made again from its archive."""

import shutil
import tarfile
from pathlib import Path

import duckdb
import pytest

from tests.compatibility.small_workspace import reports
from tests.compatibility.test_old_workspaces import lost_rows
from tests.intake.in_memory import Intake
from warehouse.errors import Refused
from warehouse.intake import journal
from warehouse.schema import ensure_schema
from warehouse.workspace import Workspace

PACKED = Path(__file__).parents[1] / "compatibility" / "workspaces" / "format_1_b5d3fc4.tar.xz"


def quiet(message):
    pass


def unpacked(folder):
    with tarfile.open(PACKED) as archive:
        archive.extractall(folder, filter="data")
    workspace = Workspace.open(folder)
    workspace.build.mkdir(parents=True)
    return workspace


@pytest.fixture(scope="module")
def migrated(tmp_path_factory):
    workspace = unpacked(tmp_path_factory.mktemp("old"))
    shutil.copy(workspace.database, workspace.root / "old.duckdb")
    with duckdb.connect(workspace.database, config={"threads": 1}) as con:
        ensure_schema(con, workspace, quiet)
    return workspace


def test_migration_keeps_every_row_and_reads_new_columns_from_the_archive(migrated, query):
    assert lost_rows(migrated.root / "old.duckdb", migrated.database, ["raw", "ledger"]) == {}
    assert query(migrated, "from ledger.format").version.tolist() == [2]
    ports = "select distinct port from raw.hdar_reports_loaded where first_name = 'Synthetic' and fishing_year > 2022"
    assert query(migrated, ports).port.tolist() == ["12"]


def test_a_rebuild_gives_what_the_migration_gave_and_leaves_the_journal_alone(migrated, tmp_path):
    entries = {path: path.read_bytes() for path in (migrated.archive / "loads").iterdir()}
    with duckdb.connect(tmp_path / "new.duckdb", config={"threads": 1}) as con:
        ensure_schema(con, migrated, quiet)
        journal.replay(con, migrated, quiet)
        journal.sync(con, migrated)
        # The first release's --replace took the whole fishing year, and so January too.
        assert con.execute("select kept_lb from raw.hdar_reports where fishing_year = 2023").fetchall() == [
            (65,)
        ]
    assert lost_rows(migrated.database, tmp_path / "new.duckdb", ["raw", "ledger"]) == {}
    assert lost_rows(tmp_path / "new.duckdb", migrated.database, ["raw", "ledger"]) == {}
    assert {path: path.read_bytes() for path in (migrated.archive / "loads").iterdir()} == entries


def test_a_row_is_the_same_row_before_and_after(migrated, tmp_path):
    shutil.copytree(migrated.root, tmp_path / "copy")
    workspace = Workspace.open(tmp_path / "copy")
    with duckdb.connect(workspace.database, config={"threads": 1}) as con:
        intake = Intake(con, tmp_path, workspace)
        intake.load(reports(tmp_path / "again.csv", (1, "2023-02-05", 65), (2, "2023-02-06", 5)))
        assert "counted once: 1 row" in intake.said and "unused columns" not in intake.said
        assert intake.rows(
            "select count(distinct layout) from ledger.files where name[:3] in ('feb', 'aga')"
        ) == [(1,)]
        intake.apply(undo=5)
        found = intake.rows("select kept_lb from raw.hdar_reports where fishing_year = 2023 order by all")
        assert [lb for (lb,) in found] == [5, 40, 50, 60, 65]


def test_a_file_that_the_archive_lacks_is_named(tmp_path):
    workspace = unpacked(tmp_path)
    for path in workspace.archive.glob("?" * 64):
        path.unlink()
    with duckdb.connect(workspace.database) as con, pytest.raises(Refused, match="Restore it from a backup"):
        ensure_schema(con, workspace, quiet)
