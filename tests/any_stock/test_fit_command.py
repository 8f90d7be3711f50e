import re
import tomllib

import pytest

from bottomfish.any_stock.loading import FitRequest, set_up
from methods.assessment import Assessment
from warehouse import database

EDITS = """
[diagnostics]
peels = 2
prior_factors = []
fishing_power = []

[[sensitivity]]
name = "fox"
description = "Fox's curve"
model = { curve = "fox" }

[[sensitivity.index]]
source = "series"
dataset = "cod_cpue"
series = "trawl"
"""


def write_files(folder, stock):
    folder.mkdir(exist_ok=True)
    stock = stock.rename(columns={"year": "Year", "catch": "Catch_t", "cpue": "Trawl"})
    stock = stock.assign(
        Line=(stock["true_biomass"] / 5e4).round().where(stock["Year"] > 2008), A=0.1, B=None
    )
    for name, columns in {"catch": ["Catch_t"], "cpue": ["Trawl", "Line"], "se": ["A", "B"]}.items():
        stock[["Year", *columns]].to_csv(folder / f"{name}.csv", index=False, na_rep="NA")
    return [word for name in ("catch", "cpue", "se") for word in (f"--{name}", folder / f"{name}.csv")]


@pytest.fixture(scope="module")
def fitted(make_workspace, cli, synthetic, tmp_path_factory):
    workspace, files = make_workspace(), write_files(tmp_path_factory.mktemp("files"), synthetic)
    return workspace, files, cli("fit", "cod", *files, "-w", workspace)


@pytest.fixture
def edited(fitted, copy_of):
    workspace = copy_of(fitted[0])
    path = workspace.assessments / "cod.toml"
    path.write_text(path.read_text() + EDITS)
    return workspace, path


def test_it_loads_writes_its_priors_and_assesses(fitted, query, synthetic):
    workspace, _, result = fitted
    assert "matched by position: `a` to `trawl` and `b` to `line`" in result.stderr
    assert "The limit on catch for 2021" in result.stdout
    priors = tomllib.loads((workspace.assessments / "cod.toml").read_text())["model"]["priors"]
    assert priors["k"]["median"] == pytest.approx(10 * synthetic["catch"].max(), rel=1e-3)
    [msy] = query(workspace, "from results.estimates where quantity = 'msy'").itertuples()
    assert (msy.median, msy.unit) == (pytest.approx(112_500, rel=0.15), "t")
    assert "Diagnostic scorecard" in (workspace.reports / "cod.html").read_text()


def test_roles_are_shown_before_fitting_and_on_the_page(fitted):
    workspace, _, result = fitted
    assert re.search(r"catch.csv +Catch_t +catch +t\n.*cod: running", result.stderr, re.DOTALL)
    assert "How the files were read" in (workspace.reports / "cod.html").read_text()


def test_roles_follow_a_later_edit(edited):
    workspace, path = edited
    path.write_text(re.sub(r'\[\[index]]\n[^[]*series = "line"[^[]*', "", path.read_text()))
    assessment = Assessment.read(workspace, "cod")
    with database.read(workspace) as con:
        roles = (
            assessment.method.read(con, assessment.settings).frames["column_roles"].set_index("name")["role"]
        )
    assert list(roles[["Trawl", "Line", "A", "B"]]) == ["index", "left out", "standard error", "left out"]


def test_the_same_command_again_changes_nothing(fitted, cli):
    workspace, files, _ = fitted
    assert "unchanged since run" in cli("fit", "cod", *files, "-w", workspace).stdout


def test_new_data_replace_the_old_and_edits_are_kept(edited, cli, query, synthetic, tmp_path):
    workspace, path = edited
    text = path.read_text()
    result = cli("fit", "cod", *write_files(tmp_path, synthetic.iloc[:-1]), "-w", workspace)
    assert path.read_text() == text
    assert "has your edits, and is kept" in result.stderr
    assert query(workspace, "select max(year) from results.catch_used").iloc[0, 0] == 2019


def test_an_untouched_file_takes_a_new_curve_and_then_keeps_it(fitted, copy_of):
    workspace, words = copy_of(fitted[0]), fitted[1]
    files = dict(zip(("catch", "cpue", "se"), words[1::2], strict=True))
    for curve in ("fox", None):
        set_up(workspace, FitRequest("cod", files, curve))
        assert Assessment.read(workspace, "cod").settings.model.curve == "fox"


def test_another_curve_does_not_overwrite_edits(edited, fitted, cli):
    workspace, path = edited
    result = cli("fit", "cod", *fitted[1], "--model", "fox", "-w", workspace, expect=1)
    assert "will not overwrite" in result.stderr
    assert path.read_text().endswith(EDITS)


@pytest.mark.parametrize("words", [("--preset", "jabba"), ("--index-column", "a")])
def test_options_that_an_edited_file_contradicts_are_refused(edited, fitted, cli, words):
    assert "has your edits" in cli("fit", "cod", *fitted[1], *words, "-w", edited[0], expect=1).stderr


def test_the_name_of_another_assessment_is_refused(edited, fitted, cli):
    workspace, path = edited
    path.rename(path.with_stem("ling"))
    assert "Choose another NAME" in cli("fit", "ling", *fitted[1], "-w", workspace, expect=1).stderr


def test_a_bad_file_is_refused_before_anything_is_written(workspace, cli, synthetic, tmp_path):
    before = workspace.database.read_bytes()
    result = cli("fit", "cod", *write_files(tmp_path, synthetic.drop(index=5)), "-w", workspace, expect=1)
    assert "catch.csv, line 7" in result.stderr
    assert "gap at 2000" in result.stderr
    assert workspace.database.read_bytes() == before
    assert not (workspace.assessments / "cod.toml").exists()


def test_a_full_run_stores_and_draws_every_diagnostic(edited, cli, query):
    workspace, _ = edited
    cli("assess", "cod", "--full", "-w", workspace)
    fits = query(workspace, "from results.fits where converged")
    whole_indices = [name for name in fits["scenario"] if "_in_" not in name]
    assert whole_indices == ["base", "q_flat", "fox", "without_trawl", "without_line", "peel_1", "peel_2"]
    assert any(name.startswith("without_trawl_in_") for name in fits["scenario"])
    assert set(query(workspace, "from results.hindcasts")["year"]) == {2019, 2020}
    fox = query(workspace, "from results.estimates where scenario = 'fox'").set_index("quantity")
    assert fox.loc["b_msy", "mean"] / fox.loc["k", "mean"] == pytest.approx(0.368, abs=0.001)
    assert fox.loc["q", "series"] == "trawl"
    scores = query(workspace, "from results.scorecard")
    assert set(scores.query('diagnostic == "Mohn\'s rho"')["verdict"]) == {"pass"}
    assert {"Hindcast skill", "Sensitivities", "Leave one index out", "Runs test"} < set(scores["diagnostic"])
    [rho] = query(workspace, "from results.mohns_rho where quantity = 'biomass'")["rho"]
    page = (workspace.reports / "cod.html").read_text()
    assert all(text in page for text in (f"{rho:+z.2f}", "Without line", "MASE", "Process deviations"))
