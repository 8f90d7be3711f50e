"""Loads over time: repeats, overlaps, replacing, undoing, correcting and rebuilding."""

import csv
import gc
import os

import pyarrow as pa
import pytest

from warehouse.errors import Refused
from warehouse.intake import journal, ledger
from warehouse.intake.schema import ensure_intake_tables
from warehouse.reading import source

HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS"
OTHER_LAYOUT = "FISHER_LIC_FK,FISHED_DATE,AREA_FK,GEAR_FK,SPECIES_FK,LBS_KEPT,PORT"
SAMPLES = "BFISH,SAMPLE_ID,PSU,SAMPLE_MEAN_DEPTH_M\n"


def rows(*weights, year=2013, more=""):
    """A fisher for each weight, so that equal weights are equal rows."""
    return "".join(f"L{weight},{year}-01-15,320,3,19,{weight}{more}\n" for weight in weights)


def extract(*weights, year=2013):
    return f"{HEADER}\n{rows(*weights, year=year)}"


def revisions(intake):
    return intake.rows('select "partition", revision, row_count from ledger.partitions order by 1')


def test_the_same_bytes_change_nothing_under_any_name(intake):
    intake.load(extract(1, 2), name="a.csv")
    for replace in (False, True):
        outcome = intake.load(extract(1, 2), name="b.csv", replace=replace)
        assert outcome.load_id is None and not outcome.changed_tables
        assert "already loaded (load 1, as a.csv)" in intake.said


def test_overlapping_extracts_count_once_and_keep_a_files_own_repeats(intake):
    intake.load(extract(1, 2, 2))
    intake.load(extract(2, 2, 2, 3))
    assert intake.pounds == [1, 2, 2, 2, 3]
    assert "counted once: 2 rows" in intake.said
    intake.apply(undo=1)
    assert intake.pounds == [2, 2, 2, 3]


def test_the_other_layout_counts_once(intake):
    intake.load(extract(1, 2))
    outcome = intake.load(f"{OTHER_LAYOUT}\n{rows(2, 1, more=',Hilo')}")
    assert intake.pounds == [1, 2] and not outcome.changed_tables
    intake.load(f"{OTHER_LAYOUT}\n{rows(2, more=',Kona')}")
    assert intake.rows("select count(distinct row_hash) from raw.hdar_reports") == [(3,)]


def test_only_the_record_number_may_differ_in_a_duplicate(intake):
    intake.load(
        f"{HEADER},REC_NUM,PORT\n"
        + rows(1, more=",1,Hilo")
        + rows(1, more=",2,Hilo")
        + rows(1, more=",3,Kona")
    )
    first, second, third = intake.column("row_hash")
    assert first == second != third


def test_a_stamp_under_any_heading_does_not_double_a_year(intake):
    for stamp in ("May", "June"):
        intake.load(f"{HEADER},BATCH\n" + rows(*range(1, 13), more=f",{stamp}"))
    assert intake.pounds == list(range(1, 13))
    assert "only in unused columns" in intake.said


def test_a_revised_extract_needs_replace(intake):
    original = extract(*range(1, 13))
    intake.load(original)
    revised = original.replace(",19,", ",19,10")
    assert "--replace" in intake.refusal(revised)
    intake.load(revised, replace=True)
    assert len(intake.pounds) == 12 and min(intake.pounds) == 101


def test_one_revised_row_is_pointed_out(intake):
    intake.load(extract(1, 2, 3))
    intake.load(extract(1, 2, 3).replace(",19,3", ",19,30"))
    assert "1 row, the first on line 4" in intake.said and "--replace" in intake.said


def test_a_row_that_a_new_extract_lacks_is_pointed_out(intake):
    intake.load(extract(1, 2, 3, 4), name="old.csv")
    intake.load(extract(1, 2, 3, 5))
    assert "repeats old.csv but for 1 row" in intake.said


def test_replace_supersedes_only_the_months_covered_and_undo_brings_them_back(intake):
    first = intake.write(extract(1, 2, year=2012) + rows(3, 4, -1))
    intake.load(first)
    outcome = intake.load(extract(5), replace=True)
    assert intake.pounds == [1, 2, 5] and intake.set_aside == []
    assert outcome.changed_tables == {"hdar_reports", "set_aside"}
    assert revisions(intake) == [("2012", 1, 2), ("2013", 2, 1)]
    assert intake.load(first).load_id is None and "since been replaced" in intake.said
    intake.apply(undo=2)
    assert intake.pounds == [1, 2, 3, 4] and intake.set_aside == [(6, "negative weight")]
    intake.apply(undo=1)
    assert revisions(intake) == [("2012", 4, 0), ("2013", 4, 0)]
    assert ledger.files_in_force(intake.con, ["hdar_reports"]) == ((), False)
    assert intake.load(first).load_id == 5


