"""Sets a method's sections among those that every page has."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from reports.frame import changes, html, provenance
from reports.frame.blocks import Block, Findings, Note, Paragraph, Section
from reports.frame.drawing import shared_drawing
from reports.frame.plots import house_style
from reports.frame.run import Run
from reports.frame.standing import Standing
from warehouse.discovery import module, module_names
from warehouse.workspace import Workspace


def assessment_page(workspace: Workspace, con: DuckDBPyConnection, assessment: str) -> str:
    standing = Standing.of(con, assessment)
    run = standing.shown
    with house_style(), shared_drawing():
        return html.page(
            run.title,
            sections(workspace, standing),
            description=run.record["description"],
            byline=f"Assessment {assessment} · run {run.run_id} · {run.date}",
            banners=standing.banners,
            synthetic=run.record["synthetic"],
        )


def sections(workspace: Workspace, standing: Standing) -> list[Section]:
    run = standing.shown
    failure = [_failure(standing.latest)] if standing.latest_failed else []
    if not standing.accepted:
        return [*failure, _notes(run), provenance.checks(run), provenance.inputs(run)]
    findings, *evidence = _body(run)
    change = [changes.section(workspace, standing.previous, run)] if standing.previous else []
    return [
        findings,
        *failure,
        _notes(run),
        *change,
        *evidence,
        provenance.checks(run),
        provenance.inputs(run),
    ]


def _body(run: Run) -> list[Section]:
    method = run.record["method"]
    if method not in module_names("reports"):
        return [Section("Findings", [Findings(run.headline)])]
    body: list[Section] = module(f"reports.{method}.page").sections(run)
    return body


def _failure(run: Run) -> Section:
    checks = run.table("checks", passed=False, blocking=True)
    reasons = [f"{check.name}: {check.detail}" for check in checks.itertuples()] or [run.failure]
    blocks: list[Block] = [Note(reason, warning=True) for reason in reasons]
    kept = Paragraph("The run is kept for study, but none of its results are published.")
    return Section(f"Why run {run.run_id} failed", [*blocks, kept])


def _notes(run: Run) -> Section:
    return Section("Notes", [Note(text) for text in run.table("notes", kind="note")["text"].unique()])
