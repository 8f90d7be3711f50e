"""archive/ keeps every loaded file unchanged, named by its SHA-256."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from warehouse.atomic import move_into_place
from warehouse.config.sections.intake import Settings
from warehouse.errors import Busy, Refused
from warehouse.intake.sheet import shown
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class Source:
    """Bytes that no longer change, and the name that they came under."""

    name: str
    checksum: str
    path: Path


def take_copy(path: Path, folder: Path, settings: Settings) -> Source:
    """Only the copy is read afterwards, so what is loaded is what is archived."""
    name = shown(path.name, 255)
    if not path.is_file():
        problem = "is not a file" if path.exists() else "does not exist"
        raise Refused(f"{shown(str(path), 500)} {problem}. Name the files to load.")
    try:
        file = path.open("rb")
    except PermissionError as error:
        raise Refused(
            f"{name} may not be read. Close it in other programs, or check its permissions."
        ) from error
    digest, draft = hashlib.sha256(), folder / "copy.part"
    with file, draft.open("wb") as copy:
        before = os.fstat(file.fileno())
        if before.st_size > settings.max_file_mb * 10**6:
            raise Refused(
                f"{name} is larger than {settings.max_file_mb:,} MB. "
                "Split it, or raise max_file_mb under [intake] in bottomfish.toml."
            )
        while copy.tell() <= before.st_size and (chunk := file.read(1 << 20)):
            digest.update(chunk)
            copy.write(chunk)
        after = os.fstat(file.fileno())
        if (copy.tell(), after.st_size, after.st_mtime_ns) != (
            before.st_size,
            before.st_size,
            before.st_mtime_ns,
        ):
            raise Busy(f"{name} changed while it was being read. Load it again once it is complete.")
    return Source(name, digest.hexdigest(), draft.replace(folder / digest.hexdigest()))


def keep(source: Source, workspace: Workspace) -> None:
    workspace.archive.mkdir(exist_ok=True)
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
