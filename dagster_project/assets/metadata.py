"""Checks and tables as the Dagster UI shows them."""

from collections.abc import Sequence

import dagster as dg

from warehouse.checks import Check

ROW_COUNT = "dagster/row_count"


def check_result(key: dg.AssetCheckKey, checks: Sequence[Check]) -> dg.AssetCheckResult:
    records = [dg.TableRecord({"check": c.name, "passed": c.passed, "detail": c.detail}) for c in checks]
    return dg.AssetCheckResult(
        asset_key=key.asset_key,
        check_name=key.name,
        passed=all(check.passed for check in checks),
        severity=dg.AssetCheckSeverity.ERROR if any(c.blocks for c in checks) else dg.AssetCheckSeverity.WARN,
        metadata={"checks": dg.MetadataValue.table(records)} if records else {},
    )
