import numpy as np
import pandas as pd
import pytest

from analysis.zone_msy.settings import Parameters, Step, Zone
from analysis.zone_msy.simulate import simulate

STEPS = [
    Step(power=0.7),
    Step(first_year=1968, power=0.8),
    Step(first_year=1985, power=1.0),
    Step(first_year=1992, power=1.2),
]
# Table 1 of IR-05-019.
TRUE_ZONES = (
    Zone(name="mhi", habitat=3.61, q=0.000166, steps=STEPS),
    Zone(name="mau", q=0.000991),
    Zone(name="hoomalu", habitat=3.47, q=0.000262),
)
TRUTH = Parameters(r=0.412722, k=948_865)


@pytest.fixture(scope="session")
def zones():
    """The report's zones, with the q of the main islands left to estimate."""
    return (TRUE_ZONES[0].model_copy(update={"q": None}), *TRUE_ZONES[1:])


@pytest.fixture(scope="session")
def truth():
    return np.array([TRUTH.r, TRUTH.k, TRUE_ZONES[0].q])


@pytest.fixture(scope="session")
def make_series():
    """Synthetic catch over the report's years. Effort in the main islands passes E_MSY in the 1980s."""

    def days(zone, first, years, levels):
        span = np.arange(first, 2002)
        wobble = 1 + 0.15 * np.sin(span * 1.7)
        return pd.DataFrame({"zone": zone, "year": span, "days": np.interp(span, years, levels) * wobble})

    effort = pd.concat(
        [
            days("mhi", 1948, [1948, 1965, 1987, 2001], [600, 400, 1500, 900]),
            days("mau", 1987, [1987, 1994, 2001], [120, 280, 150]),
            days("hoomalu", 1987, [1987, 2001], [400, 550]),
        ]
    )
    return lambda cv=0.0, seed=0: simulate(effort, TRUE_ZONES, TRUTH, cv, seed)
