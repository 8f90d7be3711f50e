"""The commands that messages recommend, written so that they can be run as they stand."""

from __future__ import annotations

import shlex
from collections import defaultdict
from collections.abc import Iterable, Sequence

from duckdb import DuckDBPyConnection

from warehouse.file_kind import all_kinds
from warehouse.intake import ledger
from warehouse.intake.schema import LIVE_ROW, loaded_table, series_sql
from warehouse.intake.step import Incoming, RowName

RANGES_SHOWN = 10


def command(*words: str | int) -> str:
    return f"`bottomfish {shlex.join(map(str, words))}`"


def ingest(con: DuckDBPyConnection, incoming: Incoming, *options: str, dataset: str | None = None) -> str:
    """Loads the same file again, as it was asked for, with these options."""
    step = incoming.step
    given = {"--kind": step.kind, "--dataset": dataset or incoming.dataset, "--territory": step.territory}
    words = [word for option, value in given.items() if value for word in (option, value)]
    if step.synthetic:
        words.append("--synthetic")
    for old in ledger.files(con, step.in_place_of):
        if old.kind == incoming.kind.name:
            words += ["--in-place-of", ledger.handle(con, old)]
    return command("ingest", incoming.path, *options, *words)


def withdraw(
    con: DuckDBPyConnection, file: ledger.File, rows: Sequence[RowName], reason: str, numbered: bool = False
) -> str:
    """Withdraws these rows and no others. A line of a wide file holds several series, which may need a command each."""
    kind, lines = all_kinds()[file.kind], sorted({line for line, _ in rows})
    on_these_lines = con.execute(
        f"select line, {series_sql(kind)} from {loaded_table(kind)} "
        f"where file_id = ? and {LIVE_ROW} and line in (select unnest(?::integer[]))",
        [file.file_id, lines],
    ).fetchall()
    by_series: dict[tuple[str, ...], list[int]] = defaultdict(list)
    whole_lines = set(on_these_lines) <= set(rows)
    for line, series in rows:
        by_series[() if whole_lines else ("--where", f"series={series}")].append(line)
    name = ledger.handle(con, file, numbered)
    return " and ".join(
        command("withdraw", name, "--line", ",".join(_ranges(own)), *where, "--reason", reason)
        for where, own in by_series.items()
    )


def line_ranges(lines: Iterable[int], cut: bool = False) -> str:
    """Such as `lines 4, 7-9`. `cut` says that there are more."""
    ranges = _ranges(lines)
    more = " and more" if cut or ranges[RANGES_SHOWN:] else ""
    one = len(ranges) == 1 and ranges[0].isdigit()
    return f"{'line' if one else 'lines'} {', '.join(ranges[:RANGES_SHOWN])}{more}"


def _ranges(lines: Iterable[int]) -> list[str]:
    every = set(lines)
    starts = sorted(line for line in every if line - 1 not in every)
    ends = sorted(line for line in every if line + 1 not in every)
    return [str(a) if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True)]


def undo(con: DuckDBPyConnection, *files: ledger.File) -> str:
    """Undoes these files of one load, and no others."""
    load_id = files[0].load_id
    whole = all(file in files for file in ledger.files(con) if file.load_id == load_id)
    named = [word for file in files for word in ("--file", ledger.handle(con, file))]
    return command("undo", load_id, *(() if whole else named))
