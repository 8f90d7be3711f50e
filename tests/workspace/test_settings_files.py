import tomllib

import pytest

from bottomfish.new_workspace import package_files
from methods.assessment import Assessment
from warehouse.config.read import section_models, sections
from warehouse.config.template import settings_template
from warehouse.config.toml_files import TomlFile
from warehouse.errors import Refused
from warehouse.workspace import Workspace

TEMPLATES = package_files("templates", "*/*.toml")


def read(tmp_path, text):
    (tmp_path / "bottomfish.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
    return sections(Workspace(tmp_path))


def test_the_template_holds_every_section_at_its_defaults(tmp_path):
    assert tomllib.loads(settings_template()).keys() == section_models().keys()
    assert read(tmp_path, settings_template()) == read(tmp_path, "")


def test_a_file_saved_by_notepad_is_read(tmp_path):
    assert read(tmp_path, "\ufeff[compute]\r\nworkers = 3\r\n")["compute"].workers == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "[compute]\n\nwokers = 2",
            "bottomfish.toml, line 3: unknown key `compute.wokers`. Did you mean `workers`?",
        ),
        ("[shedule]", "line 1: unknown key `shedule`. Did you mean `schedule`?"),
        ("[schedule]\nworkers = 2", "line 2: unknown key `schedule.workers`"),
        (
            "[compute]\nworkers = 0",
            "line 2: `compute.workers` is 0: Input should be greater than or equal to 1",
        ),
        ('[schedule]\ntimezone = "Hawaii"', "line 2: `schedule.timezone` is 'Hawaii': not a time zone"),
        ("[compute\n", "not valid TOML"),
        ("# caf\xe9".encode("cp1252"), "not UTF-8"),
    ],
)
def test_a_bad_setting_is_named_with_its_line(tmp_path, text, message):
    with pytest.raises(Refused) as refusal:
        read(tmp_path, text)
    assert message in str(refusal.value)


def test_a_key_in_the_second_table_of_a_list_gets_its_own_line():
    file = TomlFile.parse("[[index]]\nname = 1\n[[index]]\nname = 2\n[index.more]\nx = 3\n", "a.toml")
    assert file.where(("index", 1, "name")) == "a.toml, line 4"
    assert file.where(("index", 1, "more", "x")) == "a.toml, line 6"


@pytest.mark.parametrize("text", ['method = "series"', 'method = "../x"', "method = 3", ""])
def test_an_unknown_method_lists_the_known_ones(text):
    with pytest.raises(Refused, match=r"Use one of: .*production"):
        Assessment.of("a", TomlFile.parse(text, "a.toml"))


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.stem)
def test_each_template_is_valid_and_survives_being_stored(path):
    settings = Assessment.of(path.stem, TomlFile.read(path, path.name)).settings
    assert type(settings).model_validate_json(settings.model_dump_json()) == settings


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[intake]\ndate_order = “day_first”\n", "Line 2 has smart quotes (“ ”)"),
        ('[intake]\ndate_order = "day_first”', "Line 2 has smart quotes (”)"),
        ("[intake]\ndate_order = ‘day_first’\n".encode("cp1252"), "Line 2 has smart quotes (‘ ’)"),
        ("[compute]\nworkers = –1\n", "Line 2 has a long dash"),
        ("[compute]\nworkers\u00a0= 1\n", "Line 2 has a no-break"),
        ("[compute]\nworkers = = 1  # the “usual” number\n", "Correct that line"),
    ],
)
def test_what_a_word_processor_typed_is_named(tmp_path, text, words):
    with pytest.raises(Refused) as refused:
        read(tmp_path, text)
    assert words in str(refused.value)
