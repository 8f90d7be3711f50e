"""A new file is compared in full only with those loaded files that could tell something."""

import random

import pytest

from warehouse.file_kind import all_kinds
from warehouse.intake import overlap
from warehouse.intake.differences import difference, worth_comparing

HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS\n"


def random_file(draw, number):
    """Some lack every licence or area, which takes that column out of a comparison."""
    blank = draw.choice([None] * 6 + [0, 2])
    rows = [
        [
            draw.randint(1, 4),
            f"2023-08-{draw.randint(10, 15)}",
            draw.choice([320, 321]),
            3,
            19,
            draw.randint(1, 2),
        ]
        for _ in range(draw.choice([1, 2, 3, 7]))
    ]
    lines = [",".join("" if at == blank else str(cell) for at, cell in enumerate(row)) for row in rows]
    return f"File {number}\n{HEADER}" + "\n".join(lines) + "\n"


@pytest.mark.slow
def test_a_file_that_is_left_out_would_have_shown_nothing(intake, monkeypatch):
    monkeypatch.setattr(overlap, "compare_with_loaded", lambda con, incoming: [])
    draw, kind, count, left_out = random.Random(1), all_kinds()["hdar_reports"], 14, 0
    intake.load(*(random_file(draw, number) for number in range(count)))
    for new in range(3, count + 1):
        for _ in range(3):
            others = draw.sample(range(1, new), 2)
            for old in set(others) - worth_comparing(intake.con, kind, new, others):
                found = difference(intake.con, kind, new, old, True)
                assert (found.equal, found.annotated, found.revised, found.near_lines) == (0, 0, 0, [])
                left_out += 1
    assert left_out >= 10


@pytest.mark.parametrize("correction", ["1,2023-08-10,320,3,19,55", "9,2023-08-10,320,3,19,50"])
def test_among_many_files_of_a_month_only_the_corrected_one_is_compared(intake, monkeypatch, correction):
    def reports(fisher):
        return HEADER + "".join(f"{fisher},2023-08-1{day},320,3,19,{50 * fisher + day}\n" for day in range(3))

    intake.load(*(intake.write(reports(fisher), f"fisher{fisher}.csv") for fisher in range(1, 6)))
    compared = []
    monkeypatch.setattr(overlap, "difference", lambda *given: compared.append(given[3]) or difference(*given))

    intake.load(f"{HEADER}{correction}\n")

    assert "may correct fisher1.csv, line 2" in intake.said
    assert compared == [1]
