"""Lone fishers planted at random cannot be recovered from all that is published together."""

import pytest

from reports.confidentiality.audit.marks import Audit
from tests.confidentiality import recovery
from tests.confidentiality.planted import LONE, planted
from tests.confidentiality.stored import stored_run

SEEDS = range(6)


@pytest.fixture(scope="module")
def fisheries(audited):
    return [(reports, audited(recovery.as_file(reports))) for reports in map(planted, SEEDS)]


def recovered(reports, con, run):
    return recovery.pinned(reports, recovery.shown(con, run), reports["license"].isin(LONE))


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_of_a_lone_fisher_is_pinned_down(fisheries, seed):
    reports, con = fisheries[seed]
    run = stored_run(con)
    assert recovered(reports, con, run) == 0
    assert run.table("catch_used")["reported"].notna().all()


def test_without_the_audit_the_same_reader_succeeds(fisheries, monkeypatch):
    monkeypatch.setattr(Audit, "__call__", lambda *_: ())
    assert any(recovered(reports, con, stored_run(con)) for reports, con in fisheries)
