"""When a row is from, in the terms that corrections go by."""

from __future__ import annotations

from warehouse.file_kind import FileKind
from warehouse.tables import identifier

UNDATED = "undated"
"""Stands for the month of a row that gives only its year."""


def date_column(kind: FileKind) -> str | None:
    return next((column.name for column in kind.columns if column.type == "date"), None)


def month_sql(kind: FileKind) -> str | None:
    """SQL for a month such as `2024-02`, or None where the kind's rows have none. A quarter goes by its first."""
    names = {column.name for column in kind.columns}
    if not kind.scope:
        return None
    if day := date_column(kind):
        return f"strftime({identifier(day)}, '%Y-%m')"
    if {"year", "month"} <= names:
        return "printf('%04d-%02d', year, month)"
    if {"year", "quarter"} <= names:
        return "printf('%04d-%02d', year, quarter::bigint * 3 - 2)"
    return None


def month_or_undated(kind: FileKind) -> str:
    return f"coalesce({month_sql(kind) or 'null'}, '{UNDATED}')"


def time_sql(kind: FileKind) -> str:
    """SQL for the finest time that the kind has, as text that sorts: a day, a month, a year or null."""
    if day := date_column(kind):
        return f"{identifier(day)}::varchar"
    has_year = any(column.name == "year" for column in kind.columns)
    return month_sql(kind) or ("year::varchar" if has_year else "null::varchar")


def months_from(first: str, last: str) -> list[str]:
    start, end = (int(month[:-3]) * 12 + int(month[-2:]) - 1 for month in (first, last))
    return [f"{number // 12:04}-{number % 12 + 1:02}" for number in range(start, end + 1)]
