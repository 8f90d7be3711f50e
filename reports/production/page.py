"""The page of a surplus-production assessment: the order of its sections."""

from reports.cpue import section as cpue
from reports.frame.blocks import Section
from reports.frame.run import Run
from reports.hawaii import audit, catch_to_date, economics, events
from reports.production import (
    catch,
    choosing,
    columns,
    convergence,
    indices,
    limits,
    model_checks,
    outlook,
    parameters,
    retrospectives,
    scorecard,
    sensitivities,
    status,
    trajectories,
)


def sections(run: Run) -> list[Section]:
    return [*advice(run), *evidence(run)]


def advice(run: Run) -> list[Section]:
    blocks = [*status.findings(run), status.key_figures(run), *limits.tables(run)]
    return [
        Section("Status and catch limits" if run.has("catch_limits") else "Status", blocks),
        *choosing.sections(run),
    ]


def evidence(run: Run) -> list[Section]:
    """A part with `sections` gives none where the run has no rows for it."""
    return [
        *scorecard.sections(run),
        *columns.sections(run),
        catch.section(run),
        *audit.sections(run),
        *events.sections(run),
        *catch_to_date.sections(run),
        *economics.sections(run),
        *cpue.sections(run),
        indices.section(run),
        trajectories.section(run),
        outlook.section(run),
        parameters.section(run),
        convergence.section(run),
        *model_checks.sections(run),
        *retrospectives.sections(run),
        *sensitivities.sections(run),
    ]
