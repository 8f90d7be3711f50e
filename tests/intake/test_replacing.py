"""Corrected files: what they supersede, what the load says of it, and what its advice does when followed."""

from pathlib import Path

import pytest

from warehouse import inbox
from warehouse.data_warnings import data_warnings

pytestmark = pytest.mark.slow

CASES = Path(__file__).parents[1] / "data" / "cases" / "corrections"
HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS"
MONTHS = [f"2023-{month:02}" for month in range(7, 13)] + [f"2024-{month:02}" for month in range(1, 7)]
PURCHASES = "DATE,SELLER,SPECIES,POUNDS\n"
FISH = "BFISH,SAMPLE_ID,SPECIES_CD,LENGTH_CM\n"
SAMPLES = "BFISH,SAMPLE_ID,PSU,SAMPLE_MEAN_DEPTH_M\n"
INTERVIEWS = (
    "INTERVIEW_PK,SAMPLE_DATE,PORT_FK,TYPE_OF_DAY,METHOD_FK,CHARTER_F,HOURS_FISHED,NUM_GEAR,TOT_EST_KGS\n"
)


def month(name, count=10, lb=10):
    return [f"{n},{name}-{10 + n % 10},300,3,19,{lb}" for n in range(1, count + 1)]


def file(*rows, header=HEADER):
    return "\n".join([header, *rows]) + "\n"


def year(**options):
    return [row for name in MONTHS for row in month(name, **options)]


def total(intake, where="true"):
    return intake.rows(f"select coalesce(sum(kept_lb), 0) from raw.hdar_reports where {where}")[0][0]


def load_case(intake, folder, *names, **options):
    """The options are for the last file."""
    for name in names:
        intake.load(CASES / folder / f"{name}.csv", **(options if name == names[-1] else {}))


@pytest.mark.parametrize("how", [{"replace": True}, {"in_place_of": ["feb.csv"]}])
def test_a_corrected_month_leaves_the_others(intake, how):
    load_case(intake, "one_month", "jan", "feb", "feb_v2", **how)
    assert total(intake) == 350
    assert "Removes from feb.csv (load 2): 2 rows, 600 lb" in intake.said
    assert "but for 1 row, 500 lb (line 3)" in intake.said and "jan.csv" not in intake.said
    assert intake.load(CASES / "one_month" / "feb_v2.csv", replace=True).load_id is None
    intake.rebuild()
    intake.apply(undo=3)
    assert total(intake) == 800


def test_one_corrected_report_is_noticed_until_the_old_one_is_withdrawn(intake):
    load_case(intake, "one_report", "a", "fix")
    assert "may correct a.csv, line 4" in intake.said and total(intake) == 600
    [waiting] = data_warnings(intake.con)
    for advice in (intake.said, waiting):
        intake.follow(advice)
        assert total(intake) == 500 and total(intake, "species_code = 22") == 100
        assert data_warnings(intake.con) == []
        intake.apply(undo=intake.rows("select max(load_id) from ledger.loads")[0][0])


def test_a_deleted_report_is_noticed_with_the_command_that_drops_it(intake):
    load_case(intake, "deleted_report", "a", "resent")
    assert "1 row, missing from this file and still counted (line 4)" in intake.said and total(intake) == 500
    intake.follow()
    assert total(intake) == 400 and data_warnings(intake.con) == []


def test_a_late_report_outside_the_months_stays(intake):
    load_case(intake, "late_report", "fy", "late", "fy_v2", replace=True)
    assert total(intake) == 902


def test_a_whole_year_supersedes_a_late_report_and_names_it(intake):
    intake.load(file(*year()))
    intake.load(
        file("77,2024-03-29,300,3,19,500", "78,,300,3,19,7,2024", header=f"{HEADER},FYEAR").replace(
            "500", "500,"
        ),
        name="late.csv",
    )
    intake.load(file(*year(lb=11)), replace=True)
    assert total(intake) == 1320
    assert "Removes from late.csv (load 2): 2 rows, 507 lb (lines 2-3)" in intake.said


