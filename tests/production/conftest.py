import pytest

from analysis.production.fit import fit
from tests.production.stocks import settings, stock


@pytest.fixture(scope="session")
def small_fit():
    return fit(stock(), settings())
