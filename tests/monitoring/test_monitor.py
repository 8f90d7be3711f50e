"""From reports and adopted limits to the tables, the terminal and the page."""

import shutil

import numpy as np
import pandas as pd
import pytest

from tests.hawaii.reports import file, row
from warehouse.workspace import Workspace

THREE_ERRORS = 0.09  # of the pace of 97 days that each vary by 29%
LIMITS = """\
Stock,Year,ACL,ACT,closed_on,catch
Deep 7,2021-22,30000,,2022-06-01,
Deep 7,2023,35000,,,
Deep 7,2024-25,30000,24000,,
Guam,2015,,,,51894
Guam,2016,,,,44265
Guam,2017,34500,,,23879
American Samoa,2024,5000,,,
"""


def reports():
    """Synthetic: about 100 lb a day, and 150 in the latest season, whose last week is half reported."""
    random, rows = np.random.default_rng(1), []
    for day in pd.date_range("2019-09-01", "2024-12-20"):
        if pd.Timestamp("2022-06-01") <= day < pd.Timestamp("2022-09-01"):
            rows += [row(day.date(), species=3, license=n, gear=6) for n in range(4)]
            continue
        lb = (150 if day >= pd.Timestamp("2024-09-01") else 100) * random.uniform(0.5, 1.5) / 4
        rows += [
            row(day.date(), lb=round(lb), license=n)
            for n in range(2 if day > pd.Timestamp("2024-12-13") else 4)
        ]
    return file([*rows, row("2024-10-01", lb=-5)])


@pytest.fixture(scope="module")
def monitored(once, cli, empty):
    def fill(folder):
        shutil.copytree(empty.root, folder, dirs_exist_ok=True)
        (folder / "reports.csv").write_text(reports())
        (folder / "limits.csv").write_text(LIMITS)
        cli("ingest", "-w", folder, "--synthetic", folder / "reports.csv", folder / "limits.csv")
        (folder / "said.txt").write_text(cli("monitor", "-w", folder).stdout)

    return Workspace.open(once("monitored", fill))


def test_the_closure_date_is_that_of_the_seasons_own_pace(monitored, query):
    closure = query(monitored, "from monitoring.closure").set_index("measure")
    for measure, days in (("acl", 200), ("act", 160)):
        found, truth = closure.loc[measure], pd.Timestamp("2024-09-01") + pd.Timedelta(days=days)
        assert abs((found.median_date - truth).days) <= THREE_ERRORS * days
        assert found.early_date < found.median_date < found.late_date
        assert found.median_date - found.notice_date == pd.Timedelta(days=7)
    end = query(monitored, "from monitoring.forecast order by date").iloc[-1]
    assert end.median_lb == pytest.approx(150 * 365, rel=THREE_ERRORS) and end.date == pd.Timestamp(
        "2025-08-31"
    )


def test_the_terminal_and_the_page_give_the_figures_of_the_tables(monitored, query):
    said, page = (
        (monitored.root / "said.txt").read_text(),
        (monitored.reports / "monitoring.html").read_text("utf-8"),
    )
    seasons = query(monitored, "from monitoring.seasons").set_index("year")
    date = query(monitored, "from monitoring.closure where measure = 'acl'").median_date[0]
    assert seasons.closed_on.dropna().to_dict() == {2021: pd.Timestamp("2022-06-01")}
    for words in (
        f"2024-25: {seasons.catch_lb[2024]:,.0f} lb is reported to 20 December 2024",
        f"forecast to be reached on {date.day} {date:%B %Y}",
        f"2023-24 catch is {seasons.catch_lb[2023] - 35_000:,.0f} lb over its ACL",
        "the mean catch is 40,013 lb, 5,513 lb over the ACL of 34,500 lb",
    ):
        assert words in said and words in page
    assert "SYNTHETIC" in said and "Synthetic data." in page
    assert "monitoring.html" in (monitored.reports / "index.html").read_text("utf-8")
    assert query(monitored, "from history.runs").empty


def test_what_is_missing_late_or_set_aside_is_listed(monitored, query):
    state = query(monitored, "from monitoring.data_state")
    assert set(zip(state.subject, state.topic, strict=True)) == {
        ("deep7", "assumed"),
        ("deep7", "late"),
        ("american_samoa", "missing"),
        ("hdar_reports", "set aside"),
    }


def test_an_empty_workspace_has_nothing_to_monitor(workspace, cli):
    done = cli("monitor", "-w", workspace)
    assert "no catch to monitor" in done.stdout and "No trip reports" in done.stderr


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("uku,2024,100,", "stock is not one of"),
        ("deep7,2024-27,100,", "not one year or one season"),
        ("guam,2024,100,120", "ACT above the ACL"),
        ("guam,2024,-1,", "negative"),
    ],
)
def test_a_limit_that_cannot_be_right_refuses_its_file(intake, line, reason):
    assert reason in intake.refusal(f"stock,year,acl,act\n{line}\n")
