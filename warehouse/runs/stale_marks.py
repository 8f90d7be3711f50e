"""Whether each assessment's latest run was stale when last judged, for the index page to show."""

from warehouse.atomic import write_text
from warehouse.workspace import Workspace


def mark_staleness(workspace: Workspace, assessment: str, run_id: int, reason: str) -> None:
    """An empty reason means current."""
    write_text(workspace.cache / "stale" / assessment, f"{run_id} {reason}")


def marked_staleness(workspace: Workspace, assessment: str, run_id: int) -> str | None:
    """None where that run was never judged."""
    mark = workspace.cache / "stale" / assessment
    judged, _, reason = (mark.read_text(encoding="utf-8") if mark.is_file() else "").partition(" ")
    return reason if judged == str(run_id) else None
