"""Prints rows as a table, CSV or JSON."""

import csv
import json
import math
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import click

from bottomfish.console import table


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], output: str) -> None:
    if output == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows(rows)
    elif output == "json":
        keys = _distinct(columns)
        records = (
            json.dumps(dict(zip(keys, map(_json_value, row), strict=True)), default=str) for row in rows
        )
        click.echo("[" + ",\n ".join(records) + "]")
    else:
        click.echo(table(columns, ([_readable(value) for value in row] for row in rows)))


def _distinct(columns: Sequence[str]) -> list[str]:
    """A JSON object would keep only the last of two columns with one name."""
    seen: Counter[str] = Counter()
    keys = []
    for column in columns:
        keys.append(f"{column}_{seen[column]}" if seen[column] else column)
        seen[column] += 1
    return keys


def _json_value(value: Any) -> Any:
    if isinstance(value, list):
        return [_json_value(item) for item in value]
    if isinstance(value, dict):
        return {str(key): _json_value(item) for key, item in value.items()}
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return float(value) if isinstance(value, Decimal) else value


def _readable(value: Any) -> Any:
    return float(f"{value:.10g}") if isinstance(value, float) else value
