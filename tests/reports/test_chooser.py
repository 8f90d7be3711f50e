"""The meeting page in Chromium, against the `results` tables."""

import itertools

import pytest

from tests.operations.small_stock import SETTINGS, write_series

MEETING = """
years = 3
bridge_catches = { base = [60], high = [90] }

[advice]
p_star = 0.39
last_year = 2021

[diagnostics]
peels = 0
prior_factors = []
unreported_factors = [0.5]
fishing_power = []
q_forms = false
influential_values = 0
"""


@pytest.fixture(scope="module")
def full(make_workspace, cli):
    workspace = make_workspace()
    settings = SETTINGS.replace("[model]", "[model]\nunreported_ratio = 0.8") + MEETING
    (workspace.assessments / "small.toml").write_text(settings)
    cli("ingest", "-w", workspace, "--synthetic", write_series(workspace.root / "small.csv", 2018))
    cli("assess", "-w", workspace, "small", "--full")
    return workspace


@pytest.fixture
def page(full, tab):
    errors = []
    tab.on("pageerror", errors.append)
    tab.on("console", lambda message: message.type == "error" and errors.append(message.text))
    tab.goto((full.reports / "small.html").as_uri())
    yield tab
    assert errors == []


def stored(query, workspace, table, model, bridge):
    if model == "base":
        return query(workspace, f"from results.{table[0]} where scenario = ?", [bridge])
    where = "scenario = ? and bridge = ?"
    return query(workspace, f"from results.{table[1]} where {where}", [model, bridge])


def shown_limit(page):
    return float(page.inner_text("#chooser-limit").split()[0].replace(",", ""))


def test_it_opens_on_the_abc_of_the_settings(full, page, query):
    [abc] = query(full, "from results.advice where scenario = 'base' and measure = 'abc'").itertuples()
    assert [page.input_value(f"#chooser-{name}") for name in ("risk", "first", "last")] == [
        "39",
        "2020",
        "2021",
    ]
    assert shown_limit(page) == abc.catch


def test_every_choice_shows_its_stored_limit_fan_and_risks(full, page, query):
    assert page.locator("#chooser-model option").nth(1).get_attribute("value") == "unreported_x0.5"
    fans = set()
    choices = itertools.product(
        ("base", "unreported_x0.5"),
        ("base", "high"),
        ((10, 2020, 2020), (50, 2020, 2022), (33, 2021, 2022)),
    )
    for model, bridge, (risk, first, last) in choices:
        for name, value in {
            "model": model,
            "bridge": bridge,
            "risk": risk,
            "first": first,
            "last": last,
        }.items():
            page.select_option(f"#chooser-{name}", str(value))
        limits = stored(query, full, ("catch_limits_by_year", "sensitivity_limits"), model, bridge)
        limit = limits[
            ((limits.risk * 100).round() == risk) & limits.year.between(first, last)
        ].catch_limit.min()
        assert shown_limit(page) == limit
        paths = stored(query, full, ("limit_projections", "sensitivity_projections"), model, bridge)
        rows = page.eval_on_selector_all(
            "#chooser tbody tr", "rows => rows.map(r => [...r.cells].map(c => c.textContent))"
        )
        for cells, row in zip(
            rows, paths[paths.catch == limit].sort_values("year").itertuples(), strict=True
        ):
            assert int(cells[0]) == row.year
            assert float(cells[1].replace(",", "")) == pytest.approx(row.biomass_median, rel=0.005)
            assert float(cells[5].rstrip("%")) == pytest.approx(100 * row.p_overfished, abs=0.051)
            if first <= row.year <= last:
                assert float(cells[4].rstrip("%")) == pytest.approx(100 * row.p_overfishing, abs=0.051)
                assert row.p_overfishing <= risk / 100
        fans.add(page.get_attribute("#chooser .median", "points"))
    assert len(fans) == 12


def test_it_works_by_keyboard(page):
    before = shown_limit(page)
    page.focus("#chooser-risk")
    for _ in range(5):
        page.keyboard.press("ArrowUp")
    assert page.input_value("#chooser-risk") == "34" and shown_limit(page) < before
    page.keyboard.press("Tab")
    page.keyboard.press("End")
    assert [page.input_value(f"#chooser-{name}") for name in ("first", "last")] == ["2022", "2022"]
    for _ in range(3):
        page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    assert "The base model, which gives the advice, has" in page.inner_text("#chooser .answer")


def test_without_scripts_the_limits_of_every_year_are_there_to_read(full, browser, query):
    tab = browser.new_page(java_script_enabled=False, offline=True)
    tab.goto((full.reports / "small.html").as_uri())
    text = " ".join(tab.inner_text("main").split())
    limits = query(
        full,
        "from results.catch_limits_by_year where scenario = 'base' and risk = 0.35",
    )
    assert " ".join(["35%", *map("{:,.0f}".format, limits.sort_values("year").catch_limit)]) in text
    assert "Acceptable biological catch (ABC) 2020-2021" in text and tab.locator("select").count() == 0
    tab.close()
