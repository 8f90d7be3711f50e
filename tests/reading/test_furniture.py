"""Repeated headers, totals and footers are passed over. A damaged record never is."""

import pytest

from tests.reading.files import HEADER, workbook
from warehouse.reading import decoding, delimited

TOP = ",".join(HEADER) + "\n"
ROWS = "".join(f"{n},2020-08-14,331,3,19,{n}0\n" for n in (1, 2, 3))
MORE = "4,2020-08-14,331,3,19,40\n"


@pytest.mark.parametrize(
    "footer",
    [
        "\n3 rows selected.", "(3 rows affected)\n\nCompletion time: 2024-01-01T10:00:00", "Total,,,,,60",
        ",,,,Grand total,60", ",,,,,60", "Source: HDAR, 2024", "Data are provisional,,,,,", "* Provisional",
        "END", "-,,-,-,-,-", "Rows,3", "------,------,----,----,-------,---\nTOTAL,,993,9,57,60\nPage 1 of 1",
    ],
)  # fmt: skip
def test_a_footer(intake, footer):
    intake.load(TOP + ROWS + footer)
    assert intake.pounds == [10, 20, 30] and not intake.set_aside
    assert "passed over the" in intake.said and "3 rows read" in intake.said


@pytest.mark.parametrize(
    "last",
    [
        "4,2020-08-14,33",
        "Lee",
        ",,,,,61",
        "4;2020-08-14;331;3;19;40;Sea Hawk",
        "#REF!,,,,,",
        "No licence,,331,,,5",
    ],
)
def test_a_damaged_last_row_is_set_aside(intake, last):
    intake.load(TOP + ROWS + last)
    assert [line for line, _ in intake.set_aside] == [5]


@pytest.mark.parametrize("block_bytes", [30, 1 << 20])
def test_pages_joined_end_to_end(intake, monkeypatch, block_bytes):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", block_bytes)
    monkeypatch.setattr(delimited, "BATCH_BYTES", 1)
    between = f"331 Total,,,,,60\nHDAR extract\n\ufeff{TOP.lower()}"
    intake.load(f"HDAR extract\n{TOP}{ROWS}{between}{MORE}Ask the fisher\n{MORE}Made on Maui\nby the office")
    assert intake.column("line") == [3, 4, 5, 9, 11]
    assert intake.set_aside == [(10, "too few cells")]
    assert "lines 7, 12, 13 (HDAR extract)" in intake.said and "header on line 8" in intake.said


def test_where_every_cell_could_be_a_code(intake):
    top, rows = "INTERVIEW_FK,SPECIES_FK,EST_KGS\n", "1,247,2.5\n" * 30
    intake.load(top + rows + top + "Subtotal,,75\n" + rows + "Total,,150\n")
    assert intake.rows("select count(*), sum(est_kgs) from raw.creel_catch") == [(60, 150)]
    assert "second header" in intake.refusal(top + rows + "EST_KGS,INTERVIEW_FK,SPECIES_FK\n" + rows)


def test_a_footer_does_not_refuse_a_code_list(intake):
    intake.load("species_code,species,category\n19,opakapaka,deep7\n\n1 row selected.\n")
    assert intake.column("species", "hawaii_species") == ["opakapaka"]


def test_a_last_row_of_words_may_be_a_record(intake):
    intake.load("SPECIES,CODE,MEMBERS\nEtelis coruscans,ETCO,\nEtelis carbunculus,ETCA,\n")
    assert intake.column("code", "creel_species_codes") == ["ETCO", "ETCA"]


def test_a_workbook_s_uncalculated_total(intake):
    rows = [
        HEADER,
        [1, "2020-08-14", 331, 3, 19, 10],
        ["Total", *[None] * 4, "=SUM(F2:F2)"],
        [],
        ["Printed by:", "DAR"],
    ]
    intake.load(workbook({"Data": rows}))
    assert intake.pounds == [10] and not intake.set_aside