def test_a_stray_row_does_not_replace_its_year(intake):
    intake.load(extract(*range(1, 31), year=2012))
    intake.load(extract(*range(31, 61)) + rows(99, year=2012), replace=True)
    assert len(intake.pounds) == 61
    assert "2012-01 of 2012 was added to, not replaced" in intake.said


def test_files_of_one_request_replace_a_year_together(intake):
    intake.load(extract(1), extract(2))
    intake.load(extract(1), extract(3), replace=True)
    assert intake.pounds == [1, 3]


def test_all_files_or_none(intake):
    intake.refusal(extract(1), "year,catch\n2001,x1\n2002,2\n")
    assert intake.pounds == [] and not intake.workspace.archive.exists()


@pytest.mark.parametrize(
    ("load", "words"), [(9, "no load 9"), (1, "already been undone"), (2, "itself an undo")]
)
def test_only_a_standing_load_can_be_undone(intake, load, words):
    intake.load(extract(1))
    intake.apply(undo=1)
    assert words in intake.refusal(undo=load)


def test_too_many_bad_rows_refuse_the_file(intake):
    intake.settings(max_set_aside_share=0.25)
    message = intake.refusal(extract(1, 2, -3), name="fy.csv")
    assert all(
        words in message for words in ("fy.csv", "1 of 3 rows", "line 4: negative", "max_set_aside_share")
    )
    intake.load(extract(1, 2, 3, -4))


def test_a_set_aside_file_is_corrected_a_little_at_a_time(intake):
    intake.load(
        f"{HEADER}\n"
        + "".join(f"1,25/12/2012,320,3,19,{lb}\n" for lb in (5, "five"))
        + "1,01/07/2012,320,3,19,x\n"
    )
    intake.settings(max_set_aside_share=0.0)
    written = intake.set_aside_file.read_text()
    assert "None of its rows" in intake.refusal(intake.set_aside_file)
    intake.load(written.replace("five", "5"), replace=True)
    assert intake.pounds == [5, 5] and len(intake.set_aside) == 1
    intake.load(intake.set_aside_file.read_text().replace(",x", ",6"))
    assert intake.rows("select fished_date::varchar from raw.hdar_reports where kept_lb = 6") == [
        ("2012-07-01",)
    ]
    intake.load(written.replace("five", "5").replace(",x", ",7"))
    assert intake.pounds == [5, 5, 7] and intake.set_aside == []
    intake.load(f"{HEADER}\n" + "1,2012-12-25,320,3,19,5\n" * 2 + "1,2012-07-01,320,3,19,7\n")
    assert intake.pounds == [5, 5, 7]


def test_undoing_a_correction_sets_its_row_aside_again(intake):
    intake.load(extract(1, -2))
    intake.load(intake.set_aside_file.read_text().replace(",-2", ",2"))
    intake.apply(undo=2)
    assert intake.pounds == [1] and intake.set_aside == [(3, "negative weight")]


def test_a_correction_to_a_year_since_replaced_is_refused(intake):
    intake.load(extract(1, -2))
    corrected = intake.set_aside_file.read_text().replace(",-2", ",2")
    intake.load(extract(1, 3), replace=True)
    assert "load 2 has since replaced" in intake.refusal(corrected)


def test_names_and_cells_stay_text(intake):
    intake.load(
        f"{HEADER},VESSEL\n{rows(-1, more=',=1+1')}{rows(-2, more=',@SUM(A1)')}", name="=o'k; [1] {{x}}.csv"
    )
    assert intake.set_aside_file.name.startswith("1_o_k_1_x")
    text = intake.set_aside_file.read_text(encoding="utf-8-sig")
    assert not [cell for row in csv.reader(text.splitlines()) for cell in row if cell.startswith(("=", "@"))]
    intake.load(text.replace(",-", ","))
    assert intake.column("vessel_name") == ["=1+1", "@SUM(A1)"]


def test_a_set_aside_file_being_edited_is_left_alone(intake):
    intake.load(extract(1, -2))
    intake.set_aside_file.write_text("half done")
    intake.load(extract(3))
    assert intake.set_aside_file.read_text() == "half done"


