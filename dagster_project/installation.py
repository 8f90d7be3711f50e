"""Work that is the same for every workspace, done once for an installation and kept in the user's cache."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from analysis.user_cache import writable_cache
from warehouse import checksums
from warehouse.atomic import new_folder, remove_drafts, write_text
from warehouse.discovery import folder_of
from warehouse.workspace import Workspace

_CHECKSUM = "checksum.txt"
_OWNER = "installed_at.txt"


def made_once(workspace: Workspace, name: str, depends_on: str, fill: Callable[[Path], None]) -> Path:
    """A folder that `fill` filled, and fills again if it is damaged or the text `depends_on` changes."""
    home = _home(workspace)
    folder = home / f"{name}-{checksums.of_text(depends_on)[:16]}"
    if folder.is_dir():
        if _is_whole(folder):
            return folder / "files"
        shutil.rmtree(folder)
    _tidy(home, name, folder)
    with new_folder(folder) as draft:
        (draft / "files").mkdir()
        fill(draft / "files")
        (draft / _CHECKSUM).write_text(_checksum(draft), encoding="utf-8")
    return folder / "files"


def _home(workspace: Workspace) -> Path:
    installed_at = str(folder_of("dagster_project"))
    cache = writable_cache() or workspace.cache
    # Colleagues who share a cache may not read each other's files.
    user = os.getuid() if hasattr(os, "getuid") else ""
    home = cache / f"installation-{checksums.of_text(f'{installed_at} {user}')[:16]}"
    if not (home / _OWNER).exists():
        write_text(home / _OWNER, installed_at)
    return home


def _checksum(folder: Path) -> str:
    return checksums.of_files(folder / "files", ["**/*"])


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / _CHECKSUM).read_bytes() == _checksum(folder).encode()
    except FileNotFoundError:
        return False


def _tidy(home: Path, name: str, current: Path) -> None:
    """Removes what earlier versions, killed commands and deleted installations left."""
    remove_drafts(home, older_than_seconds=3600)
    for outdated in set(home.glob(f"{name}-*")) - {current}:
        shutil.rmtree(outdated, ignore_errors=True)
    for owner in home.parent.glob(f"installation-*/{_OWNER}"):
        with suppress(OSError, ValueError):
            if not Path(owner.read_text(encoding="utf-8")).exists():
                shutil.rmtree(owner.parent)
