"""`ingest`, `undo` and `rebuild`, through dbt to the published database."""

import re
import shlex
import subprocess
import sys

HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS\n"
CATCH = "select coalesce(sum(reported_lb), 0) as lb from marts.hawaii_catch"


def write(folder, name, *weights):
    path = folder / name
    path.write_text(
        HEADER + "".join(f"{n},2013-01-15,320,3,19,{lb}\n" for n, lb in enumerate(weights, start=1))
    )
    return path


def test_a_year_is_loaded_survives_what_changes_nothing_and_is_rebuilt(cli, workspace, query, tmp_path):
    path = write(tmp_path, "FY2013.csv", *[50] * 24, "lots")
    loaded = cli("ingest", "-w", workspace, path).stdout
    assert "25 rows read, 24 accepted, 1 set aside" in loaded and "line 26: unreadable LBS" in loaded
    assert ["2013", "24", "1,200", "24"] in [line.split() for line in loaded.splitlines()]
    assert [file.name in loaded for file in workspace.set_aside.iterdir()] == [True]

    published = workspace.database.read_bytes()
    assert "already loaded" in cli("ingest", "-w", workspace, path).stdout
    assert (
        "would be set aside"
        in cli("ingest", "-w", workspace, write(tmp_path, "bad.csv", -1), expect=1).stderr
    )
    trial = cli("undo", "-w", workspace, 1, "--dry-run").stdout
    assert ["2013", "0", "0", "0", "-24", "-1,200", "-24"] in [line.split() for line in trial.splitlines()]
    assert workspace.database.read_bytes() == published

    workspace.database.unlink()
    cli("rebuild", "-w", workspace)
    assert query(workspace, CATCH).lb[0] == 1200


def test_an_unknown_kind_is_wrong_usage(cli, empty):
    assert "hdar_reports" in cli("ingest", "-w", empty, "--kind", "trips", "any.csv", expect=2).stderr


def test_the_reader_runs_without_a_workspace(tmp_path):
    command = [sys.executable, "-m", "warehouse.intake", write(tmp_path, "a.csv", 5, -1)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[1].startswith("1,2013-01-15,2013,320,,3,19,5.0")
    assert "line 3: negative weight" in done.stderr


def test_corrections_reach_the_marts_and_status_lists_only_what_waits(cli, workspace, query, tmp_path):
    path = write(tmp_path, "jan.csv", *[50] * 24, 99999, "lots")
    warning = cli("ingest", "-w", workspace, path).stderr
    status = cli("status", "-w", workspace).stdout
    assert "jan.csv, line 26: 99999 lb" in status and "jan.csv, line 27" in status

    [command] = re.findall(r"`bottomfish (amend [^`]+)`", warning)
    amended = cli(*shlex.split(command.replace("POUNDS", "99")), "-w", workspace).output
    assert amended.index("becomes 99") < amended.index("Publishing")
    cli("dismiss", "-w", workspace, "jan.csv", "--warning", "partial_year", "--reason", "the year is young")

    status = cli("status", "-w", workspace).stdout
    assert "the year is young" in status
    assert not [words for words in ("99999", "line 27", "is partial: it has") if words in status]
    assert query(workspace, CATCH).lb[0] == 1299
    assert (
        query(workspace, "select row_count from marts.hawaii_audit where rule = 'set_aside'").row_count[0]
        == 1
    )


def test_a_correction_needs_its_rows_and_its_reason(cli, empty):
    for words, lacking in (
        ("withdraw a.csv --line 2", "--reason"),
        ("withdraw a.csv --reason why", "--line"),
        ("amend a.csv --line 9-2 --set LBS=1 --reason why", "9-2"),
        ("dismiss --reason why", "--warning"),
        ("ingest a.csv --replace --in-place-of b.csv", "--in-place-of"),
    ):
        assert lacking in cli(*words.split(), "-w", empty, expect=2).stderr
