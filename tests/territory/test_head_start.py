"""Which of the coming assessments have their fits begun, and that their runs ask for those very fits."""

import pytest

from analysis.batch import run
from dagster_project.runs.assessment_run import AssessmentRun
from dagster_project.runs.head_start import HeadStart
from methods.assessment import Assessment
from warehouse import database

COMING = ["bfish_2016", "no_such_assessment", "cnmi_2005", "guam_2005", "american_samoa_2005"]
CNMI_AND_GUAM = 9 + 11


class Asked(Exception):
    pass


class Queue(list):
    """A pool that does nothing."""

    def submit(self, task, job):
        self.append(job)
        return run.Future()


@pytest.fixture
def queue(monkeypatch):
    queued = Queue()
    monkeypatch.setattr(run, "available_cores", lambda: 2)
    monkeypatch.setattr(run, "_pool", lambda workers: queued)
    yield queued
    run.drop_begun()


def test_nothing_is_begun_for_what_is_current(demo, queue):
    HeadStart(demo, full=False, seed=None, force=False).give(COMING)
    assert queue == []


def test_nothing_is_begun_where_workers_are_set(demo, copy_of, queue):
    workspace = copy_of(demo)
    workspace.settings_file.write_text("[compute]\nworkers = 2\n")
    HeadStart(workspace, full=False, seed=None, force=True).give(COMING)
    assert queue == []


@pytest.mark.parametrize(("seed", "further"), [(7, 0), (8, 9)])
def test_a_run_takes_up_the_fits_of_its_own_seed_alone(demo, queue, monkeypatch, seed, further):
    def stop(futures):
        raise Asked

    head_start = HeadStart(demo, full=False, seed=7, force=False)
    head_start.give(COMING)
    head_start.give(COMING[1:])
    assert len(queue) == CNMI_AND_GUAM
    monkeypatch.setattr("loky.as_completed", stop)
    cnmi = Assessment.read(demo, "cnmi_2005")
    with database.read(demo) as con:
        inputs = cnmi.method.read(con, cnmi.settings)
    with pytest.raises(Asked):
        list(AssessmentRun(demo, cnmi, inputs, print, seed=seed).compute())
    assert len(queue) == CNMI_AND_GUAM + further
    waiting = list(run._begun.values())
    head_start.close()
    assert waiting and all(future.cancelled() for future in waiting)
