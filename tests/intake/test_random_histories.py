"""Random loads, corrections, undos and rebuilds, against a plain model of what should count."""

import random
from collections import Counter
from dataclasses import dataclass, field

import pytest

from warehouse.errors import Refused

pytestmark = pytest.mark.slow

HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS\n"
MONTHS = ["2023-05", "2023-06", "2023-07", "2023-08", "2023-09"]
ACTIONS = ["load", "replace", "replace_rows", "in_place_of", "withdraw", "amend", "undo", "undo_file"]


@dataclass
class Step:
    action: str
    files: dict = field(default_factory=dict)
    """By name, a list of (fisher, month, pounds)."""
    target: object = None
    new: tuple | None = None
    undone: bool = False


def fishing_year(month):
    return 2024 if month >= "2023-07" else 2023


def held(steps):
    """By file and line, the rows that are left once the standing steps are played in order."""
    standing = [step for step in steps if not step.undone]
    gone = {step.target for step in standing if step.action == "undo_file"}
    files, edits = {}, []

    def edited(rows, edit):
        kept = {line: edit.new if row == edit.target else row for line, row in rows.items()}
        return {line: row for line, row in kept.items() if row}

    for step in standing:
        if step.action in ("withdraw", "amend"):
            edits.append(step)
            files = {name: edited(rows, step) for name, rows in files.items()}
        new = {name: rows for name, rows in step.files.items() if name not in gone}
        for rows in new.values():
            files = {
                name: {line: row for line, row in old.items() if not supersedes(step, rows, name, row)}
                for name, old in files.items()
            }
        for name, rows in new.items():
            files[name] = dict(enumerate(rows, start=3))
            for edit in edits:
                files[name] = edited(files[name], edit)
    return files


def supersedes(step, new_rows, name, row):
    if step.action == "replace":
        months = [month for _, month, _ in new_rows if fishing_year(month) == fishing_year(row[1])]
        return bool(months) and min(months) <= row[1] <= max(months)
    if step.action == "replace_rows":
        return row[:2] in [new[:2] for new in new_rows]
    return step.action == "in_place_of" and name == step.target


def play(intake, steps, draw):
    """One random step, on the product. None if there was nothing to do it to, or the product declined."""
    action, number = draw.choice(ACTIONS), len(steps) + 1
    rows = [(name, line, row) for name, own in held(steps).items() for line, row in own.items()]
    if action in ("undo", "undo_file"):
        choices = [n for n, s in enumerate(steps, start=1) if not s.undone and s.action != "undo"]
        if not choices:
            return None
        load = draw.choice(choices)
        name = draw.choice([*steps[load - 1].files] or [None]) if action == "undo_file" else None
        try:
            intake.apply(undo=load, undo_files=[name] if name else [])
        except Refused as refusal:
            assert "undone" in str(refusal) or "First take that back" in str(refusal)
            return None
        steps[load - 1].undone = not name
        return Step("undo_file" if name else "undo", target=name)
    if action in ("withdraw", "amend") and rows:
        name, line, row = draw.choice(rows)
        if action == "withdraw":
            intake.apply(withdraw=name, lines=[line], reason="why")
            return Step(action, target=row)
        new = (row[0], draw.choice(MONTHS), 100 + number)
        intake.apply(amend=name, lines=[line], changes=[f"FISHED={new[1]}-15", f"LBS={new[2]}"], reason="why")
        return Step(action, target=row, new=new)
    every = [(who, month, lb) for who in (1, 2) for month in MONTHS for lb in (1, 2)]
    files = {
        f"{number}{part}.csv": draw.sample(every, draw.randint(1, 5)) for part in "ab"[: draw.randint(1, 2)]
    }
    paths = [
        intake.write(f"{name}\n{HEADER}" + "".join(f"{w},{m}-15,320,3,19,{lb}\n" for w, m, lb in own), name)
        for name, own in files.items()
    ]
    if action == "in_place_of" and rows:
        target = draw.choice(rows)[0]
        intake.load(*paths, in_place_of=[target])
        return Step(action, files, target)
    action = action if action.startswith("replace") else "load"
    intake.load(*paths, replace=action == "replace", replace_rows=action == "replace_rows")
    return Step(action, files)


@pytest.mark.parametrize("seed", range(2))
def test_what_counts_is_what_the_standing_steps_give(intake, seed):
    draw, steps = random.Random(seed), []
    while len(steps) < 16:
        if step := play(intake, steps, draw):
            steps.append(step)
            if len(steps) == 12:
                intake.rebuild()
        expected = Counter({row for rows in held(steps).values() for row in rows.values()})
        found = intake.rows(
            "select license::integer, strftime(fished_date, '%Y-%m'), kept_lb from raw.hdar_reports"
        )
        assert Counter(found) == expected, steps
        assert intake.rows("select coalesce(sum(row_count), 0) from ledger.partitions") == [(len(found),)]
