import numpy as np
import pandas as pd
import pytest


@pytest.fixture(scope="session")
def synthetic():
    """A Schaefer stock (r 0.3, K 1.5 million, q 1e-6) that is fished down and then recovers."""
    random, years = np.random.default_rng(4), np.arange(1995, 2021)
    rates = np.interp(years, [1995, 2006, 2011, 2020], [0.03, 0.28, 0.08, 0.08])
    biomass = [1.4e6]
    for rate in rates[:-1]:
        b = biomass[-1]
        biomass.append((b + 0.3 * b * (1 - b / 1.5e6) - rate * b) * random.lognormal(0, 0.04))
    return pd.DataFrame(
        {
            "year": years,
            "catch": (rates * biomass).round(),
            "cpue": (1e-6 * np.array(biomass) * random.lognormal(0, 0.1, len(years))).round(4),
            "true_biomass": biomass,
        }
    )