def test_a_stray_row_supersedes_its_earlier_version(intake):
    load_case(intake, "stray_row", "fy23", "fy24", "fy24_v2", replace=True)
    assert total(intake, "fishing_year = 2023") == 450


@pytest.mark.parametrize(
    "stray", ["77,2023-09-02,300,3,19", "77,2023-06-02,300,3,19", "77,2024-03-02,300,3,22"]
)
def test_a_stray_row_widens_no_span(intake, stray):
    intake.load(file(*month("2023-06"), *(row for row in year() if "2024-02" not in row)))
    intake.load(file(*month("2024-02"), f"{stray},500".replace(",22,", ",19,")))
    intake.load(file(*month("2024-02", lb=20), f"{stray},50"), replace=True)
    assert total(intake) == 1200 + 200 + 50
    assert "was added to, not replaced" in intake.said


def test_a_row_whose_date_was_mistyped_is_left_and_named(intake):
    intake.load(file(*month("2024-02"), "77,2014-02-02,300,3,19,500"))
    intake.load(file(*month("2024-02"), "77,2024-02-02,300,3,19,500"), replace=True)
    assert total(intake) == 1100
    intake.follow()
    assert total(intake) == 600 and total(intake, "fishing_year = 2014") == 0


def test_an_empty_month_within_the_span_is_superseded_and_named(intake):
    intake.load(file(*year()))
    intake.load(file(*month("2024-01"), *month("2024-03")), replace=True)
    assert (
        total(intake) == 1100
        and "it spans 2024-02 without a row there, and so removes 10 rows" in intake.said
    )


def test_each_file_of_a_load_has_its_own_span(intake):
    intake.load(file(*year()))
    intake.load(file(*month("2024-01", lb=1)), file(*month("2024-03", lb=1)), replace=True)
    assert total(intake) == 1020


def test_an_export_date_makes_no_rows_differ(intake):
    load_case(intake, "export_date", "w1", "w2")
    assert total(intake) == 550 and "warning" not in intake.said


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Obs", "{n}"),
        ("ROW_NO", "{n}0"),
        ("ticket", "{n}"),
        ("Run date", "{day} 10:{n:02}"),
        ("stamp", "{day}"),
    ],
)
def test_row_numbers_and_export_dates_are_known_by_heading_or_cells(intake, heading, cell):
    rows = month("2024-02", 9)
    for day, own in (("2024-04-01", [rows[0], *rows[:5]]), ("2024-04-08", rows[4:])):
        cells = (f"{row},Hilo,{cell.format(n=n, day=day)}" for n, row in enumerate(own, start=1))
        intake.load(file(*cells, header=f"{HEADER},DEALER,{heading}"))
    assert intake.rows("select count(*), count(distinct row_hash) from raw.hdar_reports") == [(10, 9)]


def test_a_renamed_series_is_told_its_dataset(intake):
    load_case(intake, "renamed_series", "catch", "catch_v2", replace=True)
    assert "nothing was replaced" in intake.said and "--dataset catch`" in intake.said
    intake.follow()
    assert intake.column("(dataset, value)", "annual_series") == [("catch", 100), ("catch", 125)]


def test_a_file_in_place_of_another_takes_its_dataset_and_territory(intake):
    load_case(intake, "renamed_series", "catch", "catch_v2", in_place_of=["catch.csv"])
    assert intake.column("(dataset, value)", "annual_series") == [("catch", 100), ("catch", 125)]
    intake.load(INTERVIEWS + "1,2020-01-05,1,WD,2,N,4,2,10\n", name="saipan.csv", territory="cnmi")
    intake.load(INTERVIEWS + "1,2020-01-05,1,WD,2,N,4,2,12\n", in_place_of=["saipan.csv"])
    assert intake.column("(territory, tot_est_kgs)", "creel_interviews") == [("cnmi", 12)]
    assert "1 row, 10 kg" in intake.said


