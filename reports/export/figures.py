"""Each figure of the pages, as files to paste into other documents. They withhold what the pages do."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from reports.export import flat_files
from reports.export.pictures import pictures
from reports.export.plotted_numbers import numbers
from reports.frame import index, page
from reports.frame.blocks import Figure, Section
from reports.frame.plots import house_style
from reports.frame.standing import SYNTHETIC, Standing
from reports.monitoring import page as monitoring
from warehouse.database import has_table
from warehouse.workspace import Workspace

FOLDER = "figures"
FILES = tuple(f"{FOLDER}/*/figure-[0-9][0-9].{suffix}" for suffix in ("png", "svg", "csv", "txt"))


@dataclass(frozen=True)
class _Page:
    file_name: str
    source: str
    sections: Sequence[Section]
    synthetic: bool
    warnings: Sequence[str] = ()


def write_figures(
    workspace: Workspace, con: DuckDBPyConnection, folder: Path, progress: Callable[[str], None]
) -> int:
    """Gives their number. Each has the number that it has on its page."""
    count = 0
    with house_style():
        for shown in _pages(workspace, con):
            figures = [block for part in shown.sections for block in part.blocks if isinstance(block, Figure)]
            if figures:
                progress(f"Drawing the figures of {shown.file_name}")
            for number, figure in enumerate(figures, start=1):
                _write(shown, number, figure, folder / FOLDER / Path(shown.file_name).stem)
            count += len(figures)
    return count


def _pages(workspace: Workspace, con: DuckDBPyConnection) -> Iterator[_Page]:
    standings = {name: Standing.of(con, name) for name in index.assessments(con)}
    accepted = {name: standing for name, standing in standings.items() if standing.accepted}
    for name, standing in accepted.items():
        run = standing.shown
        yield _Page(
            index.page_name(name),
            f"{run.title} (assessment {name}, run {run.run_id} of {run.date})",
            page.sections(workspace, standing),
            run.record["synthetic"],
            [banner.text for banner in standing.banners if banner.warning],
        )
    if accepted:
        synthetic = any(standing.shown.record["synthetic"] for standing in accepted.values())
        sections = index.sections(workspace, con, list(accepted))
        yield _Page("index.html", "The latest accepted run of each assessment", sections, synthetic)
    if has_table(con, "monitoring", "seasons"):
        synthetic = monitoring.Figures(con).synthetic
        yield _Page(index.MONITORING, "Catch against the adopted limits", monitoring.sections(con), synthetic)


def _write(shown: _Page, number: int, figure: Figure, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"figure-{number:02}"
    panels = figure.each_panel
    rows = numbers(panels)
    flat_files.write_frame(rows.assign(synthetic=True) if shown.synthetic else rows, path.with_suffix(".csv"))
    png, svg = pictures(panels, figure.caption, figure.alt, "Synthetic data" if shown.synthetic else "")
    path.with_suffix(".png").write_bytes(png)
    path.with_suffix(".svg").write_text(svg, encoding="utf-8")
    lines = [
        f"Caption: {figure.caption}",
        f"Alt text: {figure.alt}",
        f"Source: Figure {number} of {shown.file_name}. {shown.source}.",
        *(f"Warning: {text}" for text in (*shown.warnings, *([SYNTHETIC] if shown.synthetic else []))),
    ]
    path.with_suffix(".txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
