"""Writes an export into a folder, in place of any earlier one."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from reports import dictionary
from reports.export import flat_files, selection, workbook
from reports.export.selection import Exported
from reports.frame import formats
from warehouse import database
from warehouse.atomic import move_into_place
from warehouse.errors import Refused
from warehouse.workspace import Workspace

WORKBOOK, DICTIONARY, DRAFT = "bottomfish.xlsx", "data-dictionary.md", ".export.part"
PUBLIC = (
    "Public export. It holds no name, licence or vessel. Where `suppressed` is true, a blank is a figure that "
    "rests on fewer than three fishers or would give one away; it is not a zero."
)
PRIVATE = (
    "CONFIDENTIAL export. It may hold licences and figures of single fishers. "
    "`bottomfish export --public` makes one that may be shared."
)


@dataclass(frozen=True)
class Export:
    tables: Sequence[Exported]
    notices: Sequence[str]


def export(workspace: Workspace, folder: Path, *, public: bool, progress: Callable[[str], None]) -> Export:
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
        notices = [PUBLIC if public else PRIVATE, *_caveats(con, tables)]
        draft = folder / DRAFT
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        try:
            _write(con, tables, notices, draft, progress)
            others = _replace(folder, draft, selection.exportable(described))
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    if public and others:
        notices.append(
            f"{folder} also holds {others} file(s) or folder(s) of yours. Check them before you share it."
        )
    return Export(tables, notices)


def _refuse_own_folders(workspace: Workspace, folder: Path) -> None:
    for own in (workspace.inbox, workspace.archive, workspace.runs, workspace.reports, workspace.cache):
        if folder.is_relative_to(own):
            raise Refused(f"{folder} is in the workspace's own {own.name}/. Export to another folder.")


def _caveats(con: DuckDBPyConnection, tables: Sequence[Exported]) -> list[str]:
    caveats = []
    if any(exported.synthetic for exported in tables):
        caveats.append(
            "SYNTHETIC data. Rows where `synthetic` is true are invented and describe no real fishery."
        )
    failed = con.execute(
        "select assessment from history.runs group by assessment "
        "having arg_max(status, run_id) <> 'accepted' order by assessment"
    ).fetchall()
    if failed:
        names = formats.listed(name for (name,) in failed)
        caveats.append(f"The latest run failed for {names}. Any results are those of the last accepted run.")
    return caveats + [
        f"{exported.table.name} has {exported.row_count:,} rows, more than a sheet holds, so {WORKBOOK} leaves it out. "
        "Its CSV and Parquet files are whole."
        for exported in tables
        if not workbook.fits_a_sheet(exported)
    ]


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
    ours = {
        WORKBOOK,
        DICTIONARY,
        *(f"{name}.{suffix}" for name in table_names for suffix in ("csv", "parquet")),
    }
    for name in ours:
        (folder / name).unlink(missing_ok=True)
    others = sum(path != draft for path in folder.iterdir())
    for path in list(draft.iterdir()):
        if path.name in ours:
            move_into_place(path, folder / path.name)
    return others
