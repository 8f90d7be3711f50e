"""The monitoring page: the order of its sections."""

from __future__ import annotations

from datetime import date

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.frame import html
from reports.frame.blocks import Block, Findings, Note, Paragraph, Section, Table
from reports.frame.plots import house_style
from reports.frame.standing import SYNTHETIC
from reports.monitoring import deep7, territories
from reports.monitoring.figures import STOCKS, Figures, day
from reports.monitoring.findings import findings


def monitoring_page(con: DuckDBPyConnection) -> str:
    figures = Figures(con)
    [(load_id,)] = con.execute("select max(load_id) from ledger.loads").fetchall()
    with house_style():
        return html.page(
            "Keeping to the limits",
            _sections(figures),
            description="Reported catch against the adopted limits. No stock is assessed here.",
            byline=day(date.today()) + (f" · to load {load_id}" if load_id else ""),
            banners=[Note(SYNTHETIC)] if figures.synthetic else [],
            synthetic=figures.synthetic,
        )


def sections(con: DuckDBPyConnection) -> list[Section]:
    return _sections(Figures(con))


def _sections(figures: Figures) -> list[Section]:
    return [
        Section("Findings", [Findings(findings(figures))]),
        Section("Missing, late or set aside", [_data_state(figures.table("data_state"))]),
        *deep7.sections(figures),
        *territories.sections(figures),
    ]


def _data_state(rows: pd.DataFrame) -> Block:
    if rows.empty:
        return Paragraph("Nothing is known to be missing, late or set aside.")
    subjects = {**STOCKS, "hdar_reports": "Trip reports"}
    shown = {
        "Data": [subjects.get(subject, subject.replace("_", " ")) for subject in rows["subject"]],
        "State": rows["topic"].str.capitalize(),
        "What it means": rows["message"].str.replace("`", ""),
    }
    return Table("What the figures lack, and what they assume.", pd.DataFrame(shown))
