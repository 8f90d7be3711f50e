"""The folder for work that is done once for a user, and not for each workspace."""

import os
import tempfile
from pathlib import Path


def writable_cache(fallback: Path | None = None) -> Path | None:
    """The user's cache folder or, where that cannot be written, `fallback`. None if neither can."""
    for folder in filter(None, (_user_cache(), fallback)):
        try:
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryFile(dir=folder):
                return folder
        except OSError:
            continue
    return None


def _user_cache() -> Path | None:
    if named := os.environ.get("BOTTOMFISH_CACHE"):
        return Path(named).absolute()
    try:
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "bottomfish"
    except RuntimeError:  # An account without a home folder.
        return None
