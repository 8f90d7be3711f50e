"""The order of the sections."""

import importlib

from reports.blocks import Section
from reports.production import catch, convergence, indices, limits, outlook, parameters, status, trajectories
from reports.run import Run
from warehouse.discovery import declared


def advice(run: Run) -> list[Section]:
    blocks = [status.findings(run), status.key_figures(run), *limits.tables(run)]
    return [Section("Status and catch limits" if run.has("catch_limits") else "Status", blocks)]


def evidence(run: Run) -> list[Section]:
    return [
        *_joining(run, "top"),
        catch.section(run),
        *_joining(run, "data"),
        indices.section(run),
        trajectories.section(run),
        outlook.section(run),
        parameters.section(run),
        convergence.section(run),
        *_joining(run, "diagnostics"),
    ]


def _joining(run: Run, place: str) -> list[Section]:
    names = [name for name, where in declared("reports.sections", "PLACE").items() if where == place]
    modules = [importlib.import_module(f"reports.sections.{name}") for name in names]
    return [section for module in modules for section in module.sections(run)]
