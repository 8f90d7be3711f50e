"""Checksums that decide what is stale. Timestamps never do."""

import hashlib
from collections.abc import Iterable
from pathlib import Path


def of_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def of_files(root: Path, patterns: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for path in sorted({path for pattern in patterns for path in root.glob(pattern) if path.is_file()}):
        digest.update(path.relative_to(root).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()
