"""The worked cases and outside files, as saved, and how a load keeps what was made of them."""

import tomllib
from pathlib import Path

import pandas as pd
import pytest

import bottomfish
from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.defaults import settings_toml
from bottomfish.any_stock.mapping import series_map
from bottomfish.any_stock.settings_file import read_as_edited
from bottomfish.api import _tables
from methods.production.settings import ProductionSettings
from tests.any_stock.tables import catch_of, read

pytestmark = pytest.mark.slow

CASES = Path(__file__).parents[1] / "data" / "cases" / "fit"
STOCKS = CASES / "two_stocks" / "stocks.csv"
TRUTH = pd.read_csv(STOCKS).query("stock == 'snapper'")


def files_of(case):
    paths = (CASES / case).glob("*.csv")
    return dict(sorted((path.stem if path.stem in ("cpue", "se") else "catch", path) for path in paths))


def frames_of(files):
    return {role: pd.read_csv(path) for role, path in files.items()}


@pytest.mark.parametrize(
    ("case", "scale"),
    [
        ("time_of_survey", 1),
        ("season_and_fleet_columns", 1),
        ("cmsy_headings", 1),
        ("subtotals", 1),
        ("two_stocks", 1),
        ("mixed_units", 1),
        ("row_numbers", 0.01),
    ],
)
def test_each_case_is_the_same_stock(case, scale):
    for given in (files_of(case), frames_of(files_of(case))):
        stock = read(given, "snapper")
        index = stock.frames["index"]
        assert catch_of(stock) == pytest.approx(list(TRUTH["catch"] * scale))
        assert list(index["year"]) == list(TRUTH["year"])
        assert list(index["value"] / index["value"][0]) == pytest.approx(list(TRUTH["cpue"] / 45.34))
        assert set(index["cv"].dropna()) == ({0.15} if case == "season_and_fleet_columns" else set())


def test_time_may_head_the_year():
    assert list(read(files_of("year_headed_time")).frames["index"]["year"]) == [2001, 2002, 2003, 2004]


def test_errors_in_the_unit_of_the_index_are_refused_in_python():
    frames = frames_of(files_of("errors_in_index_units"))
    with pytest.raises(bottomfish.DataError, match="se_scale='absolute'"):
        bottomfish.fit(**frames)
    assert list(read(frames, se_scale="absolute").frames["index"]["cv"]) == pytest.approx(
        [0.15] * 25, abs=0.001
    )


def test_a_survey_with_its_time_gives_the_right_limit_and_the_commands_checks():
    frame = pd.read_csv(CASES / "time_of_survey" / "stock.csv")
    result = bottomfish.fit(frame, settings={"advice": {"p_star": 0.4}})
    limits = result.catch_limits.set_index("risk")["catch_limit"]
    # A step of the grid of catches, and Monte Carlo error.
    assert limits[0.5] == pytest.approx(492, rel=0.03)
    assert result.advice.set_index("measure")["catch"]["abc"] == pytest.approx(limits[0.4], rel=0.03)
    assert "overfished. Biomass was" in str(result) and "(median)" in str(result)
    assert result.rebuilding.set_index("strategy")["rebuilt_year"]["zero_catch"] > 2020
    assert "no index CV is above 2" in [check.name for check in result._run.record.checks]


@pytest.mark.parametrize(("name", "limit"), [("Sol.7a", 278), ("Cod.NS", 65_000)])
def test_ices_stocks_as_their_owners_saved_them(external, name, limit):
    result = bottomfish.fit(external / "ices_spict" / f"{name}.Data.csv")
    assert result.catch_limits.set_index("risk")["catch_limit"][0.5] == pytest.approx(limit, rel=0.05)


@pytest.mark.parametrize(
    ("folder", "names", "preset", "index_count"),
    [
        ("swordfish", ("CatchSWO_SA", "cpueSWO_SA", "seSWO_SA"), "jabba", 8),
        ("bigeye", ("bet_catch", "bet_cpue", "bet_se"), None, 2),
        ("deep7_2024", ("Total_catch", "CPUE", "SE"), "deep7_2024", 2),
        ("albacore", ("albacore",), None, 1),
        ("ices_spict", ("Cod.Faroe.Data",), "jabba", 2),
    ],
)
def test_real_files_are_read_as_they_are(external, folder, names, preset, index_count):
    paths = [external / folder / f"{name}.csv" for name in names]
    text, _ = settings_toml(
        folder, read(dict(zip(("catch", "cpue", "se"), paths, strict=False))), "pella", preset
    )
    settings = ProductionSettings.model_validate(tomllib.loads(text))
    assert len(settings.catch[0].reported) == 1
    assert [bool(index.cv) for index in settings.index] == [len(names) == 3] * index_count
    assert (settings.point_estimate, bool(settings.default_priors)) == ("median", preset != "deep7_2024")


def test_the_same_file_loads_again_for_another_stock(intake):
    def load(name):
        [table] = read({"catch": STOCKS}, name).layout.tables
        maps = {"x": series_map(table).model_dump_json()}
        return intake.load(STOCKS, datasets=["x"], series_maps=maps, replace=True).load_id

    for name in ("snapper", "sardine", "snapper"):
        assert load(name)
        loaded = intake.rows("select value from raw.annual_series where series = 'catch' order by year")
        assert [value for (value,) in loaded] == list(pd.read_csv(STOCKS).query("stock == @name")["catch"])
    assert load("snapper") is None


def test_settings_that_an_earlier_release_wrote_keep_their_series():
    values = tomllib.loads(settings_toml("snapper", read({"catch": STOCKS}, "snapper"), None)[0])
    values["catch"][0]["reported"], values["index"][0]["series"] = ["snapper/catch"], "snapper/cpue"
    settings = ProductionSettings.model_validate(values)
    [table], _ = read_as_edited(settings, "x.toml", _tables({"catch": STOCKS}), Choices(), "snapper")
    assert [one.name for one in series_map(table).series] == ["snapper/catch", "snapper/cpue"]
