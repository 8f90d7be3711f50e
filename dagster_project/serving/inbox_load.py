"""Loads the files that have settled in inbox/, and moves each to loaded/ or refused/."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from analysis.errors import DataError
from dagster_project.marts import launch
from warehouse import inbox
from warehouse.config.read import sections
from warehouse.errors import Busy, Refused, Unreadable
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


def load_inbox(
    workspace: Workspace, stamps: Mapping[str, str], progress: Callable[[str], None]
) -> tuple[int, int]:
    """Returns how many files were loaded and how many refused.

    Only a fault of the file moves it to refused/. A busy workspace, a full disk or a bad bottomfish.toml
    raises and leaves it waiting.
    """
    sections(workspace)
    paths = [path for path in inbox.waiting_files(workspace) if inbox.stamp(path) == stamps.get(path.name)]
    # Together first, since tables of one survey belong together; then singly, so that one bad file holds up no other.
    if len(paths) > 1 and _try(workspace, paths, stamps, progress) is None:
        return len(paths), 0
    refused = 0
    for path in paths:
        if (reason := _try(workspace, [path], stamps, progress)) is not None:
            progress(f"{path.name} was refused: {reason}")
            refused += 1
            if inbox.stamp(path) == stamps[path.name]:
                inbox.move_refused(path, reason)
    return len(paths) - refused, refused


def _try(
    workspace: Workspace, paths: Sequence[Path], stamps: Mapping[str, str], progress: Callable[[str], None]
) -> str | None:
    """The reason, if the files were refused."""
    try:
        result = launch.load(workspace, LoadRequest(files=[str(path) for path in paths]), progress)
    except (Busy, Unreadable):
        raise
    except (Refused, DataError) as error:
        return str(error)
    summary = "\n".join([*result.outcome.messages, *(f"Warning: {text}" for text in result.new_warnings)])
    progress(summary)
    for path in paths:
        # One that grew meanwhile stays, and is loaded again once it settles. Rows count once.
        if inbox.stamp(path) == stamps[path.name]:
            inbox.move_loaded(path, summary)
    return None
