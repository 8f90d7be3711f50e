"""The bundled Deep 7 assessment, as the demo published it."""

import pytest

from benchmarks.reproduction import production as deep7
from warehouse import database

TOLERANCES = {"shape": 0.07, "p1": 0.03, "sigma2": 0.07, "tau2": 0.07}


@pytest.fixture
def con(demo):
    with database.read(demo) as con:
        yield con


def test_parameters_match_table_11(con):
    ours = deep7.parameters(con)
    for key, published in deep7.BASE_CASE.items():
        assert ours[key] == pytest.approx(published, rel=TOLERANCES.get(key[0], 0.04)), key


def test_status_matches_table_12(con):
    published, ours = deep7.status_by_year(con)
    assert list(ours["biomass"]) == pytest.approx(list(published["biomass"]), rel=0.07)
    for name in ("p_overfished", "p_overfishing"):
        assert list(ours[name]) == pytest.approx(list(published[name]), abs=0.07)


def test_limits_match_for_all_four_bridge_catches(con):
    published, ours = deep7.catch_limits(con)
    assert ours.to_numpy() == pytest.approx(published.to_numpy(), rel=0.12)
    assert ours.loc[0.5].is_monotonic_decreasing
    assert "| 50% | 324 / " in deep7.section(con)


def test_each_breakdown_adds_up_to_the_catch_in_pounds(con):
    sums = con.execute("""
        select breakdown, count(distinct part), sum(parts.reported), max(parts.year)
        from results.catch_breakdown as parts where assessment = 'deep7_2014' group by 1 order by 1
    """).fetchall()
    [(total,)] = con.execute(
        "select sum(reported) from results.catch_used where assessment = 'deep7_2014'"
    ).fetchall()
    close = pytest.approx(total, rel=0.01)
    assert sums == [("island_group", 4, close, 2013), ("species", 7, close, 2013)]
    assert 1e7 < total < 3e7
