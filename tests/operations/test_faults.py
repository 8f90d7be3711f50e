"""Whatever befalls a command, the published database is whole, old or new, and the next command succeeds."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import pytest

from tests.operations.faults import Command
from tests.operations.small_stock import write_series
from warehouse import database
from warehouse.transaction import transaction
from warehouse.workspace import Workspace

COUNTED = ("ledger.loads", "raw.annual_series", "marts.annual_series", "history.runs", "results.estimates")


def state(workspace):
    """Opened as an analyst would, and with every row of the published file read."""
    assert not workspace.database.with_name("warehouse.duckdb.wal").exists()
    with duckdb.connect(workspace.database, read_only=True) as con:
        filled = "select schema_name, table_name from duckdb_tables() where estimated_size > 0"
        for schema, table in con.execute(filled).fetchall():
            con.execute(f'select * from "{schema}"."{table}"').fetchall()
        return [con.execute(f"select count(*) from {table}").fetchone()[0] for table in COUNTED]


def kill_points(moments, count):
    """Just before each rename, which is where state changes, and others evenly spread to make up the count."""
    renames = {n for n, (event, _) in enumerate(moments) if event == "os.rename"}
    others = [n for n in range(len(moments)) if n not in renames]
    spread = np.linspace(0, len(others) - 1, max(2, count - len(renames))).astype(int)
    return sorted(renames | {others[n] for n in spread})


def killed_then_run_again(start, copy_of, cli, command, count):
    finished = copy_of(start)
    whole = Command(finished.root, *command).wait()
    assert whole.exit_code == 0, whole.output
    old, new, seen = state(start), state(finished), []
    for point in kill_points(whole.moments, count):
        workspace = copy_of(start)
        assert Command(workspace.root, *command, kill_at=point).wait().exit_code == -signal.SIGKILL
        seen.append(state(workspace))
        cli(*command, "-w", workspace)
        yield workspace, new
    assert len(seen) >= count
    assert old != new
    assert {tuple(counts) for counts in seen} == {tuple(old), tuple(new)}


def test_a_killed_ingest_loses_nothing(assessed, copy_of, cli, tmp_path):
    command = ("ingest", "--synthetic", write_series(tmp_path / "small.csv", 2020))
    for workspace, new in killed_then_run_again(assessed, copy_of, cli, command, count=13):
        assert state(workspace) == new
        assert len(list((workspace.archive / "loads").glob("*.json"))) == 2


def test_a_killed_assessment_loses_nothing(assessed, copy_of, cli, query):
    for workspace, new in killed_then_run_again(
        assessed, copy_of, cli, ("assess", "small", "--seed", 2), count=7
    ):
        [(run_id, seed)] = query(
            workspace, "select distinct run_id, seed from results.estimates join history.runs using (run_id)"
        ).to_numpy()
        assert seed == 2
        assert state(workspace)[-1] == new[-1]
        assert f"run {run_id}" in (workspace.reports / "small.html").read_text().lower()


@pytest.mark.parametrize("share_of_database", [0.001, 0.5, 1.0])
def test_a_full_disk_is_named_and_changes_nothing(assessed, copy_of, tmp_path, share_of_database):
    workspace, before = copy_of(assessed), assessed.database.read_bytes()
    many = tmp_path / "many.csv"
    values = np.random.default_rng(1).random((100, 700))
    many.write_text("year," + ",".join(f"s{n}" for n in range(700)) + "\n")
    with many.open("a") as file:
        file.writelines(f"{1920 + n}," + ",".join(map(str, row)) + "\n" for n, row in enumerate(values))

    full = Command(workspace.root, "ingest", many, largest_file=int(share_of_database * len(before))).wait()

    assert full.exit_code == 1
    assert "The disk is full" in full.output
    assert workspace.database.read_bytes() == before
    again = Command(workspace.root, "ingest", many).wait()
    assert again.exit_code == 0, again.output
    assert state(workspace)[2] == state(assessed)[2] + values.size


def test_two_writers_both_land(assessed, copy_of, query, tmp_path):
    workspace = copy_of(assessed)
    writers = [
        Command(workspace.root, "ingest", write_series(tmp_path / f"{n}.csv", 2005 + ord(n) % 2))
        for n in "ab"
    ]
    assert [writer.wait().exit_code for writer in writers] == [0, 0]
    assert any("Waiting for" in writer.output for writer in writers)
    assert set(query(workspace, "select dataset from marts.annual_series").dataset) == {"small", "a", "b"}


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as two users")
def test_two_users_of_one_group_both_write(assessed, query):
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch).chmod(0o755)
        root = Path(scratch, "shared")
        shutil.copytree(assessed.root, root, ignore=shutil.ignore_patterns("dagster", "writer.*", "held"))
        subprocess.run(["chgrp", "-R", "4242", root], check=True)
        subprocess.run(["chmod", "-R", "g+rwX,o=", root], check=True)
        for user, year in ((4301, 2019), (4302, 2020)):
            series = write_series(Path(scratch, "small.csv"), year)
            series.chmod(0o644)
            for words in (("ingest", "--synthetic", series), ("assess", "small")):
                done = Command(root, *words, user=(user, 4242)).wait()
                assert done.exit_code == 0, done.output
        workspace = Workspace.open(root)
        assert set(query(workspace, "from results.catch_limits").year) == {2021}
        assert (workspace.database.stat().st_gid, workspace.database.stat().st_mode & 0o777) == (4242, 0o660)


def test_a_writer_that_cannot_wait_says_who_holds_the_lock(workspace, tmp_path):
    workspace.settings_file.write_text("[compute]\nlock_wait_seconds = 0\n")
    with transaction(workspace, "a long load"):
        second = Command(workspace.root, "ingest", write_series(tmp_path / "a.csv", 2005)).wait()
    assert second.exit_code == 1
    assert "is being written by `a long load` (process" in second.output


@pytest.mark.parametrize("read_only", [True, False])
def test_a_reader_in_another_process_neither_blocks_nor_is_disturbed(
    assessed, copy_of, cli, tmp_path, read_only
):
    workspace = copy_of(assessed)
    program = (
        f"import duckdb, sys; con = duckdb.connect(sys.argv[1], read_only={read_only})\n"
        "while input(): print(con.execute('select max(year) from marts.annual_series').fetchone()[0], flush=True)"
    )
    command = [sys.executable, "-c", program, workspace.database]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as reader:

        def ask():
            print("again", file=reader.stdin, flush=True)
            return int(reader.stdout.readline())

        assert ask() == 2018
        assert "small (run 1): current" in cli("status", "-w", workspace).stdout
        cli("ingest", "-w", workspace, "--synthetic", write_series(tmp_path / "small.csv", 2020))
        assert ask() == 2018
        reader.communicate("\n")
    with database.read(workspace) as con:
        assert con.execute("select max(year) from marts.annual_series").fetchone() == (2020,)
