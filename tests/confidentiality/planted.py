"""Synthetic trip reports of a crowd of fishers, with one or two lone fishers planted at random."""

from itertools import product

import numpy as np
import pandas as pd

COLUMNS = ["license", "year", "date", "area", "gear", "code"]
CROWD, LONE = (1, 2, 3), (8, 9)


def date(year, month, day):
    return f"{year - (month > 6)}-{month:02}-{day:02}"


def crowd(random, year):
    """Three fishers in every cell, so that nothing of theirs is confidential."""
    months = (8, 9, 10)
    cells = list(product(months, (320, 400), (3, 4), (19, 22, 21, 58, 20)))
    for area, codes in ((16200, (19, 22)), (17000, (22, 20)), (0, (20, 16)), (0, (19,))):
        if random.random() < 0.5:
            cells += product(months, [area], [3], [code for code in codes if random.random() < 0.8])
    days = {area: day for day, area in enumerate((320, 400, 16200, 17000, 0), start=1)}
    return [
        (n, year, date(year, month, days[area]), area, gear, code)
        for n in CROWD
        for month, area, gear, code in cells
    ]


def lone_reports(random, license, year):
    """A report like the crowd's but for one or two things, with perhaps another species on the same trip."""
    report = {"month": 9, "area": 320, "gear": 3, "code": 19}
    for _ in range(random.integers(1, 3)):
        key, values = [
            ("area", (16200, 17000)), ("area", (17000,)), ("area", (0,)), ("area", (500,)),
            ("code", (97,)), ("code", (114, 16)), ("month", (7, 11, None)),
        ][random.integers(7)]  # fmt: skip
        report[key] = values[random.integers(len(values))]
    gear = 3 if report["code"] in (19, 97) or report["area"] not in (320, 500) else 4
    day = report["month"] and date(year, report["month"], 20)
    codes = {report["code"], [report["code"], 97, 114, 3][random.integers(4 if gear == 3 else 3)]}
    return [(license, year, day, report["area"], gear, code) for code in sorted(codes)]


def planted(seed):
    random = np.random.default_rng(seed)
    years = 2020 + np.arange(random.integers(1, 3))
    rows = [row for year in years for row in crowd(random, year)]
    for license in LONE[: random.integers(1, 3)]:
        rows += lone_reports(random, license, random.choice(years))
    reports = pd.DataFrame(rows, columns=COLUMNS)
    return reports.assign(lb=random.integers(40, 200, len(reports)))
