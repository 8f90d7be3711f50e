"""A page's sections from the stages of a run, without a workspace."""

import duckdb
import pandas as pd

from reports.frame.blocks import Figure, Table
from reports.frame.plots import house_style
from reports.frame.run import Run
from warehouse.intake.schema import ensure_intake_tables
from warehouse.runs.history import as_declared


def sections_of(page, stages):
    con = duckdb.connect()
    ensure_intake_tables(con)
    con.execute("create schema history")
    for name in {name for stage in stages for name in stage.tables}:
        rows = pd.concat(
            [as_declared(con, name, stage.tables[name]) for stage in stages if name in stage.tables]
        )
        con.from_df(rows.assign(run_id=1)).create(f"history.{name}")
    findings = [text for stage in stages for text in stage.headline]
    notes = "select 1 as run_id, 'headline' as kind, unnest(?::varchar[]) as text"
    con.execute(f"create table history.notes as {notes}", [findings])
    with house_style():
        return page.sections(Run(con, {"run_id": 1}))


def tables(sections):
    return [block for section in sections for block in section.blocks if isinstance(block, Table)]


def panels(sections):
    return [
        axes for s in sections for block in s.blocks if isinstance(block, Figure) for axes in block.panels
    ]


def years_drawn(axes):
    """A reference line runs from 0 to 1, and is no year."""
    return {x for line in axes.lines for x, y in line.get_xydata() if x > 1 and pd.notna(y)}
