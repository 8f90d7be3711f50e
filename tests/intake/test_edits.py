"""Withdrawing, amending and dismissing."""

import pytest

from tests.intake.test_replacing import CASES, FISH, HEADER, SAMPLES, file, month, total
from warehouse.data_warnings import data_warnings, open_warnings
from warehouse.errors import Refused

pytestmark = pytest.mark.slow

ROWS = [f"{n},2024-01-1{n},300,3,19,{n}00" for n in (1, 2, 3)]


@pytest.fixture
def loaded(intake):
    intake.load(file(*ROWS), name="a.csv")
    return intake


def refusal(intake, command):
    before = intake.stored()
    with pytest.raises(Refused) as refused:
        intake.run(command)
    assert intake.stored() == before
    return str(refused.value)


def test_a_withdrawal_is_in_the_ledger_survives_a_rebuild_and_is_undone(loaded):
    assert "1 row, 200 lb" in loaded.run("withdraw a.csv --where LICENSE=002 --reason 'sent twice'")
    assert loaded.pounds == [100, 300]
    assert loaded.rows("select action, files, reason from ledger.loads where load_id = 2") == [
        ("withdraw", "a.csv", "sent twice")
    ]
    loaded.rebuild()
    loaded.follow(refusal(loaded, "withdraw a.csv --line 3 --reason again"))
    assert loaded.pounds == [100, 200, 300]


def test_a_withdrawn_report_does_not_return_with_another_extract(loaded):
    loaded.run("withdraw a.csv --line 3 --reason 'a test entry'")
    other_layout = "FISHER_LIC_FK,FISHED_DATE,AREA_FK,GEAR_FK,SPECIES_FK,LBS_KEPT,HOURS_FISHED"
    loaded.load(file(*(f"{row},5" for row in ROWS), header=other_layout), replace=True)
    assert loaded.pounds == [100, 300] and "line 3 was withdrawn by load 2 (a test entry)" in loaded.said
    loaded.follow()
    assert loaded.pounds == [100, 200, 300]


def test_one_of_two_equal_fish_is_withdrawn_and_the_other_stays_in_the_next_version(intake):
    intake.load(FISH + "S_2020,A,PRFI,30\n" * 2, name="fish.csv")
    assert "An equal row still counts: fish.csv, line 2" in intake.run(
        "withdraw fish.csv --line 3 --reason twice"
    )
    intake.load(FISH + "S_2020,A,PRFI,30\n", replace=True)
    assert intake.column("length_cm", "bfish_fishing_catch") == [30]


@pytest.mark.parametrize("replace", [False, True])
@pytest.mark.parametrize("resent", [200, 20])
def test_an_amended_report_counts_once_whichever_value_the_next_extract_has(loaded, resent, replace):
    assert "kept_lb 200.0 becomes 20.0" in loaded.run("amend a.csv --line 3 --set LBS=20 --reason typo")
    loaded.load(file(*ROWS, "4,2024-01-20,300,3,19,400").replace(",200", f",{resent}"), replace=replace)
    assert loaded.pounds == [20, 100, 300, 400] and data_warnings(loaded.con) == []
    loaded.rebuild()


def test_an_amendment_goes_with_the_row_that_it_amends(loaded):
    loaded.run("amend a.csv --line 3 --set LBS=20 --reason typo")
    loaded.load(file(*ROWS).replace(",200", ",25"), in_place_of=["a.csv"])
    assert loaded.pounds == [25, 100, 300] and "1 row, 20 lb" in loaded.said
    loaded.apply(undo=3)
    assert loaded.pounds == [20, 100, 300]
    loaded.apply(undo=1)
    assert loaded.pounds == []


