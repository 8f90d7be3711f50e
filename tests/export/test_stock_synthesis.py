"""Tables for Stock Synthesis, read back in the order that its manual gives."""

import math

import pandas as pd
import pytest

from reports.export.stock_synthesis.layout import laid_out
from reports.export.stock_synthesis.stocks import stocks

RUN = {"assessment": "mine", "run_id": 4, "synthetic": False}
TONNE_LB = 1000 / 0.45359237


def layouts(**tables):
    frames = {name.replace("_", ".", 1): pd.DataFrame(rows) for name, rows in tables.items()}
    found = stocks(lambda name: frames.get(name, pd.DataFrame()), {2021}, {"mine": "deep7"})
    return {stock.species: laid_out(stock, []) for stock in found}


def read_back(text):
    lines = iter(words for line in text.splitlines() if (words := line.partition("#")[0].split()))

    def until_the_end():
        rows = iter(lambda: [float(word) for word in next(lines)], [-9999, 0, 0, 0, 0])
        return list(rows)

    (count,) = next(lines)
    fleets = [" ".join(next(lines)) for _ in range(int(count))]
    catch = until_the_end()
    assert [next(lines) for _ in fleets] == [[str(n + 1), "1", "0", "0"] for n in range(len(fleets))]
    indices = until_the_end()
    assert next(lines, None) is None
    return fleets, catch, indices


@pytest.fixture(scope="module")
def assessed():
    catch = {**RUN, "year": [2020, 2021], "unit": "lb", "suppressed": [False, True]}
    fits = {**RUN, "scenario": "base", "year": 2020, "unit": "lb per hour"}
    return layouts(
        results_catch_used={**catch, "reported": [5 * TONNE_LB, None], "unreported": [TONNE_LB, None]},
        results_catch_breakdown={
            **catch,
            "breakdown": "species",
            "part": "onaga",
            "reported": [TONNE_LB, None],
            "unreported": 0,
        },
        results_index_fits={
            **fits,
            "series": ["all fish", "onaga"],
            "observed": [3.5, 1.5],
            "cv": [None, 0.3],
        },
        results_cpue_years={**RUN, "series": ["all fish", "onaga"], "species": [None, "onaga"]},
    )


def test_a_species_has_its_own_catch_in_tonnes_and_its_own_index(assessed):
    fleets, catch, [index] = read_back(assessed["onaga"].text)
    assert fleets == ["1 -1 1 1 0 reported", "3 1 1 1 0 onaga"]
    assert catch == [[2020, 1, 1, 1, 0.05]]
    assert index == pytest.approx([2020, 7, 2, 1.5, math.sqrt(math.log(1.09))], rel=1e-5)


def test_the_whole_stock_has_the_index_that_names_no_species(assessed):
    fleets, catch, indices = read_back(assessed["deep7"].text)
    assert [fleet.split()[-1] for fleet in fleets] == ["reported", "unreported", "all_fish"]
    assert catch == [[2020, 1, 1, 5, 0.05], [2020, 1, 2, 1, 0.05]]
    assert indices == [[2020, 7, 3, 3.5, 0.2]]
    assert "se_log is assumed to be 0.2 where no error is known, in: all fish" in assessed["deep7"].text


def test_a_withheld_year_is_no_zero_and_is_said_aloud(assessed):
    assert "CATCH IS MISSING for 2021" in assessed["onaga"].text
    withheld = assessed["onaga"].catch.set_index("year").loc[2021]
    assert math.isnan(withheld["catch"])
    assert withheld["suppressed"]


def test_a_catch_of_no_known_unit_is_not_passed_off_as_tonnes():
    used = {**RUN, "year": [2020], "reported": 7.0, "unreported": 0.0, "unit": None}
    text = layouts(results_catch_used=used)["deep7"].text
    assert "CONVERT the catch" in text
    assert read_back(text)[1] == [[2020, 1, 1, 7, 0.05]]


def test_trip_reports_need_no_assessment_and_name_their_partial_years():
    mart = {"fishing_year": [2020, 2021], "zone": "mhi", "species": "uku", "reported_lb": TONNE_LB}
    text = layouts(marts_hawaii_catch={**mart, "unreported_lb": 0.0, "synthetic": False})["uku"].text
    assert "too low: 2021" in text
    assert len(read_back(text)[1]) == 2


def test_two_surveys_of_one_year_are_two_fleets():
    surveys = {"survey": ["spring", "fall", "part"], "year": 2017, "covers_frame": [True, None, False]}
    text = layouts(
        results_survey_estimates={**RUN, **surveys, "species": "ehu", "biomass_lb": TONNE_LB, "cv": 0.1}
    )["ehu"].text
    assert [row[:4] for row in read_back(text)[2]] == [[2017, 7, 1, 1], [2017, 7, 2, 1]]
    assert "part of the frame: part." in text
