"""The zones' assessments, from the command line to the page."""

import pytest

from benchmarks.reproduction import zone_msy as archipelago_msy_2005
from warehouse import database


def page(workspace, name):
    return (workspace.reports / f"{name}.html").read_text(encoding="utf-8")


def test_table_1_of_2005_is_derived_within_three_in_a_thousand(demo):
    with database.read(demo) as con:
        rows = archipelago_msy_2005.rows(con)
    assert len(rows) == 18
    # A later q is derived from one printed to three digits, and compared with another.
    for label, published, ours in rows:
        assert ours == pytest.approx(published, rel=0.004 if ": q " in label else 0.003), label
    assert "This is not a refit" in page(demo, "archipelago_msy_2005")


def test_a_loaded_file_of_zones_gives_the_true_msy(workspace, cli, query, make_series, tmp_path):
    series = make_series(cv=0.1).rename(columns={"catch": "catch_lb"}).drop(columns="biomass")
    series.assign(SYNTHETIC="Y").to_csv(tmp_path / "zones.csv", index=False)
    cli("ingest", "-w", workspace, tmp_path / "zones.csv")
    cli("assess", "-w", workspace, "zone_msy")
    row = query(workspace, "from results.estimates where quantity = 'msy' and series = 'mhi'").iloc[0]
    assert row["mean"] == pytest.approx(353_435, rel=0.03)
    assert row.q025 < row["mean"] < row.q975 and row.unit == "lb" and row.synthetic
    assert "Fit to the catch" in page(workspace, "zone_msy")
