import numpy as np
import pandas as pd
import pytest

from analysis.diagnostics.retrospective import hindcast_skill, hindcasts, mohns_rho, peels, retrospectives
from reports.production.retrospectives import error_table, peel_panel


def path(last_year, final=100.0):
    years = np.arange(2015, last_year + 1)
    medians = np.where(years == last_year, final, 100.0)
    return pd.DataFrame({"quantity": "biomass", "year": years, "median": medians, "unit": "t"})


def test_peels_go_by_year_so_the_first_two_remove_no_index_point(stock, model):
    made = peels(stock(2020, a=range(2000, 2019)), model, 4)
    assert [peel.last_year for peel in made] == [2019, 2018, 2017, 2016]
    assert [len(peel.variant.data.used) for peel in made] == [19, 19, 18, 17]


def test_the_first_peel_of_data_to_2022_is_compared_at_2021_and_not_at_its_forecast():
    peel = pd.concat([path(2021, 110), path(2022, 999).tail(1)])
    rows = retrospectives(path(2022, 50), {1: peel}).query("peel == 1")
    assert rows["year"].max() == 2021
    assert rows.dropna(subset="error")[["year", "error"]].to_numpy().tolist() == [[2021, pytest.approx(0.1)]]


def test_rho_is_the_mean_error_in_table_and_plot_alike():
    paths = retrospectives(path(2022), {1: path(2021, 110), 2: path(2020, 120), 3: path(2019, 160)})
    rho = mohns_rho(paths).set_index("quantity")["rho"]
    assert rho["biomass"] == pytest.approx(0.3)
    assert list(error_table(paths, rho).frame["Biomass"]) == ["+0.10", "+0.20", "+0.60", "+0.30"]
    panel = peel_panel(paths, rho["biomass"])
    assert panel.get_title("center") + panel.get_title("left") == "Biomass: rho +0.30"
    assert [tuple(line.get_xydata()[-1]) for line in panel.lines[1:]] == [
        (2021, 110),
        (2020, 120),
        (2019, 160),
    ]


def test_a_year_without_harvest_is_left_out_of_rho():
    full = path(2022).assign(median=lambda rows: rows["median"].mask(rows["year"] == 2021, 0))
    rho = mohns_rho(retrospectives(full, {1: path(2021, 0), 2: path(2020, 120)})).iloc[0]
    assert (rho["rho"], rho["peel_count"]) == (pytest.approx(0.2), 1)


def test_a_survey_that_leads_the_catch_leads_in_every_peel(stock, model):
    [peel] = peels(stock(2020, survey=[2019, 2020, 2021]), model, 1)
    assert peel.variant.data.used.groupby("series")["year"].max().to_dict() == {"a": 2019, "survey": 2020}


def test_a_prior_on_final_depletion_keeps_its_year(stock, model):
    model = model.with_priors(final_depletion={"family": "lognormal", "median": 0.5, "cv": 0.3})
    data = peels(stock(2020), model, 3)[-1].variant.data
    assert (data.years[-1], data.used["year"].max()) == (2020, 2017)


def test_a_peel_with_no_observation_left_is_not_fitted(stock, model):
    made = peels(stock(2020, a=[2019, 2020]), model, 2)
    assert [peel.variant.obstacle for peel in made] == [None, "No index observation is left."]


def test_the_naive_forecast_is_the_last_observation_before_a_gap(stock, model):
    data = stock(2020, gappy=[2010, 2016, 2020], new=[2020], ended=[2001, 2002])
    [peel] = peels(data, model, 1)
    [row] = hindcasts(peel, np.arange(6.0), data).to_dict("records")
    values = data.observations["value"]
    assert row == {"series": "gappy", "year": 2020, "observed": values[2], "forecast": 2, "naive": values[1]}


def test_mase_is_a_ratio_of_mean_log_errors():
    rows = pd.DataFrame(
        {
            "series": ["a", "a", "flat"],
            "observed": 2.0,
            "forecast": 2 * np.exp([0.1, -0.2, 0.1]),
            "naive": 2 * np.exp([0.5, 0.1, 0.0]),
        }
    )
    skill = hindcast_skill(rows)
    assert list(skill["mase"]) == pytest.approx([0.5, np.nan], nan_ok=True)
    assert list(skill["forecast_count"]) == [2, 1]
