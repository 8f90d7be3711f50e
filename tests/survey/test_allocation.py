import itertools

import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.survey.allocation import NothingToPlanWith, neyman, plan, planned_variance, sample_size
from analysis.survey.settings import Allocation
from analysis.survey.stratified import summarise

CELLS = pd.Series({"a": 1000, "b": 2000, "c": 500})
VARIANCE = pd.Series({"a": 1.0, "b": 4.0, "c": 100.0})


def test_allocation_follows_cells_times_standard_deviation():
    assert neyman(CELLS, VARIANCE, 200).to_dict() == {"a": 20, "b": 80, "c": 100}


def test_no_other_allocation_within_the_bounds_does_better():
    cells, variance = pd.Series({"a": 9, "b": 4, "c": 7}), pd.Series({"a": 2.0, "b": 900.0, "c": 0.7})
    others = [
        pd.Series(n, index=cells.index)
        for n in itertools.product(range(2, 10), range(2, 5), range(2, 8))
        if sum(n) == 13
    ]
    best = min(others, key=lambda psus: planned_variance(cells, variance, psus))
    assert neyman(cells, variance, 13).to_dict() == best.to_dict()


def test_a_stratum_without_variance_keeps_two_and_one_of_one_cell_keeps_one():
    cells = pd.Series({"a": 100, "b": 100, "c": 1})
    assert neyman(cells, pd.Series({"a": 1.0, "b": 0.0, "c": 9.0}), 30).tolist() == [27, 2, 1]


@pytest.mark.parametrize("psus", [5, 3501])
def test_an_impossible_budget_is_refused_with_the_range(psus):
    with pytest.raises(DataError, match=r"from 6,.*to 3,500"):
        neyman(CELLS, VARIANCE, psus)


@pytest.mark.parametrize("cv", [0.05, 0.1, 0.3])
def test_sample_size_is_the_least_that_reaches_the_cv_and_agrees_with_cochran(cv):
    needed = sample_size(CELLS, VARIANCE, 2.0, cv)
    reached = [planned_variance(CELLS, VARIANCE, neyman(CELLS, VARIANCE, n)) for n in (needed, needed - 1)]
    assert reached[0] <= (2.0 * cv) ** 2 < reached[1]
    weights = CELLS / CELLS.sum()
    cochran = (weights * VARIANCE**0.5).sum() ** 2 / (
        (2.0 * cv) ** 2 + (weights * VARIANCE).sum() / CELLS.sum()
    )
    assert needed == pytest.approx(cochran, abs=1.5)


def test_a_species_never_seen_cannot_be_planned_for():
    strata = summarise(pd.DataFrame({"ehu": [0.0, 3.0], "lehi": 0.0}), pd.Series(["a", "a"]), CELLS)
    assert set(plan(strata, Allocation())[1]["species"]) == {"ehu", "total"}
    with pytest.raises(NothingToPlanWith, match="no lehi"):
        plan(strata, Allocation(species="lehi"))
