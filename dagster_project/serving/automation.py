"""What runs unattended: the inbox sensor and the yearly schedule.

Their jobs call what the command line calls, which picks the stale assets and materialises them in runs of their own.
"""

import json
import time
from collections.abc import Iterator

import dagster as dg
from filelock import FileLock

from dagster_project.failures import explain
from dagster_project.monitoring import monitor
from dagster_project.runs.reassess import assess
from dagster_project.serving.inbox_load import load_inbox
from warehouse import inbox
from warehouse.config.sections import schedule
from warehouse.permissions import make_file
from warehouse.workspace import Workspace

RETRY_SECONDS = 600
"""Files still in inbox/ this long after their run began (it was killed, or the disk was full) get another."""


class InboxConfig(dg.Config):
    stamps: dict[str, str]


def reassess_job(workspace: Workspace, settings: schedule.Settings) -> dg.JobDefinition:
    @dg.op(description="Runs every assessment whose data, settings or method changed.")
    def assess_stale(context: dg.OpExecutionContext) -> None:
        _assess(context, workspace, full=settings.full)

    @dg.job(executor_def=dg.in_process_executor)
    def reassess() -> None:
        assess_stale()

    return reassess


def reassess_schedule(job: dg.JobDefinition, settings: schedule.Settings) -> dg.ScheduleDefinition:
    return dg.ScheduleDefinition(
        name="yearly_reassessment",
        job=job,
        cron_schedule=settings.cron,
        execution_timezone=settings.timezone,
        default_status=dg.DefaultScheduleStatus.RUNNING,
    )


def inbox_job(workspace: Workspace, settings: schedule.Settings) -> dg.JobDefinition:
    @dg.op(description="Loads the files that have settled in inbox/.")
    def load_files_from_inbox(context: dg.OpExecutionContext, config: InboxConfig) -> None:
        try:
            loaded, refused = load_inbox(workspace, config.stamps, context.log.info)
        except Exception as error:
            raise dg.Failure(f"The files stay in inbox/. {explain(error)}") from error
        monitor(workspace, context.log.debug)
        if loaded and settings.assess_after_load:
            _assess(context, workspace, full=False)
        if refused:
            raise dg.Failure(f"Files refused: {refused}. Each is in inbox/refused/ beside its reason.")

    @dg.job(name="load_inbox", executor_def=dg.in_process_executor)
    def job() -> None:
        load_files_from_inbox()

    return job


def inbox_sensor(
    workspace: Workspace, job: dg.JobDefinition, settings: schedule.Settings
) -> dg.SensorDefinition:
    @dg.sensor(
        name="inbox",
        job=job,
        description="Loads the files in inbox/ once none has changed between two looks.",
        minimum_interval_seconds=settings.inbox_poll_seconds,
        default_status=dg.DefaultSensorStatus.RUNNING,
    )
    def look(context: dg.SensorEvaluationContext) -> Iterator[dg.RunRequest | dg.SkipReason]:
        last = json.loads(context.cursor or '{"seen": {}, "sent": {}}')
        seen = {path.name: stamp for path in inbox.waiting_files(workspace) if (stamp := inbox.stamp(path))}
        now = time.time()
        sent = {
            name: (stamp, when)
            for name, (stamp, when) in last["sent"].items()
            if seen.get(name) == stamp and now - when < RETRY_SECONDS
        }
        fresh = {name: stamp for name, stamp in seen.items() if name not in sent}
        settled = bool(fresh) and all(last["seen"].get(name) == stamp for name, stamp in fresh.items())
        if settled:
            sent |= {name: (stamp, now) for name, stamp in fresh.items()}
        context.update_cursor(json.dumps({"seen": seen, "sent": sent}))
        if settled:
            # No run key: Dagster would never run a used one again, even for a file dropped a second time.
            yield dg.RunRequest(run_config={"ops": {"load_files_from_inbox": {"config": {"stamps": fresh}}}})
        else:
            yield dg.SkipReason("Waiting for files to settle." if fresh else "Nothing new in inbox/.")

    return look


def _assess(context: dg.OpExecutionContext, workspace: Workspace, *, full: bool) -> None:
    failures = []
    # If the sensor and the schedule meet, the second waits and then finds nothing stale.
    with FileLock(make_file(workspace.cache / "unattended.lock")):
        for outcome in assess(workspace, [], context.log.debug, full=full):
            context.log.info(f"{outcome.assessment}: {outcome.state}. {outcome.message}")
            if outcome.state == "failed":
                failures.append(f"{outcome.assessment}: {outcome.message}")
    if failures:
        raise dg.Failure("\n".join(failures))
