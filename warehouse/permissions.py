"""Who may use what we write: a replaced file keeps its access, and a shared folder's new entries are shared too."""

import os
import shutil
import stat
from contextlib import suppress
from pathlib import Path

from warehouse.errors import Refused


def share(path: Path, destination: Path | None = None) -> None:
    """Where the folder's group may write, give that group the owner's rights over this entry and all within it.

    Neither a user's umask nor a missing setgid bit then shuts a colleague out. The folder is the one that holds the
    entry, or the `destination` that is about to.
    """
    folder = (destination or path.parent).stat()
    if os.name != "posix" or not folder.st_mode & stat.S_IWGRP or folder.st_mode & stat.S_ISVTX:
        return
    for entry in (path, *(path.rglob("*") if path.is_dir() else ())):
        # A colleague's entry is not ours to change, and was shared when it was made.
        with suppress(PermissionError, FileNotFoundError):
            os.chown(entry, -1, folder.st_gid)
            mode = stat.S_IMODE(entry.stat().st_mode)
            entry.chmod(mode | (mode & stat.S_IRWXU) >> 3)


def make_folder(path: Path) -> Path:
    if not path.is_dir():
        make_folder(path.parent)
        path.mkdir(exist_ok=True)
        share(path)
    return path


def make_file(path: Path) -> Path:
    """For a file that is written in place, such as a lock or a log."""
    if not path.exists():
        make_folder(path.parent)
        path.touch()
        share(path)
    return path


def copy_access(old: Path, new: Path) -> None:
    """The mode, group and access list of `old`; and its owner, where this user may give a file away."""
    if os.name != "posix":
        return
    before = old.stat()
    try:
        os.chown(new, before.st_uid if os.geteuid() == 0 else -1, before.st_gid)
    except PermissionError as error:
        group_rights, others_rights = before.st_mode >> 3 & 0o7, before.st_mode & 0o7
        if group_rights != others_rights:
            raise Refused(
                f"{old} belongs to group {before.st_gid}, and you do not, so writing it again would change who may "
                "use it. Nothing was changed. Join that group, or give the file one of yours with chgrp."
            ) from error
    shutil.copystat(old, new)
    os.utime(new)
