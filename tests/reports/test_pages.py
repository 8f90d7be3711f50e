"""The production page and the frame, from the demo's stored runs and from altered copies of them."""

import re
import shutil

import pytest

from reports.publish import report_path, write_index, write_report
from warehouse import database
from warehouse.errors import Refused
from warehouse.runs.record import read_record, run_folder
from warehouse.runs.schema import result_tables

HOSTILE = "<img src=x onerror=alert(1)> $\\bad{$"


@pytest.fixture(scope="module")
def deep7(demo, parse):
    return parse(report_path(demo, "deep7_2014"))


@pytest.fixture
def changed(demo, copy_of):
    """A copy of the demo after some SQL."""

    def change(sql):
        workspace = copy_of(demo)
        with database.connect_for_writing(workspace.database) as con:
            con.execute(sql)
        return workspace

    return change


def further_run(assessment, replaced):
    """SQL that stores the assessment's run again, as run 99."""
    its_run = f"run_id = (select min(run_id) from history.runs where assessment = '{assessment}')"
    copies = [
        f"insert into history.{table} select * replace (99 as run_id) from history.{table} where {its_run};"
        for table in (*result_tables(), "checks", "notes", "runs")
    ]
    return "".join(copies) + f"update history.runs set {replaced} where run_id = 99;"


def test_advice_comes_first_and_the_evidence_in_order(deep7):
    wanted = [
        "Status and catch limits",
        "Catch",
        "Fit to the indices",
        "Biomass and harvest rate",
        "Risk and projections",
        "Parameters and priors",
        "Convergence",
        "Checks before publishing",
        "Inputs and settings",
    ]
    assert deep7.headings[0] == wanted[0]
    assert [heading for heading in deep7.headings if heading in wanted] == wanted
    for panel in (
        "By species",
        "By island group",
        "Residuals: late",
        "Kobe plot",
        "Risk by catch",
        "Growth rate",
    ):
        assert panel in deep7.image_text
    assert "not a NOAA product" in deep7.text
    assert "Synthetic" not in deep7.text


def test_every_limit_on_the_page_is_the_stored_one(demo, deep7, query):
    limits = query(
        demo,
        "select scenario, risk, catch_limit, reported from results.catch_limits "
        "join results.bridge_catches using (assessment, scenario) where assessment = 'deep7_2014' order by risk",
    )
    base = limits[limits["scenario"] == "base"]
    expected = [[f"{row.risk:.0%}", f"{row.catch_limit:,.0f}"] for row in base.itertuples()]
    assert [row[:2] for row in deep7.rows[1 : len(base) + 1]] == expected
    assert f"is {expected[-1][1]} lb at 50% risk of overfishing" in deep7.text
    assert limits["reported"].nunique() == 4
    for bridge, rows in limits.groupby("reported"):
        assert [f"{bridge:,.0f} lb in 2014", *map("{:,.0f}".format, rows["catch_limit"])] in deep7.rows


def test_every_page_words_its_findings_as_the_terminal_does(demo, parse, query):
    findings = query(
        demo,
        "select assessment, text from history.notes join history.runs using (run_id) where kind = 'headline'",
    )
    assert findings["assessment"].nunique() >= 7
    for name, rows in findings.groupby("assessment"):
        source = (demo.reports / f"{name}.html").read_text(encoding="utf-8")
        text = parse(re.sub("</?code>", "`", source)).text
        assert [sentence for sentence in rows["text"] if sentence not in text] == []


def test_the_page_traces_its_inputs(demo, deep7, query):
    checksum = query(demo, "select checksum from ledger.files where name = 'deep7_cpue.csv'")["checksum"][0]
    assert ["deep7_cpue.csv", "annual series", checksum] in deep7.rows
    assert ["model.overfished_below", "0.75"] in deep7.rows
    assert any(row[0] == "pymc" for row in deep7.rows)
    assert "with seed" in deep7.text


def test_no_page_shows_a_raw_missing_value(demo, parse):
    for path in demo.reports.glob("*.html"):
        page = parse(path)
        assert not re.search(r"\b(nan|NaN|NaT|inf)\b|<NA>|\bNone\b(?! of)", page.text + page.image_text), (
            path.name
        )


def test_another_stock_in_another_unit_with_hostile_names(changed, parse):
    ours = "where assessment = 'deep7_2014'"
    name = "'" + HOSTILE + "'"
    workspace = changed(
        "".join(
            f"update history.{table} set unit = 't' where unit = 'lb';"
            for table in ("estimates", "catch_limits", "catch_used", "densities", "projections")
        )
        + f"""
        update history.runs set title = {name}, description = {name}, synthetic = true {ours};
        update history.index_fits set series = {name} {ours} and series = 'late';
        delete from history.index_fits {ours} and series = 'early' and year > 1949;
        delete from history.notes;
        delete from history.catch_breakdown; delete from history.bridge_catches; delete from history.densities;
        update history.catch_used set unreported = 0;
        delete from history.estimates where quantity = 'msy_reported';
        update history.catch_limits set catch_limit = null, note = 'The grid ends too soon.';
        update history.projections set p_shortfall = 0.4 where catch >= 500000;
        update history.stock_status set p_overfished = 0.99, p_overfishing = 0.6;
        """
    )
    page = parse(write_report(workspace, "deep7_2014"))
    for words in (
        "Synthetic data.",
        "99% chance that it was",
        "60% chance that it was",
        "The grid ends too soon.",
        "A catch of 500,000 t or more may not be there to take",
    ):
        assert words in page.text
    assert " lb" not in page.text.partition("Catch limit")[2].partition("Fit to the indices")[0]
    assert "onerror=alert(1)>" in page.image_text
    index = parse(workspace.reports / "index.html")
    assert HOSTILE in index.text
    assert len(index.images) == 1, "the Kobe plot alone"
    assert index.text.count("Synthetic data.") == 1


