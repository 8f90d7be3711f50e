"""The assets of one assessment: its inputs, a stage for each step of its method, its results and its report."""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import dagster as dg

from dagster_project.assets.metadata import ROW_COUNT, check_result
from dagster_project.checking import refuse_on_failure
from dagster_project.runs.assessment_run import AssessmentRun
from dagster_project.session import Session
from methods.assessment import Assessment
from methods.method import Inputs
from warehouse import database, helper_processes
from warehouse.discovery import module
from warehouse.errors import Refused
from warehouse.runs.report_marks import mark_report
from warehouse.runs.stale_marks import mark_staleness


class AssessConfig(dg.Config):
    full: bool = False
    seed: int | None = None


def step_name(assessment: str) -> str:
    return "assess_" + assessment.replace("-", "__")


def assessment_assets(assessment: Assessment) -> dg.AssetsDefinition:
    name, method, settings = assessment.name, assessment.method, assessment.settings
    stages = method.stages(settings)
    suite_keys = {
        dg.AssetCheckKey(_key(name, "inputs"), "expect_" + re.sub(r"\W", "_", suite.name)): suite
        for suite in method.suites(settings)
    }
    gate = dg.AssetCheckKey(_key(name, "results"), "fit_for_advice")
    check_specs = [
        *(dg.AssetCheckSpec(key.name, asset=key.asset_key, blocking=True) for key in suite_keys),
        dg.AssetCheckSpec(
            gate.name,
            asset=gate.asset_key,
            blocking=True,
            description="The run's own checks, such as convergence.",
        ),
    ]

    @dg.multi_asset(name=step_name(name), specs=_specs(assessment), check_specs=check_specs)
    def assess(
        config: AssessConfig, session: dg.ResourceParam[Session]
    ) -> Iterator[dg.MaterializeResult[Any] | dg.AssetCheckResult]:
        run = _start(session, assessment, config)
        rows = sum(map(len, run.inputs.frames.values()))
        yield dg.MaterializeResult(asset_key=_key(name, "inputs"), metadata={ROW_COUNT: rows})
        method.warm_up()  # while the helper imports Great Expectations
        for key, suite in suite_keys.items():
            yield check_result(key, run.check_inputs(suite))
        refuse_on_failure(session.workspace, name, run.checks)
        for stage in run.compute():
            helper_processes.OTHER.prepare("reports.frame.images")
            if stage.name in stages:
                rows = sum(map(len, stage.tables.values()))
                yield dg.MaterializeResult(asset_key=_key(name, stage.name), metadata={ROW_COUNT: rows})
        with ThreadPoolExecutor(1) as beside:  # Storing mostly waits for DuckDB and the disk.
            pages = beside.submit(module, "reports.publish")
            run_id = run.store()
        if not run.failure:
            yield dg.MaterializeResult(asset_key=gate.asset_key, metadata={"run_id": run_id})
        yield check_result(gate, [check for stage in run.stages for check in stage.checks])
        run.options.progress("writing the report")
        mark_staleness(session.workspace, name, run_id, "")
        path = pages.result().write_report(session.workspace, name)
        mark_report(session.workspace, name, run_id)
        if run.failure:
            raise Refused(
                f"Run {run_id} is kept in `history`, marked failed, and gives no advice. {run.failure}"
            )
        yield dg.MaterializeResult(
            asset_key=_key(name, "report"), metadata={"path": dg.MetadataValue.path(path)}
        )

    return assess


def _key(assessment: str, step: str) -> dg.AssetKey:
    return dg.AssetKey(["assessments", assessment, step])


def _specs(assessment: Assessment) -> list[dg.AssetSpec]:
    name, method, settings = assessment.name, assessment.method, assessment.settings
    steps = {
        "inputs": f"What assessments/{name}.toml reads from the warehouse.",
        **method.stages(settings),
        "results": "The run, in the `results` and `history` schemas and in runs/.",
        "report": f"reports/{name}.html",
    }
    upstream = [
        dg.AssetKey("warehouse"),
        *(
            dg.AssetKey(["marts", mart.removeprefix("marts.")])
            for mart in dict.fromkeys(method.marts(settings))
        ),
        *(_key(other, "results") for other in method.after(settings)),
    ]
    specs = []
    for step, description in steps.items():
        key, group = _key(name, step), step_name(name)
        specs.append(
            dg.AssetSpec(key, deps=upstream, description=description, group_name=group, skippable=True)
        )
        upstream = [key]
    return specs


def _start(session: Session, assessment: Assessment, config: AssessConfig) -> AssessmentRun:
    current, inputs = session.already_read.get(assessment.name) or _read(session, assessment)
    return AssessmentRun(
        session.workspace, current, inputs, session.progress, seed=config.seed, full=config.full
    )


def _read(session: Session, assessment: Assessment) -> tuple[Assessment, Inputs]:
    workspace = session.workspace
    # The UI holds the definitions that it read when it started.
    current = Assessment.read(workspace, assessment.name)
    if _shape(current) != _shape(assessment):
        raise Refused(f"{current.file.name} now has other steps. Reload the definitions, then run it again.")
    session.build.finish()
    with database.read(workspace) as con:
        return current, current.method.read(con, current.settings)


def _shape(assessment: Assessment) -> tuple[Any, ...]:
    return list(assessment.method.stages(assessment.settings)), list(
        assessment.method.suites(assessment.settings)
    )
