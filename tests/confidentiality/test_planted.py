"""Lone fishers planted at random cannot be recovered from all that is published together."""

import pytest

from reports.confidentiality.audit.marks import Audit
from tests.confidentiality import recovery
from tests.confidentiality.planted import LONE, planted
from tests.confidentiality.stored import stored_run

SEEDS = range(8)


@pytest.fixture(scope="module")
def fisheries(audited):
    return [(reports, audited(recovery.as_file(reports))) for reports in map(planted, SEEDS)]


def recovered(reports, con):
    return recovery.pinned(reports, recovery.shown(con, stored_run(con)), reports["license"].isin(LONE))


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_of_a_lone_fisher_is_pinned_down(fisheries, seed):
    assert recovered(*fisheries[seed]) == 0


def test_the_years_catch_is_still_shown(fisheries):
    assert all(stored_run(con).table("catch_used")["reported"].notna().all() for _, con in fisheries)


def test_without_the_audit_the_same_reader_succeeds(fisheries, monkeypatch):
    monkeypatch.setattr(Audit, "__call__", lambda *_: ())
    assert any(recovered(*fishery) for fishery in fisheries)
