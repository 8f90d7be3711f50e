"""What holds for any rows, in any order and any split into files."""

import csv
import io
from collections import Counter

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from warehouse.config.sections.intake import Settings
from warehouse.reading.delimited import read_delimited

HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS\n"
REPORTS = st.tuples(st.integers(1, 2), st.integers(2011, 2012), st.integers(-1, 3))


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


def text(reports, title=""):
    return f"{title}\n{HEADER}" + "".join(f"{who},{year}-01-15,320,3,19,{lb}\n" for who, year, lb in reports)


def in_force(intake):
    return Counter(intake.rows("select license::integer, fishing_year, kept_lb from raw.hdar_reports"))


@seeded(12)
@given(st.lists(REPORTS, min_size=3, max_size=15, unique=True).flatmap(st.permutations), st.integers(1, 3))
def test_order_and_split_change_nothing_and_no_row_is_lost(intake, reports, parts):
    intake.start_again()
    intake.load(*(text(reports[start::parts]) for start in range(parts)))
    good = [report for report in reports if report[2] >= 0]
    assert in_force(intake) == Counter(good)
    assert len(intake.set_aside) == len(reports) - len(good)
    assert intake.rows("select rows_read, rows_accepted from ledger.loads") == [(len(reports), len(good))]


@seeded(60)
@given(
    st.lists(st.tuples(*[st.text('aé"\n;', max_size=4)] * 2), min_size=1, max_size=6), st.sampled_from(",;\t")
)
def test_what_a_csv_writer_wrote_is_read_back_with_its_lines(tmp_path, cells, delimiter):
    file, expected = io.StringIO(), []
    writer = csv.writer(file, delimiter=delimiter, lineterminator="\n")
    writer.writerow(HEADER.strip().split(","))
    for first, second in cells:
        expected.append((file.getvalue().count("\n") + 1, first, second))
        writer.writerow([first, 1, 1, 1, 1, second])
    (tmp_path / "any.csv").write_bytes(file.getvalue().encode())
    found = []
    for batch in read_delimited(tmp_path / "any.csv", "any.csv", "any", Settings()).batches():
        found += zip(
            *(part.to_pylist() for part in (batch.lines, batch.columns[0], batch.columns[5])), strict=True
        )
    assert found == expected