def test_a_withheld_last_year_leaves_no_trace(changed, parse, demo, query):
    workspace = changed(
        """
        update history.catch_used set fisher_count = 2 where year = 2013;
        update history.catch_breakdown set fisher_count = 1 where year = 2013;
        update history.catch_breakdown set fisher_count = 1 where year = 2000 and part = 'lehi';
        update history.index_fits set fisher_count = 2 where year = 2013;
        """
    )
    page = parse(write_report(workspace, "deep7_2014"))
    catch = query(demo, "from results.catch_used where assessment = 'deep7_2014' and year = 2013")
    assert f"{catch['reported'][0]:,.0f}" not in page.text
    last_year = [row for row in page.rows if row[0] == "2013"]
    assert last_year[0][1:3] == ["withheld"] * 2
    assert last_year[1][-3:] == ["withheld"] * 3
    assert "The harvest rate of 2013 is withheld" in page.text
    assert "Withheld parts" in page.image_text
    index = parse(workspace.reports / "index.html").text
    assert "overfishing withheld" in index
    assert "after a catch of 244,000" not in index


def test_a_territory_with_withheld_years(changed, parse):
    small = "set fisher_count = if(year in (1990, 2005), 2, 40) where assessment = 'guam_2005';"
    tables = ("index_series", "index_status", "cpue_index", "index_fits", "catch_used")
    page = parse(
        write_report(changed("".join(f"update history.{name} {small}" for name in tables)), "guam_2005")
    )
    hidden = {row[0] for row in page.rows if row[0].isdigit() and row[1:4] == ["withheld"] * 3}
    assert hidden == {"1989", "1990", "1991", "2003", "2004", "2005"}
    assert "The harvest rate of 2005 is withheld" in page.text
    assert not re.search(r"\bnan\b|<NA>", page.text)


def test_a_limit_above_msy_is_said_not_to_last(demo, deep7, parse):
    assert "cannot be kept up" in parse(report_path(demo, "guam_2005")).text
    assert "cannot be kept up" not in deep7.text


def test_a_failed_run_gives_way_to_the_last_accepted_one(changed, parse):
    workspace = changed(
        further_run("bfish_2016", "status = 'failed', failure = 'The chains disagree.', title = 'Unseen'")
        + "update history.notes set text = 'Bad advice.' where run_id = 99"
    )
    for page in map(parse, (write_report(workspace, "bfish_2016"), workspace.reports / "index.html")):
        assert re.search("The latest run, 99 of .* failed.* the last accepted run", page.text)
        assert "Bad advice." not in page.text
        assert "Unseen" not in page.text
    assert "The chains disagree." in parse(report_path(workspace, "bfish_2016")).text


def test_without_an_accepted_run_there_is_no_advice(changed, parse):
    workspace = changed(
        """
        update history.runs set status = 'failed' where assessment = 'deep7_2014';
        insert into history.checks (run_id, suite, name, passed, detail, blocking)
        select run_id, 'convergence', 'R-hat', false, '1.4 is over 1.01', true from history.runs
        """
    )
    page = parse(write_report(workspace, "deep7_2014"))
    assert "there is no advice" in page.text
    assert "R-hat: 1.4 is over 1.01" in page.text
    assert not page.images
    assert "Status and catch limits" not in page.headings
    assert "after a catch of 244,000" not in page.text + parse(workspace.reports / "index.html").text


def test_the_change_since_the_last_accepted_run(changed, parse, query):
    workspace = changed(
        further_run("bfish_2016", "seed = 7")
        + "update history.survey_estimates set biomass_lb = biomass_lb * 1.1 where run_id = 99"
    )
    without_folder = parse(write_report(workspace, "bfish_2016"))
    assert "cannot be compared" in without_folder.text
    assert any(row[-1] == "+10.0%" for row in without_folder.rows)

    before = int(
        query(workspace, "select min(run_id) as id from history.runs where assessment = 'bfish_2016'")["id"][
            0
        ]
    )
    folder = shutil.copytree(run_folder(workspace, before), run_folder(workspace, 99))
    record = read_record(workspace, before)
    (folder / "run.json").write_text(
        record.model_copy(update={"seed": 7}).model_dump_json(), encoding="utf-8"
    )
    page = parse(write_report(workspace, "bfish_2016"))
    assert "Only the seed changed" in page.text
    assert ["Setting: seed", f"was {record.seed}, now 7"] in page.rows


def test_an_assessment_named_index_keeps_its_own_page(changed):
    workspace = changed("update history.runs set assessment = 'index' where assessment = 'bfish_2016'")
    path = write_report(workspace, "index")
    assert path.name != "index.html"
    assert f'href="./{path.name}"' in (workspace.reports / "index.html").read_text(encoding="utf-8")


def test_before_any_run(workspace, parse):
    assert "Nothing has been assessed" in parse(write_index(workspace)).text
    with pytest.raises(Refused, match="bottomfish assess deep7"):
        write_report(workspace, "deep7")