def test_in_place_of_names_one_standing_file_of_the_same_kind(intake):
    for name in ("2024-01", "2024-02"):
        intake.load(file(*month(name)), name="export.csv")
    new = intake.write(file(*month("2024-02", lb=1)), "new.csv")
    assert "export.csv@1 (load 1); export.csv@2" in intake.refusal(new, in_place_of=["export.csv"])
    assert "nearest are: export.csv" in intake.refusal(new, in_place_of=["exports.csv"])
    assert "own kind" in intake.refusal("year,catch\n2001,1\n", in_place_of=["export.csv@1"])
    intake.load(new, in_place_of=["export.csv@2"])
    assert "superseded by load 3 (new.csv)" in intake.refusal(
        file(*month("2024-02")), in_place_of=["export.csv@2"]
    )
    intake.load(file(*month("2024-02", lb=2)), in_place_of=["new.csv"])
    assert total(intake) == 120


def test_going_back_to_a_replaced_file(intake):
    load_case(intake, "one_month", "jan", "feb", "feb_v2", replace=True)
    load_case(intake, "one_month", "feb")
    intake.follow()
    assert total(intake) == 800


def test_one_file_of_a_load_is_undone_and_brought_back(intake):
    intake.load(file(*year()))
    paths = [intake.write(file(*month(name, lb=1)), f"{name}.csv") for name in ("2024-01", "2024-02")]
    intake.load(*paths, replace=True)
    assert "in load 1" in intake.refusal(undo=1, undo_files=["2024-02.csv"])
    intake.run("undo 2 --file 2024-02.csv --reason 'sent in error'")
    assert total(intake) == 1110 and "Removes from 2024-02.csv (load 2): 10 rows, 10 lb" in intake.said
    intake.rebuild()
    intake.apply(undo=3)
    assert total(intake) == 1020
    intake.run("undo 2 --file 2024-01.csv")
    intake.apply(undo=2)
    assert total(intake) == 1200 and "has since been undone" in intake.refusal(undo=5)


VERSIONS = {
    "hdar_reports": (f"{HEADER}\n", "{n},2024-02-{day},300,3,19,{value}", "kept_lb"),
    "creel_purchases": (PURCHASES, "2020-02-{day},Seller {n},ONAGA,{value}", "pounds"),
    "creel_interviews": (INTERVIEWS, "{n},2020-02-{day},1,WD,2,N,4,2,{value}", "tot_est_kgs"),
    "creel_catch": ("INTERVIEW_FK,SPECIES_FK,EST_KGS\n", "{n},241,{value}", "est_kgs"),
    "bfish_fishing_catch": (FISH, "S_2020,A{n},PRFI,{value}", "length_cm"),
    "bfish_fishing_samples": (SAMPLES, "S_2020,A{n},{n},{value}", "depth_m"),
    "annual_series": ("dataset,year,catch\n", "d,20{day},{value}", "value"),
}


SENT = {
    "lacks_a_row": {1: 10, 2: 20, 4: 40, 5: 50},
    "lacks_its_first": {2: 20, 3: 30, 4: 40, 5: 50},
    "differs_in_a_field": {1: 10, 2: 20, 3: 33, 4: 40, 5: 50},
    "one_corrected_row": {3: 33},
}


@pytest.mark.parametrize(
    ("kind", "how"), [(kind, how) for at, kind in enumerate(VERSIONS) for how in list(SENT)[at % 2 :: 2]]
)
def test_every_kind_notices_a_new_version_and_its_advice_spares_other_files(intake, kind, how):
    sent = SENT[how]
    header, row, column = VERSIONS[kind]

    def text(values):
        return header + "".join(
            row.format(n=n, day=10 + n, value=value) + "\n" for n, value in values.items()
        )

    first = {n: 10 * n for n in range(1, 6)}
    intake.load(text(first), name="the first.csv")
    intake.load(text({9: 99}))
    keyed = kind in ("creel_interviews", "bfish_fishing_samples", "annual_series") and 33 in sent.values()
    if keyed:
        intake.follow(intake.refusal(text(sent)), only=-1)
    else:
        intake.load(text(sent))
        intake.follow()
    expected = sent if len(sent) > 1 else first | sent
    assert sorted(intake.column(column, kind)) == [*expected.values(), 99]
    assert data_warnings(intake.con) == []


