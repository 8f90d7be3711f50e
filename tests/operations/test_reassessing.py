"""Year after year: what is skipped, what is stale, what changed and why."""

import json
import re

import numpy as np
import pandas as pd
import pytest

from dagster_project.runs.bridge import bridge
from tests.operations.small_stock import SETTINGS, write_series
from warehouse.runs.record import run_folder

LIMIT = "Catch limit at 50% risk"


@pytest.fixture(scope="module")
def next_year(assessed, copy_of, cli, tmp_path_factory):
    """Run 2 has past catches 20% higher, two more years and a higher prior on r. `status` was read before it."""
    workspace = copy_of(assessed)
    revised = write_series(tmp_path_factory.mktemp("files") / "small.csv", 2020, catch_factor=1.2)
    cli("ingest", "-w", workspace, "--synthetic", "--replace", revised)
    (workspace.assessments / "small.toml").write_text(SETTINGS.replace("mean = 0.4,", "mean = 0.6,"))
    status = cli("status", "-w", workspace).stdout
    cli("assess", "-w", workspace, "small")
    return workspace, status


def test_what_is_unchanged_is_skipped_and_what_has_no_data_is_named(assessed, copy_of, cli):
    workspace = copy_of(assessed)
    with (workspace.assessments / "small.toml").open("a") as file:
        file.write("# a comment changes nothing\n")
    result = cli("assess", "-w", workspace)
    assert "small: unchanged since run 1 (SYNTHETIC DATA)" in result.stdout
    assert "deep7: passed over" in result.stderr
    assert workspace.database.read_bytes() == assessed.database.read_bytes()
    assert "ingest" in cli("assess", "-w", workspace, "deep7", expect=1).stderr


def test_a_deleted_report_is_drawn_again_without_a_new_run(assessed, copy_of, cli):
    workspace = copy_of(assessed)
    (workspace.reports / "small.html").unlink()
    assert "unchanged since run 1" in cli("assess", "-w", workspace, "small").stdout
    assert (workspace.reports / "small.html").is_file()


def test_status_says_what_is_stale_and_why(next_year, cli):
    workspace, before = next_year
    assert "small (run 1): stale, since its data changed (catch" in before
    assert "its settings changed (model.priors.r.mean)" in before
    assert "small (run 2): current" in cli("status", "-w", workspace).stdout


def test_a_load_that_breaks_an_assessment_says_so_at_once(assessed, copy_of, cli, tmp_path):
    workspace, path = copy_of(assessed), tmp_path / "small.csv"
    path.write_text("year,catch_lb,cpue\n2019,,5\n")
    warning = cli("ingest", "-w", workspace, "--synthetic", path).stderr
    assert "`small` cannot run" in warning
    assert "small.csv, line 2" in warning
    assert "small (run 1): cannot run" in cli("status", "-w", workspace).stdout


def test_changed_audit_rules_make_the_marts_stale_until_the_next_assess(workspace, cli):
    workspace.settings_file.write_text("[hawaii]\nmax_trip_lb = 1200\n")
    assert "Marts: stale, since [hawaii] changed" in cli("status", "-w", workspace).stdout
    cli("assess", "-w", workspace)
    assert "Marts: current" in cli("status", "-w", workspace).stdout


def test_results_show_the_latest_run_and_history_keeps_both(next_year, cli, query):
    workspace, _ = next_year
    assert set(query(workspace, "select run_id from results.catch_limits").run_id) == {2}
    assert set(query(workspace, "select run_id from history.catch_limits").run_id) == {1, 2}
    runs = json.loads(cli("runs", "-w", workspace, "--format", "json").stdout)
    assert [(run["run_id"], run["is_advice"], run["synthetic"]) for run in runs] == [
        (1, False, True),
        (2, True, True),
    ]
    assert np.load(run_folder(workspace, 2) / "draws.npz")["r"].size > 1000


def test_diff_lists_revised_inputs_changed_settings_and_moved_results(next_year, cli):
    text = cli("diff", "-w", next_year[0], 1, 2).stdout
    assert "catch: revised 2000-2018; added 2019-2020" in text
    assert "2000 reported: 60 -> 72" in text
    assert "model.priors.r.mean: 0.4 -> 0.6" in text
    assert LIMIT in text
    assert re.search(r"Probability overfished .* [+-]\d+\.\d points", text)
    assert "There is no run 9" in cli("diff", "-w", next_year[0], 1, 9, expect=1).stderr


def test_the_bridge_gives_each_cause_its_share_beside_the_noise(next_year):
    found = bridge(next_year[0], 1, 2, lambda message: None)
    assert [s.name for s in found.steps] == [
        "run 1",
        "revised past data",
        "new years",
        "changed settings",
        "seed and rest",
    ]
    assert [step.figures["Final B/B_MSY"].year for step in found.steps] == [2018, 2018, 2020, 2020, 2020]
    msy, r = (np.diff([step.figures[label].value for step in found.steps]) for label in ("MSY", "r"))
    assert msy[0] > 5 * found.noise["MSY"] > 0
    assert r[2] > 5 * found.noise["r"]
    assert msy[3] == 0


def test_the_bridge_prints_a_column_for_each_step(assessed, cli):
    text = cli("diff", "-w", assessed, 1, 1, "--bridge").stdout
    assert "Inputs: the same" in text
    assert all(
        word in text for word in ("revised past data", "new years", "changed settings", "Monte Carlo noise")
    )


def test_a_past_run_repeats_after_its_data_and_settings_changed(next_year, cli):
    assert "Run 1 matches" in cli("repeat", "-w", next_year[0], 1).stdout


def test_repeat_says_when_a_result_differs(assessed, copy_of, cli):
    workspace = copy_of(assessed)
    path = run_folder(workspace, 1) / "results" / "catch_limits.parquet"
    pd.read_parquet(path).assign(catch_limit=lambda limits: limits.catch_limit + 2).to_parquet(path)
    assert "catch_limits: catch_limit moved" in cli("repeat", "-w", workspace, 1, expect=1).stdout


def test_an_unconverged_run_is_kept_and_marked_and_stops_no_other(assessed, copy_of, cli, query):
    workspace = copy_of(assessed)
    (workspace.assessments / "small.toml").write_text(
        SETTINGS.replace("draws = 1000", "draws = 100\ntune = 100\nretries = 0")
    )
    (workspace.assessments / "misspelt.toml").write_text(SETTINGS.replace("curve =", "curv ="))
    (workspace.assessments / "sound.toml").write_text(SETTINGS)

    result = cli("assess", "-w", workspace, expect=1)

    assert (
        "assessments/misspelt.toml, line 16: unknown key `model.curv`. Did you mean `curve`?" in result.stderr
    )
    assert "No new advice from: misspelt, small." in result.stderr
    runs = query(workspace, "select assessment, status from history.runs order by run_id")
    assert runs.to_numpy().tolist() == [["small", "accepted"], ["small", "failed"], ["sound", "accepted"]]
    advice = query(workspace, "select distinct assessment, run_id from results.catch_limits order by 1")
    assert advice.to_numpy().tolist() == [["small", 1], ["sound", 3]]
    assert "run 2 failed" in cli("status", "-w", workspace).stdout
