"""`ingest`, `undo` and `rebuild`, through dbt to the published database."""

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
