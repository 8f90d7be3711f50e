"""The real Dagster daemon and web server, on loopback."""

import json
import socket
import subprocess
import sys
import time
import urllib.request

import dagster as dg
import psutil
import pytest

from dagster_project.definitions import workspace_definitions
from tests.operations.small_stock import write_series

PATIENCE_SECONDS = 400


def wait_for(condition, server):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert server.poll() is None, "the server stopped"
        assert time.monotonic() < deadline, "the server never got there"
        time.sleep(1)


def graphql(port, text):
    request = urllib.request.Request(
        f"http://127.0.0.1:{port}/graphql",
        json.dumps({"query": text}).encode(),
        {"Content-Type": "application/json"},
    )
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as answer:
        return json.load(answer)["data"]


def test_the_sensor_loads_and_refuses_and_the_schedule_reassesses(assessed, copy_of, query, cli):
    workspace = copy_of(assessed)
    workspace.settings_file.write_text(
        '[schedule]\ncron = "* * * * *"\nfull = false\ninbox_poll_seconds = 2\nassess_after_load = false\n'
    )
    rows = write_series(workspace.inbox / "small.csv", 2020).read_text().splitlines()
    (workspace.inbox / "small.csv").write_text(
        "\n".join([rows[0] + ",synthetic", *(row + ",Y" for row in rows[1:])])
    )
    (workspace.inbox / "notes.csv").write_text("colour,shape\nred,round\n")
    (workspace.inbox / "copying.csv.part").write_text("year,ca")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "bottomfish", "serve", "-w", workspace.root, "--port", str(port)]
    server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    try:
        assert server.stdout.readline().strip() == f"http://127.0.0.1:{port}"
        wait_for(lambda: (workspace.inbox / "loaded" / "small.csv").exists(), server)
        assert "already running" in cli("serve", "-w", workspace, expect=1).stderr
        wait_for(
            lambda: "2020" in cli("sql", "-w", workspace, "select max(year) from results.catch_used").stdout,
            server,
        )
        runs = graphql(port, "{ runsOrError { ... on Runs { results { tags { key value } } } } }")
        nodes = graphql(port, "{ assetNodes { assetKey { path } } }")["assetNodes"]
        family = psutil.Process(server.pid).children(recursive=True)
        listening = {
            c.laddr.ip for p in family if p.is_running() for c in p.net_connections() if c.status == "LISTEN"
        }
    finally:
        server.terminate()
        server.communicate(timeout=120)

    assert server.returncode == 0
    assert listening == {"127.0.0.1"}
    assert not [p for p in psutil.wait_procs(family, timeout=5)[1] if p.status() != psutil.STATUS_ZOMBIE]
    started_by = {tag["value"] for run in runs["runsOrError"]["results"] for tag in run["tags"]}
    assert {"inbox", "yearly_reassessment"} <= started_by
    assert {"path": ["assessments", "small", "report"]} in [node["assetKey"] for node in nodes]
    assert "notes.csv" in (workspace.inbox / "refused" / "notes.csv.reason.txt").read_text()
    assert [path.name for path in workspace.inbox.iterdir() if path.is_file()] == ["copying.csv.part"]
    assert len(query(workspace, "select * from ledger.loads")) == 2


@pytest.fixture(scope="module")
def served(assessed, copy_of):
    workspace = copy_of(assessed)
    return workspace, workspace_definitions(workspace)


def test_every_asset_is_described_and_a_report_descends_from_the_files(served):
    graph = served[1].resolve_asset_graph()
    assert [key for key in graph.get_all_asset_keys() if not graph.get(key).description] == []
    upstream = dg.AssetSelection.assets(["assessments", "small", "report"]).upstream().resolve(graph)
    assert {"files", "raw/annual_series", "marts/annual_series", "warehouse", "assessments/small/fit"} <= {
        key.to_user_string() for key in upstream
    }


def test_materialising_in_the_ui_runs_the_same_graph(served, query):
    workspace, definitions = served
    job = definitions.resolve_implicit_global_asset_job_def()
    keys = (
        dg.AssetSelection.assets(["assessments", "small", "report"])
        .upstream()
        .resolve(job.asset_layer.asset_graph)
    )
    result = job.execute_in_process(asset_selection=list(keys))
    counts = {
        event.asset_key.to_user_string(): event.materialization.metadata.get("dagster/row_count")
        for event in result.get_asset_materialization_events()
    }
    assert counts["marts/annual_series"].value == 38
    assert {"expect_annual_series", "fit_for_advice"} <= {
        c.check_name for c in result.get_asset_check_evaluations()
    }
    assert len(query(workspace, "select * from history.runs")) == 2


def test_the_schedule_is_yearly_in_honolulu_and_both_start_by_themselves(served):
    schedule, sensor = (
        served[1].resolve_schedule_def("yearly_reassessment"),
        served[1].resolve_sensor_def("inbox"),
    )
    assert (schedule.cron_schedule, schedule.execution_timezone) == ("0 2 1 10 *", "Pacific/Honolulu")
    assert schedule.default_status.value == sensor.default_status.value == "RUNNING"


def test_the_sensor_waits_until_a_file_stops_growing(served):
    workspace, definitions = served
    cursor, path = None, workspace.inbox / "growing.csv"

    def requests():
        nonlocal cursor
        context = dg.build_sensor_context(cursor=cursor, definitions=definitions)
        tick = definitions.resolve_sensor_def("inbox").evaluate_tick(context)
        cursor = tick.cursor
        return len(tick.run_requests)

    path.write_text("year,x\n")
    assert requests() == 0
    path.write_text("year,x\n2000,1\n")
    assert [requests(), requests(), requests()] == [0, 1, 0]


def test_a_bad_cron_stops_serve_with_the_key(workspace, cli):
    workspace.settings_file.write_text('[schedule]\ncron = "0 2 1 13 *"\n')
    assert "schedule.cron" in cli("serve", "-w", workspace, expect=1).stderr
