"""The files in inbox/: which wait, and where they go once loaded or refused."""

import shlex
from datetime import UTC, datetime
from pathlib import Path

from warehouse.atomic import write_text
from warehouse.workspace import Workspace

# What copying tools, browsers and spreadsheets call a file that is not finished.
_UNFINISHED_ENDINGS = (".part", ".partial", ".tmp", ".temp", ".crdownload", ".filepart", ".download", "~")
_REASON = ".reason.txt"


def waiting_files(workspace: Workspace) -> list[Path]:
    return [
        path
        for path in sorted(workspace.inbox.glob("*"))
        if path.is_file()
        and not path.name.startswith((".", "~"))
        and not path.name.lower().endswith(_UNFINISHED_ENDINGS)
    ]


def refused_files(workspace: Workspace) -> list[Path]:
    return [
        path for path in sorted((workspace.inbox / "refused").glob("*")) if not path.name.endswith(_REASON)
    ]


def stamp(path: Path) -> str | None:
    """Changes while a file is being written. None once it is gone."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"


def move_loaded(path: Path, summary: str) -> None:
    _move(path, "loaded", ".summary.txt", summary)


def move_refused(path: Path, reason: str) -> None:
    _move(path, "refused", _REASON, reason)


def _move(path: Path, folder: str, ending: str, text: str) -> None:
    target = path.parent / folder / path.name
    if target.exists():
        target = target.with_name(f"{datetime.now(UTC):%Y%m%dT%H%M%S%f}-{path.name}")
    # A command that the text recommends must find the file where it will be.
    text = text.replace(f"ingest {shlex.quote(str(path))}", f"ingest {shlex.quote(str(target))}")
    write_text(target.with_name(target.name + ending), text + "\n")
    path.rename(target)
