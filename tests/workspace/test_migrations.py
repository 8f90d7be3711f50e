import duckdb
import pytest

from warehouse import migrations
from warehouse.transaction import transaction


def publish(workspace):
    with transaction(workspace, "a test") as current:
        current.publish()


def test_migrations_run_once_and_in_order(workspace, query, monkeypatch):
    current = migrations.format_version()
    steps = [
        lambda con: con.execute("create table t as select 1 as n"),
        lambda con: con.execute("update t set n = n + 1"),
    ]
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, *steps])
    publish(workspace)
    publish(workspace)
    assert query(workspace, "select n, version from t, ledger.format").to_numpy().tolist() == [
        [2, current + 2]
    ]


def test_a_failed_migration_leaves_the_database_as_it_was(workspace, monkeypatch):
    before = workspace.database.read_bytes()
    steps = [
        lambda con: con.execute("drop table history.runs"),
        lambda con: con.execute("select * from gone"),
    ]
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, *steps])
    with pytest.raises(duckdb.CatalogException):
        publish(workspace)
    assert workspace.database.read_bytes() == before


def test_a_missing_table_or_column_is_added(workspace, query):
    with duckdb.connect(workspace.database) as con:
        con.execute("drop table results.cpue_index; alter table results.catch_limits drop column note")
    publish(workspace)
    assert "note" in query(workspace, "select * from results.catch_limits")
    assert "cpue" in query(workspace, "select * from results.cpue_index")


def test_a_workspace_from_a_newer_version_is_refused_untouched(workspace, cli, tmp_path):
    with duckdb.connect(workspace.database) as con:
        con.execute("update ledger.format set version = 99")
    before = workspace.database.read_bytes()
    (tmp_path / "a.csv").write_text("year,x\n2000,1\n")
    for command in (["status"], ["assess"], ["rebuild"], ["ingest", tmp_path / "a.csv"]):
        assert "has format 99" in cli(*command, "-w", workspace, expect=1).stderr
    assert workspace.database.read_bytes() == before
