"""Carries out a request to load files or to undo a load: all of it, or none."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from warehouse.config.read import section
from warehouse.config.sections.intake import Settings
from warehouse.errors import Refused
from warehouse.file_kind import all_kinds
from warehouse.intake import archive
from warehouse.intake.in_force import LIVE
from warehouse.intake.performing import perform
from warehouse.intake.series import mapped_alike
from warehouse.intake.step import STEP_FORMAT, Step
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.load_request import LoadOutcome, LoadRequest
from warehouse.reading.source import Source, take_copy
from warehouse.series_map import SeriesMap
from warehouse.workspace import Workspace


def apply_request(
    con: DuckDBPyConnection, workspace: Workspace, request: LoadRequest, progress: Callable[[str], None]
) -> LoadOutcome:
    """`con` is the writer's private database. Unless this is a dry run, the files go into archive/."""
    settings = section(workspace, Settings)
    [(load_id,)] = con.execute("select coalesce(max(load_id), 0) + 1 from ledger.loads").fetchall()
    now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
    workspace.build.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=workspace.build) as folder:
        if request.undo is not None:
            step = Step(format=STEP_FORMAT, load_id=load_id, at=now, undo=request.undo)
            return perform(con, step, [], Path(folder), progress)
        wanted, passed_over = _new_files(con, request, Path(folder), settings)
        if not wanted:
            return LoadOutcome(messages=tuple(passed_over))
        sources = [source for source, _ in wanted]
        step = Step(
            format=STEP_FORMAT,
            load_id=load_id,
            at=now,
            files=tuple((source.name, source.checksum) for source in sources),
            kind=request.kind,
            replace=request.replace,
            synthetic=request.synthetic,
            dataset=request.dataset,
            datasets=tuple(dataset for _, dataset in wanted if dataset and request.datasets),
            series_maps={
                dataset: SeriesMap.model_validate_json(request.series_maps[dataset])
                for _, dataset in wanted
                if dataset in request.series_maps
            },
            territory=request.territory,
            settings=settings,
        )
        outcome = perform(con, step, sources, Path(folder), progress)
        if not request.dry_run:
            for source in {source.checksum: source for source in sources}.values():
                archive.keep(source, workspace)
    return replace(outcome, messages=(*passed_over, *outcome.messages))


def _new_files(
    con: DuckDBPyConnection, request: LoadRequest, folder: Path, settings: Settings
) -> tuple[list[tuple[Source, str | None]], list[str]]:
    """Copies of the files that need loading, each with its dataset, and why the others do not."""
    sources: dict[tuple[str, str | None], Source] = {}
    passed_over: list[str] = []
    datasets: list[str | None] = [*request.datasets] or [request.dataset for _ in request.files]
    for file, dataset in zip(request.files, datasets, strict=True):
        source = take_copy(Path(file), folder, settings)
        first = sources.setdefault((source.checksum, dataset), source)
        if first is not source:
            passed_over.append(f"{source.name} is the same as {first.name}, and counts once.")
    reasons = {key: _already_loaded(con, source, request, key[1]) for key, source in sources.items()}
    # Files that replace a year together are all needed for it, even one that is unchanged.
    if request.replace and not request.datasets and not all(reasons.values()):
        reasons = {}
    wanted = [(source, key[1]) for key, source in sources.items() if not reasons.get(key)]
    return wanted, [*passed_over, *(reason for reason in reasons.values() if reason)]


def _already_loaded(
    con: DuckDBPyConnection, source: Source, request: LoadRequest, dataset: str | None
) -> str | None:
    """Why these bytes need no loading, if they do not."""
    earlier = con.execute(
        f"""with live as {LIVE}
        select load_id, name, f.kind, label, f.synthetic,
            exists (
                from ledger.file_partitions as p anti join live using (file_id, "partition")
                where p.file_id = f.file_id
            ) as superseded,
            exists (
                from live as own join live as other using (kind, "partition")
                where own.file_id = f.file_id and other.load_id <> f.load_id and not other.corrections
            ) or exists (from raw.annual_series as s where dataset = ? and s.file_id <> f.file_id) as shares
        from ledger.files as f join ledger.loads using (load_id)
        where checksum = ? and undone_by is null order by file_id desc""",
        [dataset if request.datasets else None, source.checksum],
    ).fetchall()
    same = [row for row in earlier if _asked_the_same(request, dataset, row[2], row[3])]
    if not same:
        return None
    load_id, name, kind, label, synthetic, *_ = same[0]
    if dataset in request.series_maps and not mapped_alike(
        con, load_id, dataset, request.series_maps[dataset]
    ):
        return None
    superseded, shares = (any(row[at] for row in same if row[0] == load_id) for at in (5, 6))
    if request.synthetic and not synthetic:
        raise Refused(
            f"{source.name} was loaded as real data in load {load_id}. Undo that load to mark it synthetic."
        )
    if request.replace and (superseded or shares):
        return None
    renamed = not name.startswith(source.name)
    message = f"{source.name} is already loaded (load {load_id}{f', as {name}' if renamed else ''})"
    if superseded:
        return f"{message}, and has since been replaced. To go back to it, load it with --replace."
    if kind == ANNUAL_SERIES.name and renamed and not dataset:
        return f"{message}, in the dataset {label}. To load it under another name too, give --dataset."
    return f"{message}."


def _asked_the_same(request: LoadRequest, dataset: str | None, kind: str, label: str | None) -> bool:
    territory = request.territory if all_kinds()[kind].territories else None
    asked = dataset if kind == ANNUAL_SERIES.name else territory
    return request.kind in (None, kind) and asked in (None, label)