def test_an_amended_date_moves_the_report_to_its_month_and_year(loaded):
    loaded.run("amend a.csv --line 3 --set FISHED=2024-08-01 --reason 'wrong month'")
    assert loaded.rows('select "partition", revision, row_count from ledger.partitions order by 1') == [
        ("2024", 2, 2),
        ("2025", 2, 1),
    ]
    loaded.load(file(ROWS[0], ROWS[2]), replace=True)
    assert total(loaded, "fishing_year = 2025") == 200
    loaded.load(file("9,2024-08-03,300,3,19,9"), replace=True)
    assert loaded.pounds == [9, 100, 300]
    for load in (4, 3, 2):
        loaded.apply(undo=load)
    assert total(loaded, "fishing_year = 2024") == total(loaded) == 600


def test_amendments_build_on_each_other_and_are_undone_in_turn(loaded):
    loaded.run("amend a.csv --line 3 --set LBS=20 --reason one")
    loaded.run("amend a.csv --line 3 --set species=22 --set LNAME=Synthetic --reason two")
    assert total(loaded, "species_code = 22 and last_name = 'Synthetic'") == 20
    assert "Synthetic" not in str(loaded.rows("from ledger.loads"))
    loaded.follow(refusal(loaded, "undo 2"))
    loaded.run("undo 2")
    assert loaded.pounds == [100, 200, 300]
    loaded.rebuild()


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("amend a.csv --line 3 --set LBS=-5", "negative weight"),
        ("amend a.csv --line 3 --set LBS=1,250", "without separators"),
        ("amend a.csv --line 3 --set FISHED=01/02/2024", "a date such as"),
        ("amend a.csv --line 3 --set FISHED=2999-01-01", "in the future"),
        ("amend a.csv --line 3 --set SPECIES=", "cannot be blank"),
        ("amend a.csv --line 3 --set FYEAR=2020", "change nothing"),
        ("amend a.csv --line 3 --set WEIGHT=5", "no column WEIGHT"),
        ("amend a.csv --line 3 --set LBS", "COLUMN=VALUE"),
        ("withdraw a.csv --line 1", "no row begins there"),
        ("withdraw a.csv --line 2 --where LICENSE=3", "no row there has"),
        ("withdraw a.csv --where LICENSE=9", "No row of a.csv"),
        ("withdraw b.csv --line 2", "No file called b.csv"),
        ("dismiss a.csv", "No rows of a.csv are waiting"),
        ("dismiss --warning w000000", "No open warning"),
    ],
)
def test_a_faulty_correction_is_refused_with_its_cause(loaded, command, words):
    assert words in refusal(loaded, f"{command} --reason why")


def test_a_series_is_amended_by_its_heading(intake):
    intake.load("year,catch_lb,cpue\n2010,100,1\n2011,120,2\n", name="s.csv")
    assert "--set catch_lb=VALUE" in refusal(intake, "amend s.csv --line 3 --set value=1 --reason why")
    intake.run("amend s.csv --line 3 --set Catch_lb=125 --reason revised")
    intake.run("withdraw s.csv --where year=2010 --where series=cpue --reason doubtful")
    assert sorted(intake.column("value", "annual_series")) == [2, 100, 125]
    intake.load("year,catch_lb\n2011,125\n2012,130\n", dataset="s")
    assert sorted(intake.column("value", "annual_series")) == [2, 100, 125, 130]


def test_withdrawing_a_corrected_key_does_not_bring_back_its_old_version(intake):
    intake.load(SAMPLES + "S_2020,A,1,100\nS_2020,B,2,100\n", name="a.csv")
    assert "nothing was amended" in refusal(intake, "amend a.csv --line 2 --set SAMPLE_ID=B --reason why")
    intake.load(SAMPLES + "S_2020,A,1,150\n", name="b.csv", replace_rows=True)
    intake.run("withdraw b.csv --line 2 --reason 'never fished'")
    assert intake.column("sample_id", "bfish_fishing_samples") == ["B"]


