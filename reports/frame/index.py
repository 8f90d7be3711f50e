"""The page that lists a workspace's assessments: one table, and one Kobe plot."""

from __future__ import annotations

import re
from collections.abc import Sequence
from urllib.parse import quote

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.frame import html, plots
from reports.frame.blocks import Block, Cell, Figure, Link, Note, Paragraph, Section, Table
from reports.frame.run import Run
from reports.frame.standing import Standing
from reports.frame.summary import KobePoint, Summary
from warehouse.discovery import module, module_names
from warehouse.runs.stale_marks import marked_staleness
from warehouse.workspace import Workspace

MONITORING = "monitoring.html"
_BRACKETS = re.compile(r" \(.*?\)")
_HEADINGS = ("Stock", "Year", "Status", "Trend", "Catch limit", "Diagnostics", "Up to date")


def assessments(con: DuckDBPyConnection) -> list[str]:
    """Those that have a run, the ones with catch limits first."""
    rows = con.execute(
        "select assessment from history.runs group by assessment "
        "order by arg_max(method, run_id) <> 'production', arg_max(method, run_id) <> 'territory', assessment"
    ).fetchall()
    return [name for (name,) in rows]


def page_name(assessment: str) -> str:
    """An assessment may be named `index` or `monitoring`, but those files are taken."""
    return (
        f"{assessment}.report.html" if assessment.lower() in ("index", "monitoring") else f"{assessment}.html"
    )


def index_page(workspace: Workspace, con: DuckDBPyConnection, names: Sequence[str]) -> str:
    with plots.house_style():
        return html.page(
            "Stock assessments",
            sections(workspace, con, names),
            description="The latest accepted result of each assessment in this workspace.",
        )


def sections(workspace: Workspace, con: DuckDBPyConnection, names: Sequence[str]) -> list[Section]:
    standings = [Standing.of(con, name) for name in names]
    summaries = [_summary(standing.accepted) if standing.accepted else Summary() for standing in standings]
    blocks: list[Block] = [Paragraph("Nothing has been assessed yet. Run `bottomfish assess`.")]
    if standings:
        rows = [_row(workspace, *each) for each in zip(standings, summaries, strict=True)]
        note = "Whether each is up to date was judged at the last load or run. `bottomfish status` judges it now."
        blocks = [Table("Each name leads to its report.", pd.DataFrame(rows, columns=_HEADINGS), note=note)]
    points = {
        s.shown.assessment: summary.kobe
        for s, summary in zip(standings, summaries, strict=True)
        if summary.kobe
    }
    if synthetic := [
        standing.shown.assessment for standing in standings if standing.shown.record["synthetic"]
    ]:
        blocks.insert(
            0, Note(f"Synthetic data. These say nothing about any real stock: {', '.join(synthetic)}.", True)
        )
    if points:
        blocks.append(_kobe(points, synthetic))
    if (workspace.reports / MONITORING).is_file():
        blocks.insert(0, Link("Catch against the adopted limits", MONITORING))
    return [Section("Status and limits", blocks)]


def _summary(run: Run) -> Summary:
    method = run.record["method"]
    return (
        module(f"reports.{method}.summary").summary(run) if method in module_names("reports") else Summary()
    )


def _row(workspace: Workspace, standing: Standing, summary: Summary) -> tuple[Cell | str, ...]:
    run = standing.shown
    detail = f"{run.assessment}, run {run.run_id}" + (", synthetic data" if run.record["synthetic"] else "")
    return (
        Cell(run.title, strong=True, detail=detail, link=f"./{quote(page_name(run.assessment))}"),
        summary.year,
        summary.status if standing.accepted else Cell("No advice", "bad", detail="No run has been accepted"),
        summary.trend,
        summary.limit,
        summary.diagnostics or _checks(run),
        _currency(workspace, standing),
    )


def _checks(run: Run) -> Cell:
    passed = run.table("checks")["passed"]
    if passed.empty:
        return Cell("No checks")
    return Cell(f"{passed.sum()} of {len(passed)} checks pass", "good" if passed.all() else "warn")


def _currency(workspace: Workspace, standing: Standing) -> Cell:
    latest = standing.latest
    if not standing.accepted:
        return Cell("Failed", "bad", detail=f"Run {latest.run_id} of {latest.date}")
    if standing.latest_failed:
        detail = f"The latest run, {latest.run_id} of {latest.date}, failed; this is the last accepted run"
        return Cell("Stale", "bad", detail=detail)
    reason = marked_staleness(workspace, latest.assessment, latest.run_id)
    if reason is None:
        return Cell("Not checked", detail=f"Run on {latest.date}")
    return (
        Cell("Stale", "warn", detail=_BRACKETS.sub("", reason))
        if reason
        else Cell("Current", "good", detail=latest.date)
    )


def _kobe(points: dict[str, KobePoint], synthetic: Sequence[str]) -> Figure:
    axes = plots.panel("Kobe plot", x="Biomass / biomass at MSY", y="Harvest rate / rate at MSY", height=3.9)
    right = max(2, 1.15 * max(point.b_over_bmsy for point in points.values()))
    top = max(2, 1.15 * max(point.h_over_hmsy for point in points.values()))
    for x, y, colour in (((0, 1), (1, top), plots.RED), ((1, right), (0, 1), plots.GREEN)):
        axes.fill_between(x, *y, color=colour, alpha=0.16, linewidth=0)
    for x, y in (((0, 1), (0, 1)), ((1, right), (1, top))):
        axes.fill_between(x, *y, color=plots.YELLOW, alpha=0.2, linewidth=0)
    for position, (name, point) in enumerate(points.items()):
        marker, label = "os^Dv"[position % 5], name + (" (synthetic)" if name in synthetic else "")
        axes.plot(
            point.b_over_bmsy,
            point.h_over_hmsy,
            marker,
            color=plots.colour(position),
            ms=9,
            mec=plots.INK,
            label=label,
        )
    axes.set(xlim=(0, right), ylim=(0, top))
    axes.grid(False)
    plots.legend(axes)
    measures = " or ".join(sorted({point.measure for point in points.values()}))
    return Figure(
        axes,
        f"Each stock in its last assessed year ({measures}, as its report gives it). The lower right is above the "
        "biomass at MSY and within its harvest rate. A stock's own overfished threshold may lie left of 1.",
        "Biomass and harvest rate of each stock, relative to their levels at MSY.",
    )
