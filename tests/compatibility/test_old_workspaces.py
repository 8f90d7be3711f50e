"""What each release stored opens whole, takes a load, and is made again from its archive."""

import shutil
import tarfile
from pathlib import Path

import duckdb
import pytest

from tests.compatibility.small_workspace import reports
from warehouse.migrations import format_version
from warehouse.workspace import Workspace

pytestmark = pytest.mark.slow

PACKED = sorted(Path(__file__).with_name("workspaces").glob("format_*.tar.xz"))
# What describes the last build, the workspace's format or a hash of today's columns is not the user's data.
NOT_DATA = {"ledger.built_from", "ledger.checks", "ledger.format", "row_hash"}


def lost_rows(old, new, schemas):
    """By table, how many of the old rows the new database lacks, in the columns that the old one had."""
    with duckdb.connect() as con:
        con.execute(f"attach '{old}' as old (read_only); attach '{new}' as new (read_only)")
        tables = con.execute(
            "select schema_name || '.' || table_name, list(column_name) from duckdb_columns() "
            "where database_name = 'old' and schema_name in ? group by all",
            [schemas],
        ).fetchall()
        lost = {}
        for table, names in tables:
            columns = ", ".join(f'"{name}"' for name in names if name not in NOT_DATA)
            if table not in NOT_DATA:
                query = f"select {columns} from old.{table} except all select {columns} from new.{table}"
                lost[table] = len(con.execute(query).fetchall())
        assert len(lost) >= len(schemas)
        return {table: count for table, count in lost.items() if count}


def test_every_earlier_format_is_kept():
    assert {int(path.name.split("_")[1]) for path in PACKED} >= {1, *range(1, format_version())}


@pytest.mark.parametrize("packed", PACKED, ids=lambda path: path.name)
def test_an_old_workspace_keeps_every_row_through_a_load_and_a_rebuild(packed, tmp_path, cli, query):
    with tarfile.open(packed) as archive:
        archive.extractall(tmp_path / "workspace", filter="data")
    workspace = Workspace.open(tmp_path / "workspace")
    old = shutil.copy(workspace.database, tmp_path / "old.duckdb")
    stored = ["raw", "ledger", "history", "results"]
    catch = (
        "select fishing_year, zone, species, round(total_lb, 6) from marts.hawaii_catch "
        "where fishing_year < 2025 order by all"
    )
    catch_before = query(workspace, catch)
    for table in ("raw.set_aside", "results.catch_limits", "results.survey_estimates", "marts.creel_series"):
        assert len(query(workspace, f"from {table}")), table
    assert "deep7 (run" in cli("status", "-w", workspace).stdout

    for reading in (["runs"], ["diff", 1, 1], ["sql", "from results.catch_limits"]):
        assert cli(*reading, "-w", workspace).stdout

    cli("ingest", "-w", workspace, reports(tmp_path / "new.csv", (7, "2024-09-01", 77)))

    assert lost_rows(old, workspace.database, stored) == {}
    workspace.database.write_bytes(b"not a database" * 1000)
    assert "bottomfish rebuild" in cli("status", "-w", workspace, expect=1).stderr

    cli("rebuild", "-w", workspace)

    assert lost_rows(old, workspace.database, stored) == {}
    assert query(workspace, catch).equals(catch_before)
    assert query(
        workspace, "select kept_lb from raw.hdar_reports where license = '7' and fished_date = '2024-09-01'"
    ).kept_lb.tolist() == [77]
    assert "matches" in cli("repeat", "-w", workspace, 2).stdout
    cli("assess", "-w", workspace, "deep7")
    assert "Change since the last run" in (workspace.reports / "deep7.html").read_text(encoding="utf-8")
