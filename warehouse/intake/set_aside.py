"""Rows that a load did not accept: recorded, written out to be fixed, and known again when they return."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from warehouse.atomic import write_text
from warehouse.errors import Refused
from warehouse.intake.step import Incoming
from warehouse.intake.storing import registered
from warehouse.reading.conventions import Conventions
from warehouse.reading.headers import SET_ASIDE_HEADERS, Layout
from warehouse.reading.sheet import Batch, Sheet, counted, shown
from warehouse.workspace import Workspace

FORMULA = r"'*\s*[-=+@\t]"
"""A spreadsheet would run a cell that begins so. An apostrophe before it keeps it text."""
ROWS_SHOWN = 10
RECORDED = pa.schema(
    {"line": pa.int64(), "year": pa.int32(), "cells": pa.list_(pa.string())}
    | dict.fromkeys(("reason", "detail", "partition", "month", "row_id"), pa.string())
)


@dataclass(frozen=True)
class Origin:
    """The file that a set-aside file came from."""

    conventions: Conventions
    synthetic: bool
    label: str | None
    layout: str
    uncompared: tuple[str, ...]


def origin_of(con: DuckDBPyConnection, sheet: Sheet, layout: Layout) -> Origin | None:
    if layout.fixes is None:
        return None
    tags = {
        text.strip().split("-")[0]
        for batch in sheet.batches()
        for text in batch.columns[layout.fixes].to_pylist()
    }
    found = con.execute(
        "select day_first, decimal_comma, synthetic, label, layout, uncompared from ledger.files "
        "where list_contains(?::varchar[], tag) qualify file_id = max(file_id) over (partition by tag)",
        [sorted(tags)],
    ).fetchall()
    origins = {
        Origin(
            Conventions(frozenset(days), frozenset(commas)), synthetic, label, name, tuple(uncompared or ())
        )
        for days, commas, synthetic, label, name, uncompared in found
    }
    if len(origins) > 1:
        raise Refused(
            f"{sheet.name} joins rows set aside from files that were read differently. Load each on its own."
        )
    return origins.pop() if origins else None


def record(
    con: DuckDBPyConnection, incoming: Incoming, layout: Layout, batch: Batch, rejected: pa.Table
) -> None:
    positions = batch.lines.to_numpy().searchsorted(rejected["line"].to_numpy())
    written = zip(*(column.take(positions).to_pylist() for column in batch.columns), strict=True)
    rows = [row | {"cells": cells} for row, cells in zip(rejected.to_pylist(), written, strict=True)]
    rows += [vars(row).copy() for row in batch.misshapen]
    if not rows:
        return
    for row in rows:
        earlier = [cell.strip() for at, cell in enumerate(row["cells"]) if at == layout.fixes]
        row["row_id"] = "".join(earlier) or f"{incoming.tag}-{row['line']}"
        row["cells"] = [cell for at, cell in enumerate(row["cells"]) if at not in layout.bookkeeping]
    with registered(con, "rejected", pa.Table.from_pylist(rows, RECORDED)):
        con.execute(
            "insert into raw.set_aside_loaded by name "
            "select *, ? as load_id, ? as file_id, ? as kind, true as in_force from rejected order by line",
            [incoming.step.load_id, incoming.file_id, incoming.kind.name],
        ).fetchall()


def refuse_if_too_many(
    con: DuckDBPyConnection, incoming: Incoming, read: int, bad: int, corrections: bool
) -> None:
    """Corrections may be made a few at a time, so a set-aside file is refused only if no row is mended."""
    limit = incoming.step.settings.max_set_aside_share
    if not bad:
        return
    if incoming.kind.strict:
        remedy = "Every row of this kind of file must be right. Correct it and load it again."
    elif corrections and bad == read:
        remedy = "None of its rows has been corrected. Correct them and load it again."
    elif not corrections and bad / read > limit:
        remedy = (
            f"The limit is {limit * 100:g}%. Correct the file, or raise max_set_aside_share under [intake] "
            "in bottomfish.toml to load the other rows."
        )
    else:
        return
    raise Refused(
        f"{incoming.sheet.name}: {bad:,} of {counted(read, 'row')} ({bad / read:.1%}) would be set aside.\n"
        + "\n".join([*reasons(con, incoming.file_id), remedy])
    )


def reasons(con: DuckDBPyConnection, file_id: int) -> list[str]:
    """A line of text for each reason, with its first rows."""
    found = con.execute(
        f"select reason, count(*), min(line, {ROWS_SHOWN}), arg_min(detail, line) from raw.set_aside_loaded "
        "where file_id = ? group by reason order by min(line)",
        [file_id],
    ).fetchall()
    return [
        f"  line {lines[0]}: {reason}"
        + (f" ({shown(detail)})" if detail else "")
        + (f"; also line{'s' * (count > 2)} {', '.join(map(str, lines[1:]))}" if count > 1 else "")
        + (f" and {count - ROWS_SHOWN:,} more" if count > ROWS_SHOWN else "")
        for reason, count, lines, detail in found
    ]


def file_name(file_id: int, name: str, tag: str) -> str:
    safe = re.sub(r"[^A-Za-z0-9]+", "_", Path(name).stem if "[" not in name else name).strip("_")[:60]
    return f"{file_id}_{safe}_{tag[:7]}.csv"


def write_files(con: DuckDBPyConnection, workspace: Workspace) -> None:
    """A file that exists is left alone, since someone may be correcting it."""
    files = con.execute(
        "select file_id, name, tag, header from ledger.files where file_id in (select file_id from raw.set_aside)"
    ).fetchall()
    for file_id, name, tag, header in files:
        path = workspace.set_aside / file_name(file_id, name, tag)
        if path.exists():
            continue
        rows = con.execute(
            "select row_id, line, reason, cells from raw.set_aside where file_id = ? order by line", [file_id]
        ).fetchall()
        # The byte-order mark makes Excel read UTF-8.
        text = io.StringIO()
        text.write("\ufeff")
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(map(_guarded, [*SET_ASIDE_HEADERS, *header]))
        writer.writerows(
            map(_guarded, [row_id, name, str(line), reason, *cells]) for row_id, line, reason, cells in rows
        )
        write_text(path, text.getvalue())


def _guarded(cell: str) -> str:
    return f"'{cell}" if re.match(FORMULA, cell) and not re.fullmatch(r"-?[\d.,]+", cell) else cell


def unguarded(column: pa.Array) -> pa.Array:
    return pc.replace_substring_regex(column, f"^'({FORMULA})", r"\1")
