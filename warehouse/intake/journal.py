"""archive/loads/ holds each load, correction and undo as a small file, from which the warehouse can be made again."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from pathlib import Path

from duckdb import DuckDBPyConnection
from pydantic import ValidationError

from warehouse.atomic import write_text
from warehouse.errors import Refused
from warehouse.intake import archive, set_aside
from warehouse.intake.performing import perform
from warehouse.intake.step import Step
from warehouse.load_request import LoadOutcome
from warehouse.workspace import Workspace


def sync(con: DuckDBPyConnection, workspace: Workspace) -> None:
    """Write what the published ledger has and the folders lack: journal entries and set-aside files."""
    for load_id, text in con.execute("select load_id, journal from ledger.loads order by load_id").fetchall():
        path = _entry(workspace, load_id)
        if path.exists() and path.read_bytes().replace(b"\r", b"") != text.encode():
            _abandon_from(workspace, path)
        if not path.exists():
            write_text(path, text)
    set_aside.write_files(con, workspace)


def replay(con: DuckDBPyConnection, workspace: Workspace, progress: Callable[[str], None]) -> LoadOutcome:
    """Perform every step again on an empty database."""
    steps = [_step(workspace, number) for number in range(1, _last(workspace) + 1)]
    progress("Checking the archive")
    sources = {file: archive.archived(workspace, *file) for step in steps for file in step.files}
    changed: set[str] = set()
    workspace.build.mkdir(parents=True, exist_ok=True)
    for step in steps:
        progress(f"Repeating load {step.load_id} of {len(steps)}")
        with tempfile.TemporaryDirectory(dir=workspace.build) as folder:
            files = [sources[file] for file in step.files]
            changed |= perform(con, step, files, Path(folder), lambda message: None).changed_tables
        # An earlier release wrote fewer keys, and `sync` must find its entry unchanged.
        text = _entry(workspace, step.load_id).read_text(encoding="utf-8")
        con.execute("update ledger.loads set journal = ? where load_id = ?", [text, step.load_id]).fetchall()
    return LoadOutcome(
        frozenset(changed), len(steps) or None, (f"Loads and undos repeated from archive/: {len(steps)}.",)
    )


def _entry(workspace: Workspace, load_id: int) -> Path:
    return workspace.archive / "loads" / f"{load_id:06}.json"


def _entries(workspace: Workspace) -> list[Path]:
    return sorted(_entry(workspace, 0).parent.glob("[0-9]" * 6 + ".json"))


def _last(workspace: Workspace) -> int:
    return max((int(path.stem) for path in _entries(workspace)), default=0)


def _step(workspace: Workspace, load_id: int) -> Step:
    path = _entry(workspace, load_id)
    try:
        return Step.model_validate_json(path.read_bytes())
    except (FileNotFoundError, ValidationError) as error:
        raise Refused(
            f"archive/loads/{path.name} is {'damaged' if path.exists() else 'missing'}, so load {load_id} cannot "
            "be repeated. Restore it from a backup."
        ) from error


def _abandon_from(workspace: Workspace, first: Path) -> None:
    """The database was put back to an older copy and has gone its own way. The old entries are kept apart."""
    folder = Path(tempfile.mkdtemp(prefix="abandoned-", dir=first.parent))
    for path in reversed(_entries(workspace)):
        if path >= first:
            path.replace(folder / path.name)
