"""What is done once for an installation is reused, and is done again when it must be."""

import shutil

import pytest

from dagster_project.assets.data import DataAssets
from dagster_project.assets.dbt_specs import as_kept, by_dagster_dbt
from dagster_project.installation import made_once
from dagster_project.marts import build_plan, dbt_project
from warehouse import database
from warehouse.workspace import Workspace


@pytest.fixture
def make(tmp_path, monkeypatch):
    monkeypatch.setenv("BOTTOMFISH_CACHE", str(tmp_path / "cache"))
    calls = []

    def fill(folder):
        calls.append(folder)
        (folder / "work.txt").write_text(f"made {len(calls)}")

    return lambda version="1": (
        made_once(Workspace(tmp_path / "workspace"), "work", version, fill) / "work.txt"
    )


def test_it_is_made_once_and_again_for_a_new_version(make):
    first = make()
    assert make().read_text() == "made 1"
    assert make("2").read_text() == "made 2"
    assert not first.exists()


@pytest.mark.parametrize("damage", [lambda path: path.write_text("made"), lambda path: path.unlink()])
def test_damage_costs_only_time(make, damage):
    damage(make())
    assert make().read_text() == "made 2"


def test_the_workspace_keeps_it_where_the_users_cache_cannot_be_written(make, tmp_path):
    (tmp_path / "cache").touch()
    assert make().is_relative_to(tmp_path / "workspace" / ".bottomfish")
    assert make().read_text() == "made 1"


def test_what_a_deleted_installation_left_is_removed(make, tmp_path):
    left = tmp_path / "cache" / "installation-0123"
    left.mkdir(parents=True)
    (left / "installed_at.txt").write_text(str(tmp_path / "gone"))
    make()
    assert not left.exists()


def test_a_new_workspace_has_every_model_and_its_own_rules(tmp_path, cli, query):
    cli("init", tmp_path)
    workspace = Workspace.open(tmp_path)
    nodes = dbt_project.manifest(workspace)["nodes"].values()
    there = set(query(workspace, "select table_name from information_schema.tables").table_name)
    assert {node["name"] for node in nodes if node["resource_type"] != "test"} <= there
    assert "Marts: current" in cli("status", "-w", workspace).stdout

    workspace.settings_file.write_text("[hawaii]\nmax_trip_lb = 1234\n")
    assert "[hawaii] changed" in cli("status", "-w", workspace).stdout
    workspace.database.unlink()
    cli("rebuild", "-w", workspace)
    assert query(workspace, "select max_trip_lb from settings.hawaii").max_trip_lb.tolist() == [1234]


def test_the_kept_graph_is_dagster_dbts(empty):
    manifest = dbt_project.manifest(empty)

    def graph(decorator):
        models = DataAssets(manifest, decorator).models
        assets = {
            s.key: (s.code_version, s.group_name, {dep.asset_key for dep in s.deps}) for s in models.specs
        }
        return assets, {check.key: check.blocking for check in models.check_specs}

    assert graph(as_kept(empty, manifest)) == graph(by_dagster_dbt(manifest))


def test_a_view_is_not_built_again_for_new_data_and_so_may_not_look_at_data(empty):
    manifest = dbt_project.manifest(empty)
    plan = build_plan.plan(manifest, ["raw.annual_series"], everything=False)
    assert "model.bottomfish.stg_annual_series" in plan.checked - plan.nodes
    assert "model.bottomfish.annual_series" in plan.nodes
    for path in dbt_project.project_folder().rglob("*.sql"):
        # What builds every model must send statements, but may not fetch their results.
        sending = (
            ("fetch_result", "load_result") if path.name == "in_place.sql" else ("adapter.", "statement(")
        )
        assert not any(word in path.read_text("utf-8") for word in ("run_query", *sending)), path


def test_a_file_kept_open_between_reads_gives_way_to_a_new_one(workspace, tmp_path):
    def count():
        with database.read(workspace) as con:
            return con.execute("select count(*) from duckdb_tables() where table_name = 'added'").fetchone()[
                0
            ]

    with database.kept_open_between_reads():
        before = count()
        with database.connect_for_writing(shutil.copy(workspace.database, tmp_path / "new.duckdb")) as con:
            con.execute("create table added (n integer)")
        (tmp_path / "new.duckdb").replace(workspace.database)
        assert (before, count()) == (0, 1)
