from dataclasses import replace

import pytest

from analysis.diagnostics.settings import DiagnosticSettings
from analysis.diagnostics.variants import forms_of_q, leave_one_out, sensitivities
from analysis.production.priors import Prior


def by_name(data, model):
    return {variant.scenario: variant for variant in sensitivities(data, model, DiagnosticSettings())}


def test_each_prior_moves_alone(stock, model):
    variants = by_name(stock(), model)
    priors = variants["r_x1.25"].model.priors
    assert (priors.r.median, priors.r.cv, priors.k) == (0.375, 0.5, model.priors.k)
    assert variants["k_x0.75"].model.priors.k.median == 750
    assert "shape_x0.75" not in variants


def test_a_mean_that_a_beta_cannot_have_is_not_fitted(stock, model):
    variants = by_name(stock(), model.with_priors(p1={"family": "beta", "alpha": 9, "beta": 1}))
    assert variants["p1_x1.25"].obstacle
    assert variants["p1_x0.75"].obstacle is None


def test_unreported_catch_moves_in_the_data_and_in_the_ratio(stock, model):
    variant = by_name(stock(), model.model_copy(update={"unreported_ratio": 0.2}))["unreported_x1.5"]
    assert variant.data.catch.iloc[0].tolist() == [2000, 50, 15]
    assert variant.model.unreported_ratio == pytest.approx(0.3)


def test_fishing_power_deflates_the_indices_and_spares_the_survey(stock, model):
    data = stock(survey=[2020], early=[2000, 2010], late=[2020])
    power = data.observations["value"] / by_name(data, model)["fishing_power_70"].data.observations["value"]
    assert list(power) == pytest.approx([1, 1.7**0.5, 1.7, 1])


def test_each_index_is_left_out_unless_it_is_the_only_one(stock, model):
    variants = leave_one_out(stock(a=[2001, 2002], b=[2003, 2004]), model)
    assert {v.scenario: v.data.index_names for v in variants} == {"without_a": ["b"], "without_b": ["a"]}
    assert not list(leave_one_out(stock(), model))


def test_a_total_catch_moves_by_the_unreported_part_that_the_ratio_gives(stock, model):
    data = stock()
    total = replace(data, catch=data.catch.assign(catch=100.0, unreported=0.0))
    assert "unreported_x0" not in by_name(total, model)
    variants = by_name(total, model.model_copy(update={"unreported_ratio": 1.0}))
    for name, catch, ratio in (("unreported_x0", 50, 0), ("unreported_x1.5", 125, 1.5)):
        assert set(variants[name].data.catch["catch"]) == {catch}
        assert variants[name].model.unreported_ratio == ratio


@pytest.mark.parametrize(
    ("q", "forms"),
    [
        ({"family": "log_uniform"}, {"q_flat": "uniform"}),
        ({"family": "uniform", "lower": 1e-9, "upper": 1}, {"q_flat_in_log": "log_uniform"}),
        ({"family": "inverse_gamma", "shape": 0.001, "scale": 1e-6}, {"q_flat": "uniform"}),
        (
            {"family": "lognormal", "median": 0.01, "cv": 1},
            {"q_flat": "uniform", "q_flat_in_log": "log_uniform"},
        ),
        (0.01, {}),
    ],
)
def test_the_prior_of_q_takes_the_forms_that_it_lacks(stock, model, q, forms):
    variants = forms_of_q(stock(), model.with_priors(q=q))
    assert {v.scenario: v.model.priors.q_by_index["a"].family for v in variants} == forms


def test_a_prior_of_q_that_states_knowledge_stays_beside_a_vague_one(stock, model):
    known = Prior(family="lognormal", median=0.01, cv=0.1)
    [variant] = forms_of_q(stock(a=[2001, 2002], b=[2003, 2004]), model.with_priors(q_by_index={"b": known}))
    assert variant.model.priors.q_by_index["b"] == known
