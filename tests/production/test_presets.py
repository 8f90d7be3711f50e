import tomllib

import pandas as pd
import pytest

from analysis.advice.settings import AdviceSettings
from analysis.errors import DataError
from analysis.production.fit import fit
from analysis.production.settings import ModelSettings, ProjectionSettings
from bottomfish.presets import preset_toml
from methods.production.inputs import model_data
from tests.production.stocks import CATCH, TRUE_K, TRUE_R, YEARS, index_frame

SURVEYED = pd.concat([index_frame("frs", cv=0.1), index_frame("Bfish", cv=0.2)])


def catch(scale=1.0, unit=None):
    return pd.DataFrame({"year": YEARS, "reported": CATCH * scale, "unreported": 0.0, "unit": unit})


def rendered(name, catch, index, curve=None):
    preset = preset_toml(name, catch=catch, index=index, curve=curve)
    return tomllib.loads(preset.keys + preset.tables), preset.notes


@pytest.mark.parametrize(
    ("curve", "cv", "fixed_sd"), [(None, 0.1, 0.001), ("fox", None, 0.1), ("pella", 0.1, 0.001)]
)
def test_jabbas_defaults_follow_the_catch_and_the_errors(curve, cv, fixed_sd):
    model = ModelSettings(**rendered("jabba", catch(), index_frame(cv=cv), curve)[0]["model"])
    assert (model.curve, model.priors.k.median, model.fixed_observation_sd) == (
        curve or "schaefer",
        1040,
        fixed_sd,
    )


def test_jabbas_defaults_recover_a_synthetic_stock():
    frames = {"catch": catch(), "index": index_frame(cv=0.08)}
    posterior = fit(model_data(frames), ModelSettings(**rendered("jabba", **frames)[0]["model"]))
    assert posterior.convergence.passed
    assert posterior["msy"].mean() == pytest.approx(TRUE_R * TRUE_K / 4, abs=2 * posterior["msy"].std())
    assert posterior["removed_catch"].std() > posterior["total_catch"].std()
    assert (posterior["total_catch"] == CATCH).all()


def test_the_deep7_preset_follows_the_unit_the_names_and_the_last_year():
    pounds, notes = rendered("deep7_2024", catch(1e4), SURVEYED)
    thousands, _ = rendered("deep7_2024", catch(10, "klb"), SURVEYED)
    assert pounds["unit"] == "lb" and "unit" not in thousands
    assert (pounds["model"]["priors"]["k"]["median"], thousands["model"]["priors"]["k"]["median"]) == (
        9138548,
        9138.548,
    )
    assert ModelSettings(**pounds["model"]).priors.tau2_by_index["Bfish"].value == 0
    projection = ProjectionSettings(**thousands["projection"])
    assert projection.bridge_catches["base"] == pytest.approx([10 * CATCH[-2:].mean() / 2.09])
    assert AdviceSettings(**thousands["advice"]).period(projection, 2020) == range(2022, 2025)
    assert "total catch in lb" in notes[0] and "moved with it, to 2021 and 2022-2024" in notes[1]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("deep7", {}, "Choose from: jabba, deep7_2024"),
        ("deep7_2024", {"curve": "fox"}, "not fox"),
        ("deep7_2024", {"catch": catch()}, "130 in no named unit"),
        ("deep7_2024", {"catch": catch(1e4, "fish")}, "1,300,000 fish"),
        ("deep7_2024", {"index": None}, "found no index"),
        ("deep7_2024", {"index": index_frame(cv=0.1)}, "found cpue"),
        ("deep7_2024", {"index": SURVEYED.assign(cv=None)}, "SE.csv"),
    ],
)
def test_a_preset_that_does_not_suit_is_refused(name, arguments, message):
    with pytest.raises(DataError, match=message):
        preset_toml(name, **{"catch": catch(1e4), "index": SURVEYED, "curve": None} | arguments)
