"""Runs the assessments that are out of date, each as a Dagster run of its own, so that one failure stops no other."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Literal

from dagster_project.failures import explain, show_traceback_if_debugging
from dagster_project.marts import launch
from dagster_project.marts.build import Build
from dagster_project.runs.head_start import HeadStart
from dagster_project.runs.staleness import why_stale
from dagster_project.runs.states import refresh_index
from dagster_project.session import Session
from methods.assessment import Assessment, assessment_names
from methods.method import NoData
from warehouse import database
from warehouse.errors import Refused
from warehouse.load_request import LoadRequest
from warehouse.runs.history import latest_run_id
from warehouse.runs.report_marks import mark_report, report_is_current
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class Outcome:
    assessment: str
    state: Literal["accepted", "unchanged", "no data", "failed"]
    message: str = ""
    run_id: int | None = None


def assess(
    workspace: Workspace,
    names: Sequence[str],
    progress: Callable[[str], None],
    *,
    full: bool = False,
    seed: int | None = None,
    force: bool = False,
) -> Iterator[Outcome]:
    """The named assessments, or all, each after those whose results it reads."""
    launch.freshen(workspace, progress)
    asked = list(names or assessment_names(workspace))
    done: dict[str, Outcome] = {}

    def visit(name: str, waiting: tuple[str, ...]) -> Iterator[Outcome]:
        if name in done:
            return
        try:
            assessment = Assessment.read(workspace, name)
            for other in assessment.method.after(assessment.settings):
                if other in (*waiting, name):
                    raise Refused(
                        f"It reads the results of `{other}`, which reads its own. Break that circle."
                    )
                yield from visit(other, (*waiting, name))
                _require(done[other])
            options = (full, seed, force) if name in asked else (False, None, False)
            done[name] = _run(workspace, assessment, progress, *options)
        except NoData as error:
            done[name] = Outcome(name, "no data", str(error))
        except Exception as error:
            show_traceback_if_debugging()
            done[name] = Outcome(name, "failed", explain(error))
        yield done[name]

    with closing(HeadStart(workspace, full, seed, force)) as head_start:
        for position, name in enumerate(asked):
            if position:  # The first has the machine to itself, so that its report comes soon.
                head_start.give([coming for coming in asked[position:] if coming not in done])
            yield from visit(name, ())
    refresh_index(workspace)


def _require(upstream: Outcome) -> None:
    if upstream.state == "no data":
        raise NoData(f"it reads the results of `{upstream.assessment}`, and {upstream.message}")
    if upstream.state == "failed":
        raise Refused(f"It reads the results of `{upstream.assessment}`, which failed. Mend that first.")


def _run(
    workspace: Workspace,
    assessment: Assessment,
    progress: Callable[[str], None],
    full: bool,
    seed: int | None,
    force: bool,
) -> Outcome:
    name = assessment.name
    with database.read(workspace) as con:
        inputs = assessment.method.read(con, assessment.settings)
        stale = why_stale(con, assessment, inputs, seed=seed, full=full)
        run_id = latest_run_id(con, name)
    if run_id is not None and not stale and not force:
        if not report_is_current(workspace, name, run_id):
            from reports.publish import write_report

            progress(f"{name}: writing the report")
            write_report(workspace, name)
            mark_report(workspace, name, run_id)
        return Outcome(name, "unchanged", run_id=run_id)
    progress(f"{name}: running, since {'; '.join(stale) or '--force was given'}")
    from dagster_project.assets.assessments import assessment_assets, step_name
    from dagster_project.execute import materialize

    with closing(Build(workspace, LoadRequest(), progress)) as build:
        materialize(
            f"{step_name(name)}_job",
            [assessment_assets(assessment)],
            Session(workspace, progress, build, {name: (assessment, inputs)}),
            op_config={step_name(name): {"config": {"full": full, "seed": seed}}},
        )
    with database.read(workspace) as con:
        return Outcome(name, "accepted", run_id=latest_run_id(con, name))
