"""Puts files and folders in place whole or not at all."""

import os
import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from warehouse.permissions import copy_access, make_folder, share


def move_into_place(source: Path, target: Path) -> None:
    """Rename a finished file or folder, once its bytes are on the disk. A file keeps the access of the one it replaces."""
    make_ready(source, target)
    rename(source, target)


def make_ready(source: Path, target: Path) -> None:
    for path in source.rglob("*") if source.is_dir() else [source]:
        if path.is_file():
            with path.open("rb+") as file:
                os.fsync(file.fileno())
    if target.is_file():
        copy_access(target, source)
    else:
        share(source, target.parent)


def rename(source: Path, target: Path) -> None:
    source.replace(target)
    if os.name == "posix":
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def write_text(path: Path, text: str) -> None:
    make_folder(path.parent)
    draft = _draft_of(path)
    try:
        draft.write_text(text, encoding="utf-8")
        move_into_place(draft, path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """A draft that becomes `path` when the block ends. If another process made `path` first, that one stays."""
    draft = _draft_of(path)
    make_folder(draft)
    try:
        yield draft
        try:
            move_into_place(draft, path)
        except OSError:
            if not path.is_dir():
                raise
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def empty_private_folder(path: Path) -> None:
    """Make it anew, for this user alone. One that a colleague's killed command left is put aside for them to remove."""
    shutil.rmtree(path, ignore_errors=True)
    if path.exists():
        path.rename(_draft_of(path))
    path.mkdir(mode=0o700)


def remove_drafts(folder: Path, *, older_than_seconds: float = 0) -> None:
    """Removes what killed processes left half-written. Without an age, the caller must be the folder's only writer."""
    for draft in folder.glob(".*.????????.part"):
        with suppress(OSError):
            if older_than_seconds and time.time() - draft.stat().st_mtime < older_than_seconds:
                continue
            if draft.is_dir():
                shutil.rmtree(draft)
            else:
                draft.unlink()


def _draft_of(path: Path) -> Path:
    return path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.part")
