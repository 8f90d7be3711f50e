import numpy as np
import pandas as pd
import pytest


def _trips(count=1500, years=range(2000, 2008), areas=6, licenses=40, seed=0, noise=0.6):
    """Synthetic trips from a stock that falls 10% a year, while more skilful fishers replace the rest."""
    rng = np.random.default_rng(seed)
    age = rng.integers(len(years), size=count)
    license = np.clip(rng.normal((age + 0.5) / len(years) * licenses, licenses / 4), 0, licenses - 1).astype(
        int
    )
    area, quarter = rng.integers(areas, size=count), rng.integers(4, size=count)
    cell = np.random.default_rng(99).normal(0, 0.3, (areas, 4))
    log_catch = 4 - 0.1 * age + 1.5 * license / licenses + cell[area, quarter] + rng.normal(0, noise, count)
    return pd.DataFrame(
        {
            "year": np.array(years)[age],
            "quarter": quarter + 1,
            "area": area + 100,
            "license": license + 70_000,
            "catch": np.exp(log_catch),
        }
    )


@pytest.fixture(scope="session")
def make_trips():
    return _trips


@pytest.fixture(scope="session")
def trips():
    return _trips()
