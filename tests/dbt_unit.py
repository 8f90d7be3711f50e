"""Runs dbt's unit tests: `python -m tests.dbt_unit [SELECTOR]`, in a scratch workspace under build/."""

import sys
from pathlib import Path

from bottomfish.new_workspace import create
from dagster_project.marts import build_plan, dbt_project
from warehouse.config.tables import write_section
from warehouse.transaction import transaction


def unit_test_results(workspace, selector="fqn:*", *, built=False):
    """A unit test needs its inputs to exist; `built` says that the workspace has every model already."""
    with transaction(workspace, "dbt unit tests") as current:
        if not built:
            with current.connect() as con:
                for name, settings in build_plan.rule_sections(workspace).items():
                    write_section(con, name, settings)
            only = ["--resource-type", "model", "seed"]
            made = dbt_project.run(workspace, current.path, ["build", "--select", f"+{selector}", *only])
            if failed := [result for result in made if result.status == "error"]:
                return failed
        return dbt_project.run(workspace, current.path, ["test", "--select", f"{selector},test_type:unit"])


if __name__ == "__main__":
    results = unit_test_results(create(Path("build/dbt_unit")), *sys.argv[1:2])
    for result in results:
        print(result.status, result.node.name, "" if result.status == "pass" else result.message)
    sys.exit(any(result.status != "pass" for result in results))
