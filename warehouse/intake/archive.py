"""archive/ keeps every loaded file unchanged, named by its SHA-256."""

from __future__ import annotations

import hashlib
from pathlib import Path

from warehouse.atomic import move_into_place
from warehouse.errors import Refused
from warehouse.permissions import make_folder
from warehouse.reading.source import Source
from warehouse.workspace import Workspace


def keep(source: Source, workspace: Workspace) -> None:
    make_folder(workspace.archive)
    move_into_place(source.path, workspace.archive / source.checksum)


def archived(workspace: Workspace, name: str, checksum: str) -> Source:
    path = workspace.archive / checksum
    if not _is_intact(path):
        raise Refused(
            f"archive/{checksum}, which was loaded as {name}, is {'damaged' if path.exists() else 'missing'}. "
            "Restore it from a backup, or copy the original file there under that name."
        )
    return Source(name, checksum, path)


def _is_intact(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == path.name
