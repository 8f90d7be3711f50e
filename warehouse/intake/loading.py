"""Carries out a request to load files or to correct what is loaded: all of it, or none."""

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
from warehouse.intake import archive, naming, undoing
from warehouse.intake.deciding import decided
from warehouse.intake.ledger import File
from warehouse.intake.performing import perform
from warehouse.intake.repeats import already_loaded
from warehouse.intake.step import STEP_FORMAT, Step
from warehouse.load_request import LoadOutcome, LoadRequest
from warehouse.reading.headers import plain
from warehouse.reading.sheet import shown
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
        step = Step(format=STEP_FORMAT, load_id=load_id, at=now, reason=_one_line(request.reason))
        passed_over: list[str] = []
        paths: dict[str, str] = {}
        if request.action == "ingest":
            superseded = [file for name in request.in_place_of for file in naming.named_files(con, name)]
            request = _as_before(con, request, superseded)
            wanted, passed_over, paths = _new_files(con, request, superseded, Path(folder), settings)
            if not wanted:
                return LoadOutcome(messages=tuple(passed_over))
            step, sources = _loading(step, request, wanted, superseded, settings), [one for one, _ in wanted]
        else:
            step, sources = decided(con, request, step, Path(folder))
        outcome = perform(con, step, sources, Path(folder), progress, paths)
        if not request.dry_run:
            for source in {source.checksum: source for source in sources}.values():
                archive.keep(source, workspace)
    return replace(outcome, messages=(*passed_over, *outcome.messages))


def _one_line(reason: str | None) -> str | None:
    return shown(" ".join((reason or "").split()), 2_000) or None


def _as_before(con: DuckDBPyConnection, request: LoadRequest, superseded: list[File]) -> LoadRequest:
    """A file in place of another has that one's kind, dataset and territory, unless it is given its own."""
    if request.replace and superseded:
        raise Refused(
            "--replace supersedes months, and --in-place-of one file and nothing else. Give one of them."
        )
    before: dict[str, set[str | None]] = {"kind": set(), "dataset": set(), "territory": set()}
    for file in superseded:
        kind, header = all_kinds()[file.kind], set(map(plain, file.header))
        before["kind"].add(undoing.standing_step(con, file.load_id).kind)
        for name, applies in (("dataset", "dataset" in kind.scope), ("territory", bool(kind.territories))):
            if applies:
                before[name].add(None if name in header else file.label)
    if len(before["dataset"]) > 1 and request.dataset is None:
        raise Refused(
            f"{', '.join(file.name for file in superseded)} are of several datasets. Put each table in place of its "
            "own, or name one dataset with --dataset."
        )
    kind_name, dataset, territory = (values.pop() if len(values) == 1 else None for values in before.values())
    return replace(
        request,
        kind=request.kind or kind_name,
        dataset=request.dataset or dataset,
        territory=request.territory or territory,
    )


def _loading(
    step: Step,
    request: LoadRequest,
    wanted: list[tuple[Source, str | None]],
    superseded: list[File],
    settings: Settings,
) -> Step:
    return Step(
        format=step.format,
        load_id=step.load_id,
        at=step.at,
        reason=step.reason,
        files=tuple((source.name, source.checksum) for source, _ in wanted),
        kind=request.kind,
        replace=request.replace,
        replace_rows=request.replace_rows,
        in_place_of=tuple(sorted({file.file_id for file in superseded})),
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


def _new_files(
    con: DuckDBPyConnection, request: LoadRequest, superseded: list[File], folder: Path, settings: Settings
) -> tuple[list[tuple[Source, str | None]], list[str], dict[str, str]]:
    """Copies of the files that need loading, each with its dataset; why the others do not; and paths by checksum."""
    sources: dict[tuple[str, str | None], Source] = {}
    passed_over: list[str] = []
    paths: dict[str, str] = {}
    datasets: list[str | None] = [*request.datasets] or [request.dataset for _ in request.files]
    for file, dataset in zip(request.files, datasets, strict=True):
        source = take_copy(Path(file), folder, settings)
        paths.setdefault(source.checksum, file)
        first = sources.setdefault((source.checksum, dataset), source)
        if first is not source:
            passed_over.append(f"{source.name} is the same as {first.name}, and counts once.")
    reasons = {
        key: already_loaded(con, source, paths[source.checksum], request, key[1], superseded)
        for key, source in sources.items()
    }
    # Files that supersede something together are all needed for it, even one that is unchanged.
    if (request.replace or superseded) and not request.datasets and not all(reasons.values()):
        reasons = {}
    wanted = [(source, key[1]) for key, source in sources.items() if not reasons.get(key)]
    return wanted, [*passed_over, *(reason for reason in reasons.values() if reason)], paths
