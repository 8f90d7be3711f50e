"""Runs expectation suites on marts and on model inputs, and keeps what they refused."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from datetime import UTC, datetime
from functools import cache
from typing import TYPE_CHECKING

from expectations.suite import Suite
from expectations.validate import columns_needed, validate
from warehouse import helper_processes
from warehouse.checks import Check
from warehouse.discovery import declared
from warehouse.errors import Refused
from warehouse.permissions import make_file
from warehouse.tables import identifier
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

_VECTORS_PER_BATCH = 500  # of 2,048 rows each


@cache
def data_suites() -> tuple[Suite, ...]:
    return tuple(suite for suites in declared("expectations", "DATA_SUITES").values() for suite in suites)


def check_frames(suite: Suite, batches: Iterable[pd.DataFrame]) -> list[Check]:
    return [
        Check(suite.name, v.expectation.meaning, v.passed, v.detail, v.expectation.blocking)
        for v in validate(suite, batches, helper_processes.OTHER.call)
    ]


def check_mart(con: DuckDBPyConnection, suite: Suite) -> list[Check]:
    rows = con.execute(
        f"select {', '.join(map(identifier, columns_needed(suite))) or '1'} from {suite.table}"
    )

    def batches() -> Iterable[pd.DataFrame]:
        while not (batch := rows.fetch_df_chunk(_VECTORS_PER_BATCH)).empty:
            yield batch

    return check_frames(suite, batches())


def sentence(check: Check) -> str:
    return f'The check "{check.name}" failed. {check.detail}'


def refuse_on_failure(workspace: Workspace, subject: str, checks: Sequence[Check]) -> None:
    """Raise if a blocking check failed. The database must not change then, so the verdicts go to a file."""
    failed = [check for check in checks if check.blocks]
    if not failed:
        return
    entry = {"at": f"{datetime.now(UTC):%F %T}", "subject": subject, "checks": [asdict(c) for c in checks]}
    with make_file(workspace.runs / "failed_checks.jsonl").open("a", encoding="utf-8") as log:
        log.write(json.dumps(entry) + "\n")
    raise Refused("\n".join([*map(sentence, failed), "Nothing was published."]))
