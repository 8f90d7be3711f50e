"""Whether bytes that were loaded before need loading again."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import all_kinds
from warehouse.intake import ledger, remedies
from warehouse.intake.ledger import File
from warehouse.intake.months import month_sql
from warehouse.intake.schema import LIVE_ROW, loaded_table
from warehouse.intake.series import mapped_alike
from warehouse.kinds.records import RECORDS
from warehouse.load_request import LoadRequest
from warehouse.reading.source import Source


def already_loaded(
    con: DuckDBPyConnection,
    source: Source,
    path: str,
    request: LoadRequest,
    dataset: str | None,
    in_place_of: list[File],
) -> str | None:
    """Why these bytes need no loading, if they do not."""
    same = [
        file
        for file in ledger.files(con)
        if file.checksum == source.checksum
        and file.undone_by is None
        and _asked_the_same(request, dataset, file)
    ]
    if not same:
        return None
    last = same[-1]
    tables = [file for file in same if file.load_id == last.load_id]
    if dataset in request.series_maps and not mapped_alike(
        con, last.load_id, dataset, request.series_maps[dataset]
    ):
        return None
    if (
        request.synthetic
        and con.execute("from ledger.files where file_id = ? and not synthetic", [last.file_id]).fetchall()
    ):
        raise Refused(
            f"{source.name} was loaded as real data in load {last.load_id}. To mark it synthetic, first run "
            f"{remedies.undo(con, *tables)}."
        )
    superseded = any(_is_superseded(con, file) for file in tables)
    if any(file not in same for file in in_place_of):
        return None
    if in_place_of and superseded:
        return None
    if (request.replace or request.replace_rows) and (
        superseded or any(_has_rivals(con, file, bool(request.datasets)) for file in tables)
    ):
        return None
    renamed = not last.name.startswith(source.name)
    message = f"{source.name} is already loaded (load {last.load_id}{f', as {last.name}' if renamed else ''})"
    if undone := [
        file
        for file in ledger.files(con)
        if file.undone_by and (file.load_id, file.checksum) == (last.load_id, last.checksum)
    ]:
        return (
            f"{message}, but for {undone[0].name}. `bottomfish undo {undone[0].undone_by}` brings that back."
        )
    if superseded:
        return f"{message}, and has since been replaced. {_way_back(con, path, request, last)}"
    if "dataset" in all_kinds()[last.kind].scope and renamed and not dataset:
        return f"{message}, in the dataset {last.label}. To load it under another name too, give --dataset."
    return f"{message}."


def _asked_the_same(request: LoadRequest, dataset: str | None, file: File) -> bool:
    kind = all_kinds()[file.kind]
    asked = dataset if "dataset" in kind.scope else request.territory if kind.territories else None
    if asked and kind is RECORDS:
        asked = asked.lower()
    return request.kind in (None, file.kind) and asked in (None, file.label)


def _is_superseded(con: DuckDBPyConnection, file: File) -> bool:
    table = loaded_table(all_kinds()[file.kind])
    found = con.execute(
        f"select 1 from {table} where file_id = ? and superseded_by is not null limit 1", [file.file_id]
    )
    return bool(found.fetchall())


def _has_rivals(con: DuckDBPyConnection, file: File, whole_dataset: bool) -> bool:
    """Whether another load has rows that this file, given with `--replace`, would supersede."""
    kind = all_kinds()[file.kind]
    table, month = loaded_table(kind), month_sql(kind) or "null::varchar"
    part = "dataset" if whole_dataset else '"partition"'
    found = con.execute(
        f"""select 1 from {table} join (
            select {part}, min({month}) as first, max({month}) as last from {table} where file_id = $file group by all
        ) using ({part})
        where {LIVE_ROW} and fixes is null and coalesce({month} between first and last, true)
            and file_id not in (select file_id from ledger.files where load_id = $load) limit 1""",
        {"file": file.file_id, "load": file.load_id},
    )
    return bool(found.fetchall())


def _way_back(con: DuckDBPyConnection, path: str, request: LoadRequest, file: File) -> str:
    kind = all_kinds()[file.kind]
    options = ["--kind", request.kind] if request.kind else []
    if file.label and ", " not in file.label:
        options += ["--dataset" if "dataset" in kind.scope else "--territory", file.label]
    if request.synthetic:
        options.append("--synthetic")
    return (
        f"To go back to it, {remedies.command('ingest', path, '--replace', *options)} supersedes whatever any file "
        "has given for its months or years. Add --dry-run to see those rows first."
    )
