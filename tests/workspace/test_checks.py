import json

import dagster as dg
import pandas as pd
import pytest

from dagster_project.instance import dagster_home
from dagster_project.marts import dbt_project
from expectations.suite import Expect, Suite
from expectations.validate import validate
from tests.dbt_unit import unit_test_results
from warehouse.transaction import transaction

POSITIVE = Expect(
    "ExpectColumnValuesToBeBetween", {"column": "x", "min_value": 0}, "x is not negative", "Mend it."
)


def test_failures_are_gathered_over_batches_with_their_lines():
    batches = [pd.DataFrame({"x": [1, -n], "source": ["f, line 1", f"f, line {n}"]}) for n in (2, 3)]
    [verdict] = validate(Suite("s", "t", (POSITIVE,), ("source",)), batches)
    assert not verdict.passed
    assert verdict.detail == "f, line 2: x -2; f, line 3: x -3. Mend it."


def test_an_expectation_that_cannot_run_is_not_taken_for_bad_data():
    with pytest.raises(RuntimeError, match="could not be evaluated"):
        validate(Suite("s", "t", (POSITIVE,)), [pd.DataFrame({"y": [1]})])


def test_a_failed_expectation_stops_publishing_and_is_kept(workspace, cli, query, tmp_path):
    path, before = tmp_path / "a.csv", workspace.database.read_bytes()
    path.write_text("series,year,value,se\ncpue,2000,5,1\ncpue,2001,5,-1\n")

    assert "a.csv, line 3" in cli("ingest", "-w", workspace, path, expect=1).stderr

    assert workspace.database.read_bytes() == before
    kept = json.loads((workspace.runs / "failed_checks.jsonl").read_text())
    assert [check["name"] for check in kept["checks"] if not check["passed"]] == [
        "no standard error is negative"
    ]
    key = dg.AssetCheckKey(dg.AssetKey(["marts", "annual_series"]), "expect_annual_series")
    with dg.DagsterInstance.from_config(str(dagster_home(workspace))) as instance:
        assert instance.get_latest_asset_check_evaluation_record(key).status.value == "FAILED"

    path.write_text(path.read_text().replace("-1", "1"))
    cli("ingest", "-w", workspace, path)
    stored = query(workspace, "select distinct suite, passed from ledger.checks where load_id = 1 order by 1")
    assert stored.to_numpy().tolist() == [["annual_series", True], ["dbt", True]]


def test_every_dbt_unit_test_passes(workspace):
    results = unit_test_results(workspace)
    assert [(r.name, r.message) for r in results if r.status != "pass"] == []
    assert len(results) == len(dbt_project.manifest(workspace)["unit_tests"])


def test_a_mart_that_breaks_its_contract_is_not_built(workspace):
    with transaction(workspace, "a test") as current:
        with current.connect() as con:
            con.execute("alter table raw.annual_series_loaded alter value type varchar")
        [result] = dbt_project.run(workspace, current.closed_file(), ["run", "--select", "annual_series"])
    assert result.status == "error" and "contract" in result.message
