"""Writes an export into a folder, in place of any earlier one."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from reports import dictionary
from reports.confidentiality.risks import risks_of_publishing
from reports.export import figures, flat_files, selection, workbook
from reports.export.notices import notices_of
from reports.export.selection import Exported
from reports.export.stock_synthesis import files as stock_synthesis
from reports.export.workbook import WORKBOOK
from warehouse import database
from warehouse.atomic import move_into_place
from warehouse.errors import Refused
from warehouse.workspace import Workspace

DICTIONARY, DRAFT = "data-dictionary.md", ".export.part"


@dataclass(frozen=True)
class Export:
    tables: Sequence[Exported]
    notices: Sequence[str]
    figure_count: int
    stock_count: int


def export(
    workspace: Workspace,
    folder: Path,
    *,
    public: bool,
    with_figures: bool = True,
    progress: Callable[[str], None],
) -> Export:
    folder = folder.resolve()
    _refuse_own_folders(workspace, folder)
    with database.read(workspace) as con:
        described = dictionary.described_tables(con)
        tables = (selection.public_tables if public else selection.private_tables)(con, described)
        if not tables:
            what = "nothing that may be published" if public else "nothing to export"
            raise Refused(
                f"The warehouse holds {what} yet. Run `bottomfish ingest` or `bottomfish assess` first."
            )
        notices = notices_of(con, tables, public=public)
        draft = folder / DRAFT
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        try:
            _write(con, tables, notices, draft, progress)
            stock_count = stock_synthesis.write_stocks(con, tables, notices[0], draft)
            figure_count = figures.write_figures(workspace, con, draft, progress) if with_figures else 0
            others = _replace(folder, draft, selection.exportable(described))
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        if public:  # For the publisher alone: in the files, these would point a reader to the weak place.
            notices += risks_of_publishing(con)
    if public and others:
        notices.append(
            f"{folder} also holds {others} file(s) or folder(s) of yours. Check them before you share it."
        )
    return Export(tables, notices, figure_count, stock_count)


def _refuse_own_folders(workspace: Workspace, folder: Path) -> None:
    for own in (workspace.inbox, workspace.archive, workspace.runs, workspace.reports, workspace.cache):
        if folder.is_relative_to(own):
            raise Refused(f"{folder} is in the workspace's own {own.name}/. Export to another folder.")


def _write(
    con: DuckDBPyConnection,
    tables: Sequence[Exported],
    notices: Sequence[str],
    draft: Path,
    progress: Callable[[str], None],
) -> None:
    progress("Writing CSV and Parquet files")
    # Files are named for our tables, never for anything that a user's file says.
    for exported in tables:
        flat_files.write_csv(con, exported, draft / f"{exported.table.name}.csv")
        flat_files.write_parquet(con, exported, draft / f"{exported.table.name}.parquet")
    progress("Writing the workbook")
    workbook.write_workbook(con, tables, notices, draft / WORKBOOK, progress)
    about = [
        *notices,
        "Tables without rows are left out. In the CSV files, text that a spreadsheet would run as a formula "
        "starts with an added apostrophe. Made with bottomfish, which is not a NOAA product.",
    ]
    text = dictionary.markdown(
        {exported.table.name: exported.table for exported in tables}, "\n\n".join(about)
    )
    (draft / DICTIONARY).write_text(text, encoding="utf-8")


def _replace(folder: Path, draft: Path, table_names: Iterable[str]) -> int:
    """Gives the number of other files. An earlier export goes first: it may be confidential where this is not."""
    names = [
        WORKBOOK,
        DICTIONARY,
        *(f"{name}.{suffix}" for name in table_names for suffix in ("csv", "parquet")),
    ]
    nested = [path for pattern in (*figures.FILES, *stock_synthesis.FILES) for path in folder.glob(pattern)]
    for path in (*(folder / name for name in names), *nested):
        path.unlink(missing_ok=True)
    for emptied in sorted({parent for path in nested for parent in path.parents[:2]}, reverse=True):
        if not any(emptied.iterdir()):
            emptied.rmdir()
    others = sum(path != draft for path in folder.iterdir())
    _move_in(draft, folder)
    return others


def _move_in(draft: Path, folder: Path) -> None:
    for path in list(draft.iterdir()):
        if (folder / path.name).is_dir():  # It holds files of the user's.
            _move_in(path, folder / path.name)
        else:
            move_into_place(path, folder / path.name)
