import html
import re
import subprocess
import sys

import numpy as np
import pytest

import bottomfish
from benchmarks import jabba

pytestmark = pytest.mark.slow

SHORT = {"sampler": {"draws": 100, "tune": 150, "retries": 0}}


@pytest.fixture(scope="module")
def in_tonnes(synthetic):
    blank_errors = synthetic[["year"]].assign(cpue=np.nan)
    return bottomfish.fit(synthetic[["year", "catch"]], synthetic[["year", "cpue"]], blank_errors, unit="t")


def estimate(assessment, quantity):
    return assessment.estimates[assessment.estimates["quantity"] == quantity].iloc[-1]


def test_a_tiny_q_with_large_catches_and_blank_errors_samples_cleanly(in_tonnes, synthetic):
    assert in_tonnes.converged
    assert in_tonnes.posterior.sample_stats["diverging"].mean() <= 0.001
    truth = {"q": 1e-6, "msy": 112_500, "b_over_bmsy": synthetic["true_biomass"].iloc[-1] / 750_000}
    for quantity, value in truth.items():
        assert estimate(in_tonnes, quantity)["q025"] < value < estimate(in_tonnes, quantity)["q975"]


def test_tonnes_and_kilotonnes_give_the_same_status(in_tonnes, synthetic):
    by_year = synthetic.set_index("year")
    in_kilotonnes = bottomfish.fit(by_year["catch"] / 1000, by_year["cpue"], unit="kt")
    for quantity, scale in {"b_over_bmsy": 1, "h_over_hmsy": 1, "msy": 1000}.items():
        ours, theirs = (estimate(fit, quantity)["median"] for fit in (in_kilotonnes, in_tonnes))
        assert ours * scale == pytest.approx(theirs, rel=0.01)
    limits = in_kilotonnes.catch_limits["catch_limit"] * 1000
    assert list(limits) == pytest.approx(list(in_tonnes.catch_limits["catch_limit"]), rel=0.02)


def test_the_posterior_is_arviz_and_agrees_with_the_tables(in_tonnes):
    import arviz

    assert isinstance(in_tonnes.posterior, arviz.InferenceData)
    draws = in_tonnes.posterior.posterior["biomass"].sel(year=2020)
    assert float(draws.mean()) == pytest.approx(estimate(in_tonnes, "biomass")["mean"])
    assert re.match(r"In 2020 the stock was.* not overfished", str(in_tonnes))
    assert "The limit on catch for 2021" in str(in_tonnes)


def test_the_result_shows_its_columns_and_writes_its_page(in_tonnes, tmp_path):
    assert list(in_tonnes.columns["role"]) == ["year", "catch", "year", "index", "year", "standard error"]
    assert in_tonnes.columns["unit"][1] == "t"
    page = in_tonnes.write_report(tmp_path / "new" / "page.html").read_text()
    limit = in_tonnes.catch_limits.set_index("risk")["catch_limit"][0.5]
    assert "How the files were read" in page and f"{limit:,.0f}" in page
    assert html.escape(page.partition("<head>")[2]) in in_tonnes._repr_html_()
    assert (
        in_tonnes.advice["catch"][0]
        == in_tonnes.catch_limits_by_year.query("risk == 0.5")["catch_limit"].min()
    )


def test_an_unconverged_fit_warns_and_gives_no_limits(synthetic):
    data = synthetic[["year", "catch", "cpue"]].assign(other_cpue=lambda rows: rows["cpue"] * 1.01)
    settings = SHORT | {"model": {"share_q": True, "b_msy_over_k": 0.4}}
    with pytest.warns(RuntimeWarning, match="gives no advice"):
        result = bottomfish.fit(data, model="pella", priors={"p1": 0.9}, settings=settings)
    with pytest.raises(bottomfish.DataError, match="effective sample size"):
        _ = result.catch_limits
    assert "overfished" not in str(result)
    assert result.scorecard["verdict"].iloc[0] == "fail"
    assert result.estimates.query("quantity == 'q'")["mean"].nunique() == 1
    assert estimate(result, "b_msy")["mean"] == pytest.approx(0.4 * estimate(result, "k")["mean"])


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"settings": {"model": {"shar_q": True}}}, "Did you mean `share_q`"),
        ({"settings": {"share_q": True}}, "under one of: model"),
        ({"priors": {"r": {"family": "lognormal", "median": -1, "cv": 1}}}, "model.priors.r.median"),
        ({"settings": {"advice": {"p_star": 0.7}}}, "advice.p_star"),
        ({"preset": "deep7_2024"}, "needs an index named BFISH"),
        ({"model": "shaefer"}, "model.curve"),
    ],
)
def test_bad_settings_are_named(synthetic, keywords, message):
    with pytest.raises(bottomfish.DataError, match=message):
        bottomfish.fit(synthetic[["year", "catch", "cpue"]], **keywords)


def test_swordfish_agrees_with_jabba(external):
    ours = jabba.medians(jabba.swordfish(external / "swordfish"))
    assert ours["msy"] == pytest.approx(jabba.PUBLISHED["msy"], rel=0.05)
    assert ours == pytest.approx(jabba.PUBLISHED, rel=0.15)


def test_importing_the_package_loads_no_science():
    code = "import sys, bottomfish; print({'pandas', 'pymc', 'dagster'} & set(sys.modules))"
    found = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert found.strip() == "set()"
