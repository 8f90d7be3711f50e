import pytest
from pydantic import ValidationError

from analysis.advice.settings import AdviceSettings
from analysis.errors import DataError
from analysis.production.settings import ProjectionSettings
from tests.advice.staged import spread_about, staged

HEALTHY = spread_about(0.9)
FIVE_YEARS = {"years": 5, "catch_step": 1}
SCORES = {"information": 2.5, "uncertainty": 5, "status": 0, "productivity": 3.5}


def advice(**keys):
    return staged(HEALTHY, FIVE_YEARS, **keys).tables["advice"].set_index("measure")


@pytest.mark.parametrize(("p", "binding_year"), [(0.9, 2023), (0.25, 2021)])
def test_a_period_is_held_to_its_worst_year(p, binding_year):
    tables = staged(spread_about(p), FIVE_YEARS, last_year=2023, p_star=0.39).tables
    found = tables["advice"].set_index("measure")
    limits = tables["catch_limits_by_year"].set_index(["year", "risk"])["catch_limit"][binding_year]
    assert found["catch"].to_dict() == {"ofl": limits[0.5], "abc": limits[0.39], "acl": limits[0.39]}
    risks = tables["projections"].query("year <= 2023").groupby("catch")["p_overfishing"].max()
    abc = found.loc["abc"]
    assert abc["risk"] == risks[abc["catch"]] <= 0.39 < risks[abc["catch"] + 1]
    assert (abc["first_year"], abc["last_year"]) == (2021, 2023)


def test_without_a_risk_there_is_only_the_ofl():
    assert list(advice().index) == ["ofl"]


def test_scores_give_p_star_and_points_lower_the_risk():
    scored = advice(scores=SCORES, acl={"less_points": 2}, act={"less_points": 5})
    assert list(scored["accepted_risk"]) == [0.5, 0.39, 0.37, 0.32]
    assert scored.equals(advice(p_star=0.39, acl={"risk": 0.37}, act={"risk": 0.32}))


def test_weights_are_taken_off_exactly_and_get_their_risk():
    found = advice(p_star=0.4, acl={"less_catch": 10.5}, act={"less_percent": 6})
    _, abc, acl, act = found["catch"]
    assert (acl, act) == pytest.approx((abc - 10.5, 0.94 * (abc - 10.5)))
    assert found["risk"].is_monotonic_decreasing and found["risk"].is_unique
    stated = advice(p_star=0.4, acl=acl, act={"less_points": 5})
    assert stated.loc["act", "accepted_risk"] == pytest.approx(found.loc["acl", "risk"] - 0.05)


def test_the_finding_gives_each_measure_and_what_was_assumed():
    stage = staged(HEALTHY, FIVE_YEARS, first_year=2022, last_year=2024, p_star=0.4, act=100)
    assert "2022-2024, with the same catch from 2021, in catch and at a P* of 40%" in stage.headline[1]
    assert "the annual catch target (ACT) is 100 t (" in stage.headline[1]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"acl": 900}, r"The ACL of 900 t is above the ABC of \d+ t. Correct `advice.acl`"),
        ({"act": 900}, "The ACT of 900 t is above the ACL"),
        ({"acl": 100, "act": {"risk": 0.39}}, "above the ACL of 100 t"),
        ({"acl": {"less_catch": 900}}, "takes off more than the ABC"),
        ({"acl": 1, "act": {"less_points": 5}}, "leaves no risk"),
    ],
)
def test_a_measure_that_does_not_fit_under_the_one_above_is_refused(keys, message):
    with pytest.raises(DataError, match=message):
        advice(p_star=0.4, **keys)


def test_an_acl_that_only_another_scenario_cannot_bear_is_left_blank_there():
    acl = advice(p_star=0.4).loc["abc", "catch"]
    rows = staged(HEALTHY, FIVE_YEARS, {"averaged": spread_about(0.9, k=500)}, p_star=0.4, acl=acl).tables
    other = rows["advice"].query("scenario == 'averaged' and measure == 'acl'")
    assert other["catch"].isna().all() and "above the ABC" in other["note"].item()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"p_star": 39}, "such as 0.39 for 39%"),
        ({"p_star": 0.51}, "at most 0.5"),
        ({"p_star": 0}, "above 0"),
        ({"scores": SCORES | {"status": 11}}, "from 0 to 10"),
        ({"scores": SCORES | {"status": -1}}, "from 0 to 10"),
        ({"scores": SCORES, "p_star": 0.3}, "both set P"),
        ({"acl": 100}, "needs `p_star` or `scores`"),
        ({"p_star": 0.3, "acl": {"risk": 0.35}}, "the ACL would be above the ABC"),
        ({"p_star": 0.3, "acl": {"less_points": 5}, "act": {"risk": 0.28}}, "the ACT would be above the ACL"),
        ({"p_star": 0.3, "acl": {"less_points": 30}}, "leaves no risk"),
        ({"p_star": 0.3, "acl": 100, "act": 101}, "above the ACL of 100"),
        ({"p_star": 0.3, "acl": {"catch": 1, "risk": 0.2}}, "give one of"),
        ({"first_year": 2025, "last_year": 2024}, "Swap them"),
    ],
)
def test_bad_settings_are_refused_without_a_fit(keys, message):
    with pytest.raises(ValidationError, match=message):
        AdviceSettings(**keys)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"last_year": 2027}, "covers 2022-2023. Move the period, or raise `projection.years` to 6"),
        ({"first_year": 2024}, "beyond the projection"),
        ({"first_year": 2021}, "starts in 2022"),
        ({"rebuild_by": 10}, "Give a year from 2023 to 2122"),
    ],
)
def test_a_year_that_is_not_projected_is_refused_without_a_fit(keys, message):
    with pytest.raises(DataError, match=message):
        AdviceSettings(**keys).period(ProjectionSettings(bridge_catches={"base": [1]}), 2020)
