"""Odd folder names, other people's variables, permissions, and clients that hold the database open."""

import os
import shutil
import stat
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest

from analysis.user_cache import writable_cache
from tests.operations.small_stock import write_series
from warehouse import database
from warehouse.errors import Busy, Unreadable
from warehouse.transaction import transaction
from warehouse.workspace import Workspace

CLIENT = """
import duckdb, sys
con = duckdb.connect(sys.argv[1])
for line in sys.stdin:
    try:
        print(con.execute(line).fetchall(), flush=True)
    except duckdb.Error as error:
        print("refused", flush=True)
"""
OLD_CLIENT = os.environ.get("BOTTOMFISH_TEST_DUCKDB1")
needs_old_client = pytest.mark.skipif(not OLD_CLIENT, reason="BOTTOMFISH_TEST_DUCKDB1 names no DuckDB 1.x")


@contextmanager
def client(workspace, packages=""):
    command, environment = (
        [sys.executable, "-c", CLIENT, workspace.database],
        os.environ | {"PYTHONPATH": packages},
    )
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
    ) as process:

        def ask(sql):
            print(sql, file=process.stdin, flush=True)
            return process.stdout.readline().strip()

        ask("select 1")
        yield ask
        process.kill()


def publish(workspace, first):
    with transaction(workspace, "a test") as current:
        with current.connect() as con:
            con.execute(
                f"create or replace table numbers as select range as n from range({first}, {first} + 10)"
            )
        current.publish()


def as_an_analyst_sees(workspace):
    with duckdb.connect(workspace.database) as con:
        return con.execute("select min(n), count(*) from numbers").fetchone()


@pytest.mark.parametrize("name", ["Deep7 #2; [v1] o'c {{x}} $HOME é*", "why? 100%41"])
def test_any_folder_name_and_no_variable_of_dbt_changes_a_result(
    assessed, cli, query, tmp_path, monkeypatch, name
):
    workspace = Workspace.open(shutil.copytree(assessed.root, tmp_path / name))
    for variable, value in {"DBT_EMPTY": "true", "DBT_TARGET": "prod", "DBT_ENGINE_EMPTY": "true"}.items():
        monkeypatch.setenv(variable, value)
    monkeypatch.setenv("BOTTOMFISH_CACHE", str(shutil.copytree(writable_cache(), tmp_path / ".cache")))

    cli("ingest", "-w", workspace, "--synthetic", write_series(workspace.root / "small.csv", 2020))
    cli("assess", "-w", workspace, "small")
    cli("export", "-w", workspace, workspace.root / "out")

    assert query(workspace, "select max(year) as year from marts.annual_series").year[0] == 2020
    assert set(query(workspace, "from results.catch_limits").year) == {2021}
    assert os.environ["DBT_EMPTY"] == "true"
    assert {path.name for path in tmp_path.iterdir()} <= {name, ".cache"}


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o440])
def test_publishing_keeps_the_mode_and_group(workspace, mode):
    group = 4242 if os.geteuid() == 0 else os.getgroups()[-1]
    os.chown(workspace.database, -1, group)
    workspace.database.chmod(mode)
    publish(workspace, 0)
    status = workspace.database.stat()
    assert (stat.S_IMODE(status.st_mode), status.st_gid) == (mode, group)


@pytest.mark.parametrize(
    "packages", ["", pytest.param(OLD_CLIENT, marks=needs_old_client)], ids=["2.x", "1.x"]
)
@pytest.mark.parametrize("wrote_before", [False, True])
def test_a_client_left_open_for_writing_cannot_touch_the_new_file(workspace, packages, wrote_before):
    publish(workspace, 0)
    with client(workspace, packages) as ask:
        if wrote_before:
            ask("delete from numbers where n = 9")
        publish(workspace, 100)
        publish(workspace, 200)
        assert ask("select min(n) from numbers") == "[(0,)]"
        ask("delete from numbers where n < 5")
        assert as_an_analyst_sees(workspace) == (200, 10)
    assert as_an_analyst_sees(workspace) == (200, 10)
    publish(workspace, 300)
    assert not list(workspace.root.glob("*.wal")) and not list((workspace.cache / "held").iterdir())


@needs_old_client
def test_a_log_that_gets_past_the_fence_is_not_read_and_its_replay_is_refused(workspace):
    publish(workspace, 0)
    with client(workspace, OLD_CLIENT) as ask:
        ask("delete from numbers where n = 9")
        publish(workspace, 100)
        assert ask("checkpoint") == "[]"
        assert ask("delete from numbers where n < 5") == "[(5,)]"
        with database.read(workspace) as con:
            assert con.execute("select count(*) from numbers").fetchone() == (10,)
    with duckdb.connect(workspace.database) as con:
        con.execute("checkpoint")
    with pytest.raises(Unreadable, match="bottomfish rebuild"):
        publish(workspace, 200)


def test_a_reader_that_blocks_the_rename_is_waited_for_then_named(workspace, monkeypatch):
    """As on Windows."""
    publish(workspace, 0)
    refusals, replace = [2], Path.replace

    def replace_unless_open(source, target):
        if target == workspace.database and refusals[0]:
            refusals[0] -= 1
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", replace_unless_open)
    publish(workspace, 100)
    assert refusals == [0]
    refusals[0] = 1000
    workspace.settings_file.write_text("[compute]\nreader_wait_seconds = 0.3\n")
    with (
        client(workspace),
        pytest.raises(Busy, match=r"open in python\S* \(process \d+ of .* Close it there"),
    ):
        publish(workspace, 200)
    assert as_an_analyst_sees(workspace) == (100, 10)
