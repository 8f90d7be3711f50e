"""Catch and indices from loaded series: splices, units, and input that must be refused."""

import pytest

from methods.assessment import Assessment
from methods.production.inputs import model_data
from warehouse import database
from warehouse.config.toml_files import TomlFile

pytestmark = pytest.mark.slow

FILES = {
    "old": "year,catch_klb\n2000,1\n2001,0\n2002,3\n2003,4\n",
    "new": "year,catch_kg\n2003,100\n2004,200\n2005,300\n",
    "bare": "year,catch\n2004,7\n2005,8\n",
    "stated": "year,catch,unit\n2000,1,klb\n2001,2,klb\n2002,3,klb\n",
    "parts": "year,fleet,catch\n1999,a,9\n2000,a,0.25\n2000,b,0.75\n",
    "gap": "year,catch_klb\n2000,1\n2001,2\n2003,4\n",
    "blank": "year,catch_klb\n2000,1\n2001,\n2002,3\n2003,4\n",
    "cpue": "year,good,two_se,zero,negative,late\n2001,10,4,1,1,1\n2002,20,,0,1,1\n2003,40,4,1,-2,1\n2004,,,,,1\n",
}
MODEL = """
[model.priors]
r = { family = "lognormal", mean = 0.1, cv = 0.25 }
k = { family = "lognormal", mean = 50000, cv = 0.5 }
"""


def catch(dataset, series="catch_klb", keys=""):
    return f'[[catch]]\nsource = "series"\ndataset = "{dataset}"\nreported = "{series}"\n{keys}\n'


def index(series="good", keys=""):
    return f'[[index]]\nsource = "series"\ndataset = "cpue"\nseries = "{series}"\n{keys}\n'


@pytest.fixture(scope="module")
def loaded(make_workspace, cli, tmp_path_factory):
    workspace, folder = make_workspace(), tmp_path_factory.mktemp("series")
    for name, text in FILES.items():
        (folder / f"{name}.csv").write_text(text)
    cli("ingest", *folder.iterdir(), "-w", workspace)
    return workspace


def read(workspace, text):
    assessment = Assessment.of("x", TomlFile.parse(f'method = "production"\n{text}{MODEL}', "x.toml"))
    with database.read(workspace) as con:
        return assessment.method.read(con, assessment.settings)


def test_segments_join_in_order_of_year_and_in_one_unit(loaded):
    inputs = read(loaded, 'unit = "lb"\n' + catch("new", "catch_kg", "first_year = 2004") + catch("old"))
    rows = inputs.frames["catch"]
    assert list(rows["reported"]) == pytest.approx([1000, 0, 3000, 4000, 440.92, 661.39], abs=0.01)
    assert list(rows["origin"]) == ["old"] * 4 + ["new"] * 2
    assert len(inputs.file_checksums) == 2
    assert model_data(inputs.frames).unit == "lb"  # and the zero catch is valid


def test_a_segment_may_declare_the_unit_that_its_file_lacks(loaded):
    rows = read(loaded, 'unit = "klb"\n' + catch("old") + catch("bare", "catch", 'unit = "lb"')).frames[
        "catch"
    ]
    assert list(rows["reported"]) == pytest.approx([1, 0, 3, 4, 0.007, 0.008])


def test_a_breakdown_that_names_no_unit_has_that_of_its_catch(loaded):
    rows = read(loaded, 'unit = "lb"\n' + catch("stated", "catch", 'breakdowns = { fleet = "parts" }')).frames
    assert rows["catch_breakdown"][["part", "reported"]].to_numpy().tolist() == [["a", 250], ["b", 750]]


def test_errors_come_from_another_series_with_a_scale(loaded):
    rows = read(loaded, catch("old") + index(keys='se = "two_se"\nse_scale = 0.5\nfirst_year = 2002')).frames
    assert list(rows["index"]["year"]) == [2002, 2003]
    assert list(rows["index"]["cv"].fillna(-1)) == [-1, 0.05]


REFUSED = {
    "gap": (catch("gap") + index(), ["gap.csv, line 4", "gap at 2002", "Add a row"]),
    "blank catch": (catch("blank") + index(), ["blank.csv, line 3", "blank", "or 0 if nothing was caught"]),
    "zero index": (catch("old") + index("zero"), ["cpue.csv, line 3", "above zero", "leave it blank"]),
    "negative index": (catch("old") + index("negative"), ["cpue.csv, line 4", "-2"]),
    "index outside": (catch("old") + index("late"), ["cpue.csv, line 5", "2000-2003", "Extend the catch"]),
    "misspelt key": (catch("old", keys="frist_year = 2000"), ["x.toml, line 6", "Did you mean `first_year`"]),
    "misspelt series": (catch("old", "katch_klb"), ["no series `katch_klb`", "catch_klb"]),
    "impossible prior": (
        catch("old") + '[[sensitivity]]\nname = "a"\nmodel = { priors = { p1 = 0 } }\n',
        ["x.toml", "sensitivity `a`", "`p1` is fixed at 0"],
    ),
    "overlap": (
        'unit = "lb"\n' + catch("old") + catch("new", "catch_kg"),
        ["catch[2]", "overlap", "last_year"],
    ),
    "gap between": (
        'unit = "lb"\n' + catch("old") + catch("new", "catch_kg", "first_year = 2005"),
        ["catch[1]", "gap at 2004"],
    ),
    "two units": (catch("old") + catch("new", "catch_kg", "first_year = 2004"), ["klb", "kg", "Set `unit`"]),
    "no unit": ('unit = "lb"\n' + catch("old") + catch("bare", "catch"), ["`catch[2]` is in no named unit"]),
    "unknown unit": ('unit = "fish"\n' + catch("old"), ["units do not match", "fish"]),
    "year not loaded": (catch("old", keys="last_year = 2009"), ["no year 2009", "last_year"]),
    "same name": (catch("old") + index() + index(), ["Two indices are named `good`"]),
}


@pytest.mark.parametrize("case", REFUSED)
def test_bad_input_is_named_with_its_remedy_and_publishes_nothing(loaded, cli, case):
    text, expected = REFUSED[case]
    (loaded.assessments / "x.toml").write_text(f'method = "production"\n{text}{MODEL}')
    before = loaded.database.read_bytes()
    message = cli("assess", "x", "-w", loaded, expect=1).stderr
    assert [words for words in expected if words not in message] == [], message
    assert loaded.database.read_bytes() == before


def test_an_impossible_prior_is_named_by_line_and_key(loaded, cli):
    text = f'method = "production"\n{catch("old")}{MODEL.replace("cv = 0.25", "cv = -1")}'
    (loaded.assessments / "x.toml").write_text(text)
    assert "x.toml, line 9: `model.priors.r.cv` is -1" in cli("assess", "x", "-w", loaded, expect=1).stderr


def test_a_repeated_year_is_refused_with_both_lines(loaded, cli, tmp_path):
    (tmp_path / "twice.csv").write_text("year,catch\n2000,1\n2001,2\n2001,3\n")
    message = cli("fit", "y", "--catch", tmp_path / "twice.csv", "-w", loaded, expect=1).stderr
    assert "twice.csv, line 4" in message
    assert "line 3" in message
