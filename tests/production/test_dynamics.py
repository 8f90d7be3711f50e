import numpy as np
import pytest

from analysis.production import dynamics


def test_the_schaefer_step():
    assert dynamics.next_biomass(400, 50, r=0.5, k=1000) == pytest.approx(470)
    assert (dynamics.b_msy(1000), dynamics.h_msy(0.5), dynamics.msy(0.5, 1000)) == pytest.approx(
        (500, 0.25, 125)
    )


@pytest.mark.parametrize("shape", [-0.3, dynamics.FOX, 0.188, 1.0, 2.06])
def test_reference_points_are_the_peak_of_the_curve(shape):
    biomass, r = np.linspace(1, 1000, 100_000), dynamics.r_from_jabba(0.4, shape)
    production = dynamics.surplus_production(biomass, r, 1000, shape)
    assert dynamics.b_msy(1000, shape) == pytest.approx(biomass[production.argmax()], rel=1e-4)
    assert dynamics.msy(r, 1000, shape) == pytest.approx(production.max())
    assert dynamics.h_msy(r, shape) == pytest.approx(0.4 / (shape + 1))
    assert dynamics.shape_for(dynamics.b_msy(1, shape)) == pytest.approx(shape)


def test_fox_is_the_limit_of_jabbas_form():
    near = dynamics.surplus_production(300, dynamics.r_from_jabba(0.4, 1e-7), 1000, 1e-7)
    assert dynamics.surplus_production(300, 0.4, 1000, dynamics.FOX) == pytest.approx(near)


def test_depletion_has_a_floor_and_harvest_a_cap():
    assert dynamics.next_depletion(np.array([0.1]), 0.5, 0.2) == dynamics.DEPLETION_FLOOR
    assert dynamics.harvest_rate(20, 10) == dynamics.MAX_HARVEST_RATE
