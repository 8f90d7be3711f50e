"""One pass from files to published marts: load, transform, check, publish.

Each step runs once and first runs those before it, so no selection of assets can publish half a build.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from duckdb import DuckDBPyConnection

from dagster_project.checking import check_mart, data_suites, refuse_on_failure, sentence
from dagster_project.marts import build_plan, dbt_project
from dagster_project.marts.broken_assessments import broken_assessments
from dagster_project.marts.dbt_runner import NodeResult
from expectations.suite import Suite
from warehouse import database, helper_processes
from warehouse.build_record import built_from, record_build
from warehouse.checks import Check
from warehouse.config.tables import write_section
from warehouse.data_warnings import DataWarning, folded, open_warnings
from warehouse.file_kind import all_kinds
from warehouse.intake import journal
from warehouse.intake.loading import apply_request
from warehouse.load_request import LoadOutcome, LoadRequest
from warehouse.runs.history import enter_stored_runs
from warehouse.tables import identifier
from warehouse.transaction import Transaction, transaction
from warehouse.workspace import Workspace

DBT_SCHEMAS = ("marts", "intermediate", "staging", "seeds")
Key = TypeVar("Key")
Inspect = Callable[[DuckDBPyConnection, LoadOutcome], None]


@dataclass(frozen=True)
class LoadResult:
    outcome: LoadOutcome
    new_warnings: tuple[str, ...] = ()
    published: bool = False


class Build:
    def __init__(
        self,
        workspace: Workspace,
        request: LoadRequest,
        progress: Callable[[str], None],
        *,
        inspect: Inspect | None = None,
        rebuild_on: Path | None = None,
    ) -> None:
        """`rebuild_on` is an empty database, in which all of archive/ and runs/ is entered again."""
        self.workspace, self.request, self.progress = workspace, request, progress
        self.inspect, self.rebuild_on = inspect, rebuild_on
        self.also_build: set[str] = set()
        """dbt nodes to run even if nothing changed, as when they are picked in the Dagster UI."""
        self._open = ExitStack()
        self._suite_checks: dict[str, list[Check]] = {}
        self._earlier_warnings: set[DataWarning] = set()

    def close(self) -> None:
        self._open.close()

    @cached_property
    def transaction(self) -> Transaction:
        command = "rebuild" if self.rebuild_on else self.request.action
        purpose = f"bottomfish {command}" if command else "a build"
        return self._open.enter_context(
            transaction(self.workspace, purpose, self.progress, start=self.rebuild_on or "published")
        )

    @cached_property
    def loaded(self) -> LoadOutcome:
        with self.transaction.connect() as con:
            if self.rebuild_on:
                enter_stored_runs(con, self.workspace)
                return journal.replay(con, self.workspace, self.progress)
            if self.request.action:
                return apply_request(con, self.workspace, self.request, self.progress)
        return LoadOutcome()

    @cached_property
    def rules(self) -> dict[str, str]:
        return build_plan.rule_checksums(self.workspace)

    @cached_property
    def changed_rules(self) -> set[str]:
        with self.transaction.connect() as con:
            before = built_from(con)
        return {part for part, checksum in self.rules.items() if before.get(part) != checksum}

    @property
    def changes_anything(self) -> bool:
        return bool(
            self.loaded.load_id is not None or self.changed_rules or self.also_build or self.rebuild_on
        )

    @cached_property
    def changed_sources(self) -> set[str]:
        tables = set(self.loaded.changed_tables)
        if build_plan.DBT not in self.changed_rules:
            return {f"raw.{table}" for table in tables} | self.changed_rules
        counts = self.row_counts({f"raw.{kind}": ("raw", kind) for kind in all_kinds()})
        return {table for table, rows in counts.items() if rows}

    @cached_property
    def manifest(self) -> dict[str, Any]:
        self.progress("Reading the audit rules")
        return dbt_project.manifest(self.workspace)

    @cached_property
    def plan(self) -> build_plan.Plan:
        everything = build_plan.DBT in self.changed_rules
        needed = build_plan.plan(self.manifest, self.changed_sources, everything=everything)
        picked = build_plan.downstream(self.manifest, self.also_build)
        return build_plan.Plan(needed.nodes | picked, needed.checked | picked)

    @property
    def suites(self) -> list[Suite]:
        nodes = [self.manifest["nodes"][key] for key in self.plan.checked]
        tables = {f"{node['schema']}.{node['name']}" for node in nodes}
        return [suite for suite in data_suites() if suite.table in tables]

    @cached_property
    def transformed(self) -> dict[str, NodeResult]:
        """dbt's result for each node of the plan."""
        nodes = sorted(self.manifest["nodes"][key]["name"] for key in self.plan.nodes)
        with self.transaction.connect() as con:
            self._earlier_warnings = set(open_warnings(con))
            if build_plan.DBT in self.changed_rules:
                con.execute("".join(f"drop schema if exists {schema} cascade;" for schema in DBT_SCHEMAS))
            for name, settings in build_plan.rule_sections(self.workspace).items():
                if f"settings.{name}" in self.changed_rules:
                    write_section(con, name, settings)
        if not nodes:
            return {}
        helper_processes.OTHER.prepare("expectations.validate")
        steps = iter(range(1, len(nodes) + 1))
        results = dbt_project.run(
            self.workspace,
            self.transaction.closed_file(),
            [
                "build",
                "--select",
                *nodes,
                "--indirect-selection",
                "empty",
                "--exclude-resource-type",
                "unit_test",
            ],
            memory_mb=self.transaction.memory_mb,
            on_node=lambda name: self.progress(
                f"Building the marts: step {next(steps, len(nodes))} of {len(nodes)}"
            ),
        )
        if errors := [f"{r.name}: {r.message}" for r in results if r.status == "error"]:
            raise RuntimeError("dbt could not build " + "\n".join(errors))
        return {result.unique_id: result for result in results}

    @cached_property
    def dbt_checks(self) -> dict[str, Check]:
        return {
            key: Check("dbt", r.name, r.status == "pass", r.message, r.status != "warn")
            for key, r in self.transformed.items()
            if key.startswith("test.") and r.status != "skipped"
        }

    def require_transformed(self) -> None:
        """A failed data test leaves the models after it unbuilt."""
        refuse_on_failure(self.workspace, "marts", list(self.dbt_checks.values()))

    def check(self, suite: Suite) -> list[Check]:
        if suite.name not in self._suite_checks:
            self.require_transformed()
            self.progress("Checking the data")
            with self.transaction.connect() as con:
                self._suite_checks[suite.name] = check_mart(con, suite)
        return self._suite_checks[suite.name]

    @property
    def checks(self) -> list[Check]:
        return [*self.dbt_checks.values(), *(check for suite in self.suites for check in self.check(suite))]

    def require_checked(self) -> None:
        refuse_on_failure(self.workspace, "marts", self.checks)

    @cached_property
    def result(self) -> LoadResult:
        """Publish, unless this is a dry run or nothing changed, and release the lock."""
        try:
            return self._publish() if self.changes_anything else LoadResult(self.loaded)
        finally:
            self.close()

    def finish(self) -> None:
        """Make sure that the published marts are current, without waiting for the lock if they are."""
        begun = "transaction" in self.__dict__
        if not begun:
            with database.read(self.workspace) as con:
                if built_from(con) == self.rules:
                    return
        _ = self.result

    def row_counts(self, tables: Mapping[Key, Sequence[str]]) -> dict[Key, int]:
        """The rows of each (schema, table), under the caller's keys."""
        with self.transaction.connect() as con:
            return {
                key: con.execute(f"select count(*) from {'.'.join(map(identifier, name))}").fetchall()[0][0]
                for key, name in tables.items()
            }

    def _publish(self) -> LoadResult:
        self.require_checked()
        with self.transaction.connect() as con:
            record_build(con, self.rules, self.loaded.load_id, self.checks)
            warnings = folded(
                warning for warning in open_warnings(con) if warning not in self._earlier_warnings
            )
            changed = {self.manifest["nodes"][key]["name"] for key in self.plan.checked}
            warnings += broken_assessments(con, self.workspace, changed)
            if self.inspect:
                self.inspect(con, self.loaded)
        warnings += [sentence(check) for check in self.checks if not check.passed]
        if not self.request.dry_run:
            self.progress("Publishing")
            self.transaction.publish()
        return LoadResult(self.loaded, tuple(warnings), self.transaction.published)
