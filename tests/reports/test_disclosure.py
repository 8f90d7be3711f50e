"""From synthetic reports with planted secrets to the page and the exports."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from reports.publish import report_path

GINDAI, RARE_YEAR, LONE_YEAR = "97", 2010, 2012
FILE_NAME = "FISHER 500305.csv"
NAME = r"FISHER \d|[Ss]ynthetic seller"
LICENCE_OR_VESSEL = r"(?<![\w.])5\d{5}(?![\w.])|HA5\d{5}|BOAT \d"


def planted(reports):
    """One fisher lands all the gindai of one year, and two land all the catch of another."""
    year = reports["FYEAR"]
    reports.loc[(year == str(RARE_YEAR)) & (reports["SPECIES"] == GINDAI), "LICENSE"] = "599990"
    lone = year == str(LONE_YEAR)
    reports.loc[lone, "LICENSE"] = np.resize(reports["LICENSE"].value_counts().index[:2], lone.sum())
    return reports


@pytest.fixture(scope="module")
def assessed(make_workspace, cli, tmp_path_factory):
    workspace, files = make_workspace(), tmp_path_factory.mktemp("files")
    cli("simulate", "hdar", files, "--first-year", 2005, "--last-year", 2016, "--rows-per-year", 1000)
    (simulated,) = files.glob("*.csv")
    reports = pd.read_csv(simulated, dtype=str, keep_default_na=False, encoding="latin-1")
    planted(reports).to_csv(files / FILE_NAME, index=False)
    simulated.unlink()
    cli("simulate", "creel", files, "--territory", "cnmi", "--years", 2)
    cli("ingest", "-w", workspace, *files.glob("*.csv"))
    cli("assess", "deep7", "-w", workspace)
    return workspace


@pytest.fixture(scope="module")
def exported(assessed, cli, tmp_path_factory):
    def export(*flags):
        folder = tmp_path_factory.mktemp("export")
        cli("export", folder, "-w", assessed, *flags)
        return folder

    return export


@pytest.fixture(scope="module")
def public_folder(exported):
    return exported("--public")


@pytest.fixture(scope="module")
def public(public_folder):
    return {path.stem: pd.read_parquet(path) for path in public_folder.glob("*.parquet")}


@pytest.fixture(scope="module")
def page(assessed, parse):
    return parse(report_path(assessed, "deep7"))


def words_in(folder):
    book = CalamineWorkbook.from_path(folder / "bottomfish.xlsx")
    cells = {
        cell for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python() for cell in row
    }
    texts = [cell for cell in cells if isinstance(cell, str)]
    for path in folder.glob("*.parquet"):
        texts += pd.read_parquet(path).select_dtypes("str").stack().dropna().unique().tolist()
    texts += [
        path.read_text(encoding="utf-8") for path in folder.glob("*/*/*") if path.suffix in (".txt", ".ss")
    ]
    return "\n".join([*texts, (folder / "data-dictionary.md").read_text(encoding="utf-8")])


def test_nobody_is_identified(assessed, page, parse, public_folder):
    index = parse(assessed.reports / "index.html")
    for text in (page.text, page.image_text, index.text, words_in(public_folder)):
        assert not re.findall(f"{NAME}|{LICENCE_OR_VESSEL}", text)
    assert "Synthetic data." in page.text


def test_a_private_export_has_licences_but_no_names(exported):
    words = words_in(exported("--no-figures")).replace(FILE_NAME, "")
    assert re.search(LICENCE_OR_VESSEL, words)
    assert not re.findall(NAME, words)


def test_no_public_row_rests_on_too_few_fishers(public):
    counted = {name: rows for name, rows in public.items() if "fisher_count" in rows}
    assert {"marts.hawaii_catch", "marts.creel_series", "results.catch_used", "results.cpue_index"} <= set(
        counted
    )
    assert [name for name, rows in counted.items() if rows["fisher_count"].between(1, 2).any()] == []
    assert [name for name, rows in public.items() if not rows["synthetic"].all()] == []


def test_one_fishers_species_is_hidden_among_the_same_others_everywhere(public, assessed, query):
    mart = public["marts.hawaii_catch"].query(f"fishing_year == {RARE_YEAR} and zone == 'mhi' and is_deep7")
    parts = public["results.catch_breakdown"].query(f"year == {RARE_YEAR} and breakdown == 'species'")
    hidden = set(mart.loc[mart["reported_lb"].isna(), "species"])
    assert "gindai" in hidden
    assert len(hidden) == 3
    assert hidden == set(parts.loc[parts["reported"].isna(), "part"])
    stored = query(assessed, f"select reported from results.catch_used where year = {RARE_YEAR}")[
        "reported"
    ].item()
    assert public["results.catch_used"].set_index("year").loc[RARE_YEAR, "reported"] == stored


def test_two_fishers_year_is_nowhere(public, page, assessed, query):
    secrets = query(
        assessed,
        """
        select unnest([reported, unreported, reported + unreported]) as figure from results.catch_used where year = $1
        union select reported from results.catch_breakdown where year = $1
        union select cpue from results.cpue_index where year = $1
        union select log_residual from results.index_fits where year = $1
        union select mean from results.estimates where year = $1 and quantity in ('harvest_rate', 'total_catch')
        union select deep7_lb from results.audit_funnel where rule = 'cpue_trip'
        """,
        [LONE_YEAR],
    )["figure"].to_numpy()
    assert len(secrets) > 15
    for name, rows in public.items():
        figures = rows.select_dtypes("float").to_numpy().ravel()
        assert not np.isclose(figures[:, None], secrets[secrets % 1 != 0], rtol=1e-10, atol=0).any(), name
    assert [secret for secret in secrets if secret > 1e4 and f" {secret:,.0f} " in page.text] == []
    assert [str(LONE_YEAR), "withheld", "withheld", "trip reports"] in page.rows


def test_each_figure_of_the_page_is_exported_and_withholds_what_it_does(public_folder, public, page):
    texts = {path: path.read_text(encoding="utf-8") for path in public_folder.glob("figures/deep7/*.txt")}
    assert len(texts) == len(set(re.findall(r"Figure (\d+)\. ", page.text))) > 8
    for path, text in texts.items():
        caption = text.splitlines()[0].removeprefix("Caption: ")
        assert f"Figure {int(path.stem[-2:])}. {caption}" in page.text
        assert "Synthetic data" in path.with_suffix(".svg").read_text(encoding="utf-8")
        assert path.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
    [catch] = (path for path, text in texts.items() if text.startswith("Caption: Catch by year"))
    bars = pd.read_csv(catch.with_suffix(".csv")).query("series == 'Reported'")
    used = public["results.catch_used"]
    assert list(bars["y"] / bars["y"].max()) == pytest.approx(
        list(used["reported"] / used["reported"].max()), nan_ok=True
    )
    assert list(bars.loc[bars["y"].isna(), "x"]) == [LONE_YEAR]


def test_stock_synthesis_is_given_only_what_is_public(public_folder):
    for source in ("results.deep7", "marts.hawaii_mhi"):
        catch = pd.read_csv(public_folder / "stock-synthesis" / source / "gindai.catch.csv")
        assert {RARE_YEAR, LONE_YEAR} <= set(catch.loc[catch["catch"].isna(), "year"])
        assert catch["catch"].notna().any()


def test_the_guides_queries_of_trip_reports(assessed, query):
    guide = (Path(__file__).parents[2] / "docs" / "guides" / "analyst.md").read_text(encoding="utf-8")
    statements = [sql for sql in re.findall(r"```sql\n(.*?)```", guide, re.S) if "marts.hawaii" in sql]
    assert len(statements) == 3
    assert all(len(query(assessed, sql)) > 5 for sql in statements)