def test_synthetic_and_real_reports_are_never_mixed(intake):
    intake.load(f"{HEADER},SYNTHETIC\n{rows(1, -2, more=',Y')}")
    assert ledger.files_in_force(intake.con, ["hdar_reports"])[1] and intake.column("synthetic") == [True]
    assert "bottomfish undo 1" in intake.refusal(extract(2, year=2014))
    assert "both synthetic and real" in intake.refusal(
        f"{HEADER},SYNTHETIC\n{rows(1, more=',Y')}{rows(2, more=',N')}"
    )
    intake.load(extract(2), synthetic=True)
    intake.load("year,catch\n2001,1\n")


def test_a_key_names_one_record(intake):
    intake.load(SAMPLES + "S_2020,A,1,100\nS_2020,A,1,100\nS_2020,B,2,100\nS_2020,B,2,200\nS_2020,C,3,100\n")
    assert intake.column("sample_id", "bfish_fishing_samples") == ["A", "C"]
    assert [line for line, _ in intake.set_aside] == [4, 5]
    moved = SAMPLES + "S_2021,A,1,100\n"
    assert "--replace" in intake.refusal(moved)
    intake.load(moved, replace=True)
    assert intake.column("sample_id || survey", "bfish_fishing_samples") == ["CS_2020", "AS_2021"]
    intake.load(moved + "S_2021,D,4,100\n")
    assert "Undo load 3 first" in intake.refusal(undo=2)


def test_a_dry_run_writes_nothing(intake):
    intake.load(extract(1, -2), dry_run=True)
    assert [path.name for path in intake.workspace.root.rglob("*") if path.is_file()] == ["bottomfish.toml"]


def test_a_file_that_grows_while_it_is_read_is_refused(intake, monkeypatch):
    path, fstat = intake.write(extract(1)), os.fstat

    def then_grow(descriptor):
        status = fstat(descriptor)
        with path.open("a") as file:
            file.write(rows(2))
        return status

    monkeypatch.setattr(source.os, "fstat", then_grow)
    assert "changed while" in intake.refusal(path)


def test_a_missing_file_or_a_folder_is_refused(intake):
    assert "does not exist" in intake.refusal(intake.folder / "nothing.csv")
    assert "is not a file" in intake.refusal(intake.folder)


def test_the_archive_gives_back_the_same_warehouse(intake):
    intake.settings(max_set_aside_share=0.5, date_order="day_first")
    intake.load(extract(1, -2).replace("2013-01-15", "01/07/2012"), "year,catch\n2001,1\n")
    intake.load(intake.set_aside_file.read_text().replace(",-2", ",2"))
    intake.load(extract(3), replace=True)
    intake.apply(undo=3)
    tables = ["ledger.loads", "ledger.files", "ledger.partitions", "raw.hdar_reports", "raw.annual_series"]
    before = [intake.rows(f"from {table} order by all") for table in tables]
    intake.settings(max_set_aside_share=0.0)
    intake.empty_database()
    assert journal.replay(intake.con, intake.workspace, print).load_id == 4
    assert [intake.rows(f"from {table} order by all") for table in tables] == before


@pytest.mark.parametrize("pattern", ["?" * 64, "loads/000001.json"])
def test_a_damaged_archive_is_named(intake, pattern):
    intake.load(extract(1))
    [path] = intake.workspace.archive.glob(pattern)
    path.write_text(extract(2))
    intake.empty_database()
    with pytest.raises(Refused, match=f"{path.name}.* is damaged"):
        journal.replay(intake.con, intake.workspace, print)


def test_an_older_database_does_not_overwrite_the_journal(intake):
    intake.load(extract(1))
    intake.load(extract(2))
    intake.empty_database()
    intake.load(extract(3))
    assert len(list(intake.workspace.archive.glob("loads/abandoned-*/*.json"))) == 2
    intake.empty_database()
    journal.replay(intake.con, intake.workspace, print)
    assert intake.pounds == [3]


def test_ensuring_the_tables_again_keeps_rows_and_descriptions(intake):
    intake.load(extract(1))
    ensure_intake_tables(intake.con)
    assert intake.pounds == [1]
    assert (
        intake.rows("from duckdb_columns() where schema_name in ('raw', 'ledger') and comment is null") == []
    )


def test_no_batch_waits_for_the_garbage_collector(intake):
    """Commands collect rarely, so a cycle would hold a large file in memory."""
    gc.collect()
    gc.disable()
    try:
        intake.load(extract(*range(1, 5001)))
        held = pa.total_allocated_bytes()
        gc.collect()
        assert held == pa.total_allocated_bytes()
    finally:
        gc.enable()
