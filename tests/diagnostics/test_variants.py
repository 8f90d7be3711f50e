import pytest

from analysis.diagnostics.settings import DiagnosticSettings
from analysis.diagnostics.variants import leave_one_out, sensitivities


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
