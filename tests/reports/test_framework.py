import matplotlib
import numpy as np
import pandas as pd
import pytest

from reports.frame import html, plots
from reports.frame.blocks import (
    Cell,
    Figure,
    Findings,
    KeyFigure,
    KeyFigures,
    Note,
    Paragraph,
    Section,
    Table,
)

HOSTILE = '"><script>alert(1)</script> {{7*7}} $\\frac$ & ʻō'


@pytest.fixture(autouse=True)
def style():
    with plots.house_style():
        yield


def page_of(*blocks):
    return html.page("Title", [Section("Section", blocks)])


def test_text_stays_text_in_every_block(parse):
    axes = plots.panel()
    blocks = [
        Findings([HOSTILE]),
        KeyFigures([KeyFigure(HOSTILE, HOSTILE, HOSTILE)]),
        Paragraph(HOSTILE),
        Note(HOSTILE),
        Table(HOSTILE, pd.DataFrame({HOSTILE: [HOSTILE, Cell(HOSTILE)]}), note=HOSTILE),
        Figure(axes, HOSTILE, HOSTILE),
    ]
    source = html.page(HOSTILE, [Section(HOSTILE, blocks)], description=HOSTILE, banners=[Note(HOSTILE)])
    page = parse(source)
    assert "script" not in page.tags
    assert "<script" not in source
    assert page.text.count(HOSTILE) == 17
    assert page.rows == [[HOSTILE]] * 3


def test_backticks_mark_code_and_nothing_else():
    assert "<p>Run <code>a &lt;b&gt;</code> `now</p>" in page_of(Paragraph("Run `a <b>` `now"))


def test_text_stays_text_in_a_figure(parse):
    axes = plots.panel("$\\frac$ <b> 魚\x07", y="$ per $")
    plots.band(axes, [1, 2], [1, 200], [0.5, 100], [2, 300], label="$\\oops{$ & co")
    axes.set_yscale("log")
    plots.legend(axes)
    text = parse(page_of(Figure(axes, "caption", "alt"))).image_text
    for shown in ("$\\frac$ <b> 魚", "$ per $", "$\\oops{$ & co", " 100 "):
        assert shown in text
    assert "mathdefault" not in text


def test_axes_show_whole_values_and_whole_years(parse):
    axes = plots.panel(years=True)
    axes.plot([2000, 2001], [0, 4e6])
    labels = parse(page_of(Figure(axes, "caption", "alt"))).image_text.split()
    assert "4,000,000" in labels
    assert [label for label in labels if label.startswith("200")] == ["2000", "2001"]


def test_a_wide_figure_has_a_drawing_for_phones():
    assert "<source media" in page_of(Figure(plots.panel(wide=True), "caption", "alt"))
    assert "<source media" not in page_of(Figure(plots.panel(), "caption", "alt"))


def test_a_users_matplotlib_settings_change_nothing():
    def drawn():
        with plots.house_style():
            return page_of(Figure(plots.panel("a"), "caption", "alt"))

    plain = drawn()
    with matplotlib.rc_context({"axes.facecolor": "black", "text.usetex": True}):
        assert drawn() == plain


def test_cells_tell_withheld_from_missing(parse):
    frame = pd.DataFrame(
        {
            "Year": [2001.0, 2002, 2003],
            "Trips a year": [12000, None, None],
            "Rate": [0.12345, None, 2],
            "Used": [True, False, True],
            "suppressed": [False, True, False],
        }
    )
    assert parse(page_of(Table("caption", frame))).rows == [
        ["Year", "Trips a year", "Rate", "Used"],
        ["2001", "12,000", "0.123", "yes"],
        ["2002", "withheld", "withheld", "no"],
        ["2003", "–", "2.00", "yes"],
    ]
    assert parse(page_of(Table("caption", frame, public=["Rate"]))).rows[2] == ["2002", "withheld", "–", "no"]


def test_empty_sections_and_tables(parse):
    sections = [Section("Gone", []), Section("Kept", [Table("caption", pd.DataFrame({"a": []}))])]
    page = parse(html.page("Title", sections))
    assert (page.headings, page.rows) == (["Kept"], [["a"]])


def test_bars_stack_and_a_blank_adds_nothing():
    axes = plots.panel()
    plots.stacked_bars(axes, pd.DataFrame({"a": [1, np.nan], "b": [2, 5]}, index=[2000, 2001]))
    outline = axes.collections[1].get_paths()[0].vertices
    tops = [outline[np.abs(outline[:, 0] - year) < 0.5, 1].max() for year in (2000, 2001)]
    assert tops == [3, 5]
