"""The bundled assessment, from the command line to the page."""

import pytest


def test_the_demo_publishes_the_tacs_of_2008_in_pounds(demo, query):
    limits = query(demo, "from results.catch_limits where assessment = 'tac_risk_2008'")
    assert set(limits.unit) == {"lb"} and set(limits.year) == {2008}
    assert limits.scenario.nunique() == 16 and limits.catch_limit.notna().all()
    base = limits[limits.scenario == "base"].set_index("risk").catch_limit
    assert [base[0.25], base[0.5]] == pytest.approx([61_000, 99_000], rel=0.04)
    text = (demo.reports / "tac_risk_2008.html").read_text(encoding="utf-8")
    assert f"{base[0.25]:,.0f} lb" in text and "Elasticity" in text
