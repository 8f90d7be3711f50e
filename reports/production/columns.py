"""What each column of the stock's files was taken to be."""

from reports.frame.blocks import Section, Table
from reports.frame.run import Run

_HEADINGS = {"file": "File", "name": "Column", "role": "Role", "unit": "Unit", "detail": "How or why"}


def sections(run: Run) -> list[Section]:
    if not run.has("column_roles"):
        return []
    rows = run.table("column_roles")[list(_HEADINGS)].fillna("").rename(columns=_HEADINGS)
    rows = rows.map(lambda text: text.replace("`", ""))  # which set names apart in the terminal
    table = Table("The role and unit of every column. If one is wrong, so is the advice.", rows)
    return [Section("How the files were read", [table])]