def test_the_set_aside_file_of_an_undone_load_is_refused(intake):
    intake.load(CASES / "undone_load" / "wrong.csv")
    mended = intake.set_aside_file.read_text().replace("02-30", "02-28")
    intake.apply(undo=1)
    intake.load(CASES / "undone_load" / "right.csv")
    assert "load 2 has since undone" in intake.refusal(mended)
    assert total(intake) == 900 and intake.set_aside == []


@pytest.mark.parametrize("how", [{"replace": True}, {"in_place_of": ["feb.csv"]}])
@pytest.mark.parametrize("fault", ["77,2024-02-30,300,3,19,5", "77,2024-02-20,300,3,19,-5"])
def test_rows_set_aside_from_a_superseded_month_stop_waiting_and_do_not_load(intake, how, fault):
    intake.load(file(*month("2024-01"), "78,2024-01-20,300,3,19,x"))
    intake.load(file(*month("2024-02"), fault), name="feb.csv")
    mended = intake.set_aside_file.read_text().replace(fault, "77,2024-02-20,300,3,19,5")
    intake.load(file(*month("2024-02", lb=1)), **how)
    assert intake.set_aside == [(12, "unreadable LBS")]
    assert "load 3 has since replaced" in intake.refusal(mended)
    intake.apply(undo=3)
    intake.load(mended)
    assert total(intake) == 205


def test_mended_rows_go_with_their_file(intake):
    intake.load(file(*ROWS, "4,2024-01-20,300,3,19,x"), name="a.csv")
    intake.load(intake.set_aside_file.read_text().replace(",x", ",4"))
    intake.load(file(*ROWS, "4,2024-01-20,300,3,19,5"), in_place_of=["a.csv"])
    assert intake.pounds == [5, 100, 200, 300]
    intake.apply(undo=3)
    intake.apply(undo=1)
    assert intake.pounds == [4]
    intake.follow()
    assert intake.pounds == []


def test_a_dismissed_row_waits_no_longer_even_in_the_next_extract(intake):
    bad = ["4,2024-01-20,300,3,19,x", "5,2024-01-20,300,3,19,y"]
    intake.load(file(*ROWS, *bad), name="a.csv")
    mended = intake.set_aside_file.read_text().replace(",x", ",4")
    assert "lines 5-6" in refusal(intake, "dismiss a.csv --line 2 --reason why")
    intake.run(f"dismiss {intake.set_aside_file} --line 5 --reason 'the fisher cannot be reached'")
    assert intake.set_aside == [(6, "unreadable LBS")]
    intake.load(file(bad[0], *ROWS))
    assert intake.set_aside == [(6, "unreadable LBS")] and "Dismissed before" in intake.said
    intake.rebuild()
    intake.follow(intake.refusal(mended))
    assert len(intake.set_aside) == 3


def test_warnings_fold_and_are_dismissed_by_id_or_topic(intake):
    intake.con.execute(
        "create schema marts; create view marts.any_warnings as select year, 'gap' as topic, 'Gap in ' || year "
        "as message from range(2001, 2006) as years(year) union all select 2001, 'other', 'Another.'"
    )
    try:
        folded, other = data_warnings(intake.con)
        assert folded.startswith("Gap in 2005") and "4 more of the topic gap" in folded
        intake.run(f"dismiss --warning {other.split()[-1]} --reason known")
        intake.run("dismiss --warning gap --reason 'closed years'")
        assert data_warnings(intake.con) == []
        intake.rebuild()
        intake.apply(undo=2)
        assert [warning.topic for warning in open_warnings(intake.con)] == ["gap"] * 5
    finally:
        intake.con.execute("drop schema marts cascade")


def test_rows_that_differ_in_an_unread_column_are_withdrawn_apart(intake):
    for dealer in ("Hilo", "Kona"):
        intake.load(file(f"{ROWS[0]},{dealer}", header=f"{HEADER},DEALER"), name=f"{dealer}.csv")
    intake.run("withdraw Kona.csv --line 2 --reason why")
    assert intake.column("file_id") == [1]
