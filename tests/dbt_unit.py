"""Runs dbt's unit tests: `python -m tests.dbt_unit [SELECTOR]`, in a scratch workspace."""

import sys
import tempfile
from pathlib import Path

from bottomfish.new_workspace import create
from dagster_project.marts import dbt_project
from warehouse.transaction import transaction


def unit_test_results(workspace, selector="fqn:*"):
    """A unit test needs its inputs to exist, so the workspace's marts must be built."""
    with transaction(workspace, "dbt unit tests") as current:
        arguments = ["test", "--select", f"{selector},test_type:unit"]
        return dbt_project.run(workspace, current.closed_file(), arguments)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        results = unit_test_results(create(Path(scratch)), *sys.argv[1:2])
    for result in results:
        print(result.status, result.name, "" if result.status == "pass" else result.message)
    sys.exit(any(result.status != "pass" for result in results))
