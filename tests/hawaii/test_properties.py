from datetime import date

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.hawaii.direct_sql import assert_same, marts
from tests.hawaii.reports import file

pytestmark = pytest.mark.slow

BOTTOMFISH, DEEP7 = {19, 21, 36, 20, 16}, {19, 21, 36}
SEEDED = settings(max_examples=5, derandomize=True, deadline=None, database=None, phases=[Phase.generate])


def random_rows(random):
    """Few licences and days, so that trips have several rows; many years, so that some have no known area."""
    rows = []
    for year in range(1990, 2015):
        for _ in range(random.choice([1, 2, 4, 30])):
            rows.append(
                (
                    random.choice(["", 1, 2, 3]),
                    random.choice(["", date(year - 1, 7, 1), date(year, 1, 1), date(year, 6, 30)]),
                    *random.choice(
                        [
                            ("", ""),
                            (219, ""),
                            (320, ""),
                            (403, ""),
                            (445, ""),
                            (16123, "A"),
                            (16123, "C"),
                            (17025, ""),
                        ]
                    ),
                    random.choice([3, 3, 3, 4]),
                    random.choice([*sorted(BOTTOMFISH), 3]),
                    random.choice(
                        [0, -1, 800, random.randrange(10_000) / 100, random.randrange(10_000) / 100]
                    ),
                    random.choice(["", random.randrange(10_000) / 100]),
                    year,
                )
            )
    return rows + random.sample(rows, 10)


def text(rows):
    return file(",".join(map(str, row)) for row in rows)


def pounds(rows, species):
    return sum(max(kept, sold or 0) for *_, code, kept, sold, _ in rows if code in species and kept >= 0)


@SEEDED
@given(st.randoms(use_true_random=True), st.booleans())
def test_pounds_and_rows_are_conserved(audited, random, keep):
    rows = random_rows(random)
    built = marts(audited(text(rows), keep_duplicates_within_file=keep))
    counted = rows if keep else set(rows)
    catch, audit = built["hawaii_catch"], built["hawaii_audit"]
    assert catch["reported_lb"].sum() == pytest.approx(pounds(counted, BOTTOMFISH))
    assert built["hawaii_zone_effort"]["catch_lb"].sum() == pytest.approx(pounds(counted, BOTTOMFISH))
    assert built["hawaii_years"]["deep7_lb"].sum() == pytest.approx(pounds(counted, DEEP7))
    assert built["hawaii_island_catch"]["reported_lb"].sum() == pytest.approx(
        catch.query("zone == 'mhi' and is_deep7")["reported_lb"].sum()
    )
    assert audit["row_count"].sum() == len(rows)
    assert audit["weight_lb"].sum() == pytest.approx(pounds(rows, BOTTOMFISH | {3}))
    assert audit["deep7_lb"].sum() == pytest.approx(pounds(rows, DEEP7))
    assert audit.query("rule == 'cpue_trip'")["deep7_lb"].sum() == pytest.approx(
        built["hawaii_cpue_trips"]["deep7_lb"].sum()
    )


@SEEDED
@given(st.randoms(use_true_random=True), st.booleans())
def test_row_order_and_the_split_into_overlapping_files_change_nothing(audited, random, keep):
    rows = [row for row in random_rows(random) if row[6] >= 0]
    whole = marts(audited(text(rows), keep_duplicates_within_file=keep))
    # Equal rows stay together: apart, they would be one row that two extracts both give.
    places = {row: random.choice([{0}, {1}, {0, 1}]) for row in rows}
    random.shuffle(rows)
    parts = [text(row for row in rows if part in places[row]) for part in (0, 1)]
    split = marts(audited(*parts, keep_duplicates_within_file=keep))
    # Warnings name files.
    del whole["hawaii_warnings"], split["hawaii_warnings"]
    assert_same(whole, split)
