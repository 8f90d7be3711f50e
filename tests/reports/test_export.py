import zipfile

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from reports.export import flat_files, workbook
from warehouse import database

TEXTS = [
    '=HYPERLINK("x")',
    "+1",
    "-2+3",
    "@SUM(A1)",
    " =1",
    "\t=1",
    "0012",
    'a, "b"\nʻōpakapaka',
    "mailto:x",
    "{=1}",
    "../../up",
    "<r><t>a</t></c><c><f>1</f></r>",
]


@pytest.fixture(scope="module")
def small(make_workspace):
    """Synthetic series with hostile names, and a mart that nobody has declared public."""
    workspace = make_workspace()
    with database.connect_for_writing(workspace.database) as con:
        con.executemany(
            "insert into marts.annual_series (dataset, series, year, value, synthetic, source, file_checksum) "
            "values (?, ?, 2001, -1.5, true, 'a.csv, line 2', 'abc')",
            [(text, text) for text in TEXTS],
        )
        con.execute(
            "create table marts.new as select 7 as license, repeat('x', 40000) as long, 'inf'::double as x"
        )
        con.execute(
            "insert into history.runs (run_id, assessment, status, synthetic, failure) "
            "values (1, 'mine', 'failed', true, 'It was 4321 lb.')"
        )
    return workspace


@pytest.fixture(scope="module")
def private(small, cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "it's new"
    return folder, cli("export", folder, "-w", small)


def sheet(folder, name):
    return CalamineWorkbook.from_path(folder / "bottomfish.xlsx").get_sheet_by_name(name).to_python()


def test_the_three_formats_agree_with_the_database(demo, cli, query, tmp_path):
    cli("export", tmp_path, "--no-figures", "-w", demo)
    stored = query(demo, "from results.catch_limits")
    rows = sheet(tmp_path, "results.catch_limits")
    for found in (
        pd.read_csv(tmp_path / "results.catch_limits.csv"),
        pd.read_parquet(tmp_path / "results.catch_limits.parquet"),
        pd.DataFrame(rows[1:], columns=rows[0]),
    ):
        assert list(found) == list(stored)
        assert list(found["assessment"]) == list(stored["assessment"])
        assert list(pd.to_numeric(found["catch_limit"])) == pytest.approx(
            list(stored["catch_limit"]), nan_ok=True
        )
    dictionary = (tmp_path / "data-dictionary.md").read_text(encoding="utf-8")
    names = {path.stem for path in tmp_path.glob("*.csv")}
    assert all(f"### {name}\n" in dictionary for name in names)
    assert {name.partition(".")[0] for name in names} == {"marts", "results", "history", "ledger"}
    assert len(CalamineWorkbook.from_path(tmp_path / "bottomfish.xlsx").sheet_names) == len(names) + 1
    assert "SYNTHETIC" not in dictionary
    assert not (tmp_path / "figures").exists()
    folder = tmp_path / "stock-synthesis" / "results.deep7_2014"
    onaga = query(demo, "select sum(reported + unreported) from results.catch_breakdown where part = 'onaga'")
    assert pd.read_csv(folder / "onaga.catch.csv")["catch"].sum() == pytest.approx(
        onaga.iloc[0, 0] / 2204.62262
    )
    assert set(pd.read_csv(folder / "all.indices.csv")["fleet_name"]) == {"early", "late"}


def test_text_stays_text(private):
    folder, _ = private
    assert list(pd.read_parquet(folder / "marts.annual_series.parquet")["series"]) == TEXTS
    csv = pd.read_csv(folder / "marts.annual_series.csv", dtype=str)
    assert list(csv["series"]) == [f"'{text}" for text in TEXTS[:6]] + TEXTS[6:]
    assert set(csv["value"]) == {"-1.5"}
    assert [row[1].rstrip() for row in sheet(folder, "marts.annual_series")[1:]] == TEXTS
    with zipfile.ZipFile(folder / "bottomfish.xlsx") as book:
        sheets = b"".join(book.read(name) for name in book.namelist() if "worksheets/" in name)
    assert b"<f" not in sheets
    assert b"<hyperlink" not in sheets
    assert [path.name for path in folder.parent.iterdir()] == [folder.name]


def test_it_says_what_the_reader_must_know(private):
    folder, result = private
    dictionary = (folder / "data-dictionary.md").read_text(encoding="utf-8")
    for told in (result.stderr, dictionary, str(sheet(folder, "Contents"))):
        assert "CONFIDENTIAL" in told
        assert "SYNTHETIC" in told
        assert "The latest run failed for mine" in told
    assert pd.read_csv(folder / "marts.annual_series.csv")["synthetic"].all()


def test_text_too_long_for_a_cell_says_so(private):
    _, long, infinite = sheet(private[0], "marts.new")[1]
    assert long.endswith(workbook.CUT_MARK)
    assert infinite == "inf"


@pytest.mark.parametrize("limit", [len(TEXTS), len(TEXTS) - 1])
def test_a_table_too_long_for_a_sheet_is_left_out_aloud(small, cli, tmp_path, monkeypatch, limit):
    monkeypatch.setattr(workbook, "MOST_ROWS", limit)
    result = cli("export", tmp_path, "-w", small)
    fits = limit == len(TEXTS)
    assert (
        "marts.annual_series" in CalamineWorkbook.from_path(tmp_path / "bottomfish.xlsx").sheet_names
    ) == fits
    for told in (result.stderr, str(sheet(tmp_path, "Contents"))):
        assert ("more than a sheet holds" in told) != fits
    assert len(pd.read_csv(tmp_path / "marts.annual_series.csv")) == len(TEXTS)


def test_a_public_export_holds_only_what_is_declared_and_replaces_a_private_one(small, cli, tmp_path):
    (tmp_path / "results.mine.csv").write_text("the user's own")
    cli("export", tmp_path, "-w", small)
    assert (tmp_path / "marts.new.csv").exists()
    result = cli("export", tmp_path, "--public", "-w", small)
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "bottomfish.xlsx",
        "data-dictionary.md",
        "history.runs.csv",
        "history.runs.parquet",
        "results.mine.csv",
    ]
    assert "4321" not in (tmp_path / "history.runs.csv").read_text()
    assert "also holds 1 file" in result.stderr


def test_earlier_figures_and_stocks_go_and_the_users_files_among_them_stay(small, cli, tmp_path):
    earlier = [
        "figures/gone/figure-01.png",
        "figures/a/figure-12.csv",
        "stock-synthesis/results.a/ehu.data.ss",
    ]
    for name in (*earlier, "figures/a/mine.png"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert "also holds 1 file" in cli("export", tmp_path, "--public", "-w", small).stderr
    assert [path.relative_to(tmp_path).as_posix() for path in tmp_path.glob("*/**/*")] == [
        "figures/a",
        "figures/a/mine.png",
    ]


def test_a_full_disk_leaves_the_earlier_export(small, cli, tmp_path, monkeypatch):
    cli("export", tmp_path, "-w", small)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    def fail(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(flat_files, "write_parquet", fail)
    cli("export", tmp_path, "-w", small, expect=1)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_refusals(small, empty, cli, tmp_path):
    assert "own inbox/" in cli("export", small.inbox / "out", "-w", small, expect=1).stderr
    assert "nothing to export" in cli("export", tmp_path / "out", "-w", empty, expect=1).stderr
    assert not (tmp_path / "out").exists()
    cli("export", small.settings_file, "-w", small, expect=2)