@pytest.mark.parametrize(
    "fix", ["3,2024-01-27,300,3,19,30", "33,2024-01-13,300,3,19,30", "3,2024-01-13,301,3,19,30"]
)
def test_a_correction_of_any_single_field_is_noticed(intake, fix):
    intake.load(file(*(f"{n},2024-01-1{n},300,3,19,{n}0" for n in range(1, 6))))
    intake.load(file(fix))
    intake.follow()
    assert total(intake) == 150 and intake.column("file_id") == [1, 1, 1, 1, 2]


def test_neighbouring_and_rolling_extracts_are_no_corrections(intake):
    days = [f"{day % 3},2024-01-{day:02},300,3,19,10" for day in range(1, 32)]
    for rows in (days[:20], days[9:], [row.replace("2024-01", "2024-03") for row in days]):
        intake.load(file(*rows))
        assert "warning" not in intake.said
    assert total(intake) == 620


def test_a_row_dropped_from_cumulative_extracts_goes_from_all_of_them(intake):
    rows = month("2024-02", 12)
    for own in (rows[:6], rows[:9], rows[:2] + rows[3:]):
        intake.load(file(*own))
    intake.follow()
    assert total(intake) == 110


@pytest.mark.parametrize("part", [False, True])
def test_a_wholesale_revision_is_refused_with_a_command_that_spares_a_late_report(intake, part):
    intake.load(file(*month("2024-02", 12), *(month("2024-03", 30) if part else ())))
    intake.load(file("77,2024-02-02,300,3,19,500"))
    intake.follow(intake.refusal(file(*month("2024-02", 12, lb=22))))
    assert total(intake) == 12 * 22 + 500 + 300 * part


@pytest.mark.parametrize(
    ("header", "row", "table"),
    [
        (INTERVIEWS, "{m},2020-0{m}-05,1,WD,2,N,4,2,{v}", "creel_interviews"),
        (PURCHASES, "2020-0{m}-05,A,ONAGA,{v}", "creel_purchases"),
        ("YEAR,MONTH,NUM_WD,NUM_WE\n", "2020,{m},{v},8", "creel_calendar"),
        (
            "YEAR,QUARTER,PORT_FK,METHOD_FK,CHARTER_P1,NON_CHARTER_P1\n",
            "2020,{m},1,2,1,{v}",
            "creel_coverage",
        ),
    ],
)
def test_creel_files_are_replaced_by_month_too(intake, header, row, table):
    intake.load(header + "".join(row.format(m=m, v=1) + "\n" for m in (1, 2, 3)))
    intake.load(header + row.format(m=2, v=2) + "\n", replace=True)
    assert intake.column("(file_id, line)", table) == [(1, 2), (1, 4), (2, 2)]


def test_rows_that_are_only_counted_cannot_be_replaced_one_by_one(intake):
    assert "bottomfish withdraw" in intake.refusal(FISH + "S_2020,A,PRFI,30\n", replace_rows=True)


def test_advice_finds_a_file_that_the_inbox_has_moved(intake):
    intake.load(CASES / "deleted_report" / "a.csv")
    path = intake.write((CASES / "deleted_report" / "resent.csv").read_text(), "sent again.csv")
    intake.load(path)
    inbox.move_loaded(path, intake.said)
    intake.follow((path.parent / "loaded" / "sent again.csv.summary.txt").read_text())
    assert total(intake) == 400


def test_making_room_for_real_data_undoes_only_the_synthetic_data_in_its_way(intake):
    intake.load(file(*month("2024-01")), "year,catch\n2001,1\n", synthetic=True)
    intake.follow(intake.refusal(file(*month("2024-02", lb=1))))
    intake.load(file(*month("2024-02", lb=1)))
    assert total(intake) == 10 and intake.column("value", "annual_series") == [1]
    assert "may not be mixed" in intake.refusal(undo=2)
