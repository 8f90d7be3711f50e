"""Which run each report page was drawn from, so that a page lost to a kill or a deletion is drawn again."""

from pathlib import Path

from warehouse.atomic import write_text
from warehouse.config.read import section
from warehouse.config.sections import confidentiality
from warehouse.workspace import Workspace


def mark_report(workspace: Workspace, assessment: str, run_id: int) -> None:
    write_text(_mark(workspace, assessment), _drawn_from(workspace, run_id))


def report_is_current(workspace: Workspace, assessment: str, run_id: int) -> bool:
    mark = _mark(workspace, assessment)
    files = (mark, workspace.reports / f"{assessment}.html", workspace.reports / "index.html")
    return all(path.is_file() for path in files) and mark.read_text(encoding="utf-8") == _drawn_from(
        workspace, run_id
    )


def _drawn_from(workspace: Workspace, run_id: int) -> str:
    """A page is also drawn again when the rules of confidentiality change."""
    return f"{run_id} {section(workspace, confidentiality.Settings).model_dump_json()}"


def _mark(workspace: Workspace, assessment: str) -> Path:
    return workspace.cache / "reported" / assessment
