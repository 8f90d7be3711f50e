import tomllib
from importlib import resources

import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from analysis.territory.grid.ranking import akaike_ranking
from analysis.territory.grid.settings import model_at
from methods.territory.settings import TerritorySettings


def template(name="bundled/guam_2005"):
    return tomllib.loads(resources.files("bottomfish").joinpath(f"templates/{name}.toml").read_text("utf-8"))


def test_ranking_by_rmse():
    ranking = akaike_ranking(pd.Series([np.exp(0.1), 1.0, np.exp(0.05)]), year_count=20, credible_delta=3)
    assert ranking["rank"].tolist() == [3, 1, 2]
    assert ranking["delta_aic"].tolist() == pytest.approx([4, 0, 2])
    assert ranking["akaike_weight"].tolist() == pytest.approx([0.0900, 0.6652, 0.2447], abs=1e-4)
    assert ranking["credible"].tolist() == [False, True, True]


def test_a_model_that_did_not_converge_takes_no_rank_or_weight():
    ranking = akaike_ranking(pd.Series([np.nan, 0.3, 0.3]), year_count=20)
    assert ranking["akaike_weight"].fillna(0).tolist() == [0, 0.5, 0.5]
    assert ranking["rank"].isna().tolist() == (~ranking["credible"]).tolist() == [True, False, False]


def test_a_pair_moves_the_centres_and_keeps_the_spread():
    priors = model_at(TerritorySettings(**template()).model, (250_000, 0.4)).priors
    assert (priors.k.mean, priors.k.sd, priors.p1.value) == (250_000, 100_000, 0.4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda keys: keys["grid"].update(base=[1, 0.5]), "not among `pairs`"),
        (lambda keys: keys["grid"]["pairs"].append([300_000, 0.75]), "listed twice"),
        (lambda keys: keys["grid"]["pairs"].append([0.75, 300_000]), "less than or equal to 2"),
        (
            lambda keys: keys["model"]["priors"].update(k={"family": "uniform", "lower": 1, "upper": 2}),
            "no centre",
        ),
        (lambda keys: keys["model"]["priors"]["k"].update(upper=450_000), "outside its bounds"),
        (lambda keys: keys.update(assessed="purchase"), r"Add a \[series.purchase\]"),
        (lambda keys: keys["series"]["deep"].pop("cpue"), "`series.deep` has no data"),
        (lambda keys: keys.update(first_year=2000, last_year=1990), "Swap them"),
    ],
)
def test_impossible_settings_are_refused(change, message):
    keys = template()
    change(keys)
    with pytest.raises(ValidationError, match=message):
        TerritorySettings(**keys)


def test_the_outside_msy_is_not_applied_to_the_shallow_component():
    settings = TerritorySettings(**template())
    assert settings.model_of("deep").outside_msy.value == 55_000
    assert settings.model_of("shallow").outside_msy is None
