import json
import subprocess
import sys

import duckdb
import pytest

from dagster_project.failures import explain


@pytest.mark.parametrize("words", [["--help"], ["sql", "select 1"], ["runs"]])
def test_light_commands_import_nothing_heavy(empty, words):
    command = [sys.executable, "-X", "importtime", "-m", "bottomfish", "-w", empty.root, *words]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split("|")[-1].strip().split(".")[0] for line in log.splitlines()}
    assert "click" in imported
    assert not imported & {"dagster", "pymc", "great_expectations", "dbt", "scipy", "matplotlib"}


def test_wrong_usage_exits_2_and_a_missing_workspace_1(cli, tmp_path):
    cli("assess", "--seed", "x", expect=2)
    cli("nonsense", expect=2)
    cli("init", expect=2)
    assert "bottomfish init" in cli("status", "-w", tmp_path, expect=1).stderr


def test_too_little_memory_is_named_with_its_setting():
    with duckdb.connect(config={"memory_limit": "5MB"}) as con, pytest.raises(duckdb.Error) as raised:
        con.execute("select list(range) from range(10_000_000)").fetchall()
    for error in (raised.value, RuntimeError(f"dbt could not build a_model: {raised.value}")):
        assert "Raise `database_memory_mb`" in explain(error)


def test_init_again_overwrites_nothing(workspace, cli):
    workspace.settings_file.write_text("# mine\n")
    before = workspace.database.read_bytes()
    cli("init", workspace)
    assert workspace.settings_file.read_text() == "# mine\n"
    assert workspace.database.read_bytes() == before


def test_a_new_workspace_answers_before_anything_is_loaded(cli, tmp_path):
    folder = tmp_path / "it's a new [one]"
    cli("init", folder)
    assert "Nothing is loaded" in cli("status", "-w", folder).stdout
    assert json.loads(cli("runs", "-w", folder, "--format", "json").stdout) == []


def test_sql_formats(empty, cli):
    sql = "select 1.5 as a, null as b, 'x,y' as c, 'nan'::double as a, date '2020-01-02' as d"
    assert json.loads(cli("sql", "-w", empty, sql, "--format", "json").stdout) == [
        {"a": 1.5, "b": None, "c": "x,y", "a_1": None, "d": "2020-01-02"}
    ]
    assert cli("sql", "-w", empty, sql, "--format", "csv").stdout == 'a,b,c,a,d\n1.5,,"x,y",nan,2020-01-02\n'
    assert cli("sql", "-w", empty, "select 12 as number").stdout == "number\n------\n    12\n"


@pytest.mark.parametrize(
    "sql",
    [
        "describe marts.hawaii_catch",
        "explain analyze select 1",
        "show all tables",
        "pivot (values ('a', 1)) t(k, v) on k using sum(v)",
        "select timestamptz '2020-01-01 00:00:00+00'",
    ],
)
def test_sql_takes_any_query(empty, cli, sql):
    assert len(cli("sql", "-w", empty, sql).stdout.splitlines()) >= 3


@pytest.mark.parametrize(
    "sql",
    [
        "delete from history.runs",
        "create table t as select 1",
        "select 1; drop table history.runs",
        "copy (select 1) to '{out}'",
        "explain analyze copy (select 1) to '{out}'",
        "explain analyze copy (select 1) to '{database}' (use_tmp_file false)",
        "copy (pivot (values ('a', 1)) t(k, v) on k using sum(v)) to '{database}' (use_tmp_file false)",
        "attach '{out}' as other",
        "export database '{out}'",
        "set enable_external_access = true",
        "select * from no_such_table",
        "",
    ],
)
def test_sql_cannot_write(empty, cli, tmp_path, sql):
    before = empty.database.read_bytes()
    assert cli(
        "sql", "-w", empty, sql.format(out=tmp_path / "out", database=empty.database), expect=1
    ).stderr.startswith("Error: ")
    assert not list(tmp_path.iterdir())
    assert empty.database.read_bytes() == before


@pytest.mark.parametrize("name", ["index", "a b", "x'; drop"])
def test_an_unsafe_assessment_name_is_refused(workspace, cli, name):
    (workspace.assessments / f"{name}.toml").write_text('method = "production"')
    assert "cannot name an assessment" in cli("assess", "-w", workspace, name, expect=1).stderr
