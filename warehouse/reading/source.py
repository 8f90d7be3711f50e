"""A private copy of a file, which cannot change while it is read."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from warehouse.config.sections.intake import Settings
from warehouse.errors import Busy, Refused
from warehouse.reading.sheet import shown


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
