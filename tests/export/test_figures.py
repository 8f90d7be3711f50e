"""A figure's numbers and pictures, from panels whose contents are known."""

import io
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from matplotlib import image

from reports.export.pictures import DOTS_PER_INCH, pictures
from reports.export.plotted_numbers import numbers
from reports.frame import plots

YEARS, NAN = [2020, 2021, 2022, 2023], np.nan


@pytest.fixture(autouse=True)
def styled():
    with plots.house_style():
        yield


def values(rows, mark, *columns):
    return rows.loc[rows["mark"] == mark, list(columns)].fillna(-1).to_numpy().tolist()


def test_a_line_keeps_its_gap_and_lends_its_name_to_its_band():
    axes = plots.panel("Biomass", y="Biomass (t)", years=True)
    axes.fill_between((2020, 2023), 0, 1, color="pink")
    plots.band(axes, YEARS, [5, 6, NAN, 8], [4, 5, NAN, 7], [6, 8, NAN, 9], label="Median")
    plots.points(axes, YEARS[:2], [5.5, NAN], [5, NAN], [6, NAN], label="Survey")
    plots.reference(axes, 3, "Threshold")
    rows = numbers([axes])
    assert values(rows, "line", "x", "y") == [[2020, 5], [2021, 6], [2022, -1], [2023, 8]]
    assert values(rows, "band", "series", "x", "y_low", "y_high") == [
        ["Median", 2020, 4, 6],
        ["Median", 2021, 5, 8],
        ["Median", 2023, 7, 9],
    ]
    assert values(rows, "interval", "series", "x", "y_low", "y_high") == [["Survey", 2020, 5, 6]]
    assert values(rows, "level", "series", "x", "y") == [["Threshold", -1, 3]]
    assert set(rows["y_axis"]) == {"Biomass (t)"}


def test_a_withheld_bar_is_a_blank_and_not_a_zero():
    axes = plots.panel()
    plots.stacked_bars(axes, pd.DataFrame({"Reported": [3, NAN, 0], "Unreported": [1, NAN, 2]}, YEARS[:3]))
    assert values(numbers([axes]), "stacked bar", "y") == [[3], [-1], [0], [1], [-1], [2]]


def test_positions_that_stand_for_words_or_dates_say_so():
    named, dated, grid = plots.panel(), plots.panel(), plots.panel()
    named.barh(["onaga", "ehu"], [7, 2])
    dated.plot(pd.to_datetime(["2024-09-30"]), [4])
    grid.pcolormesh([2020, 2021], [0, 1], [[1, NAN], [3, 4]])
    rows = numbers([named, dated, grid])
    assert values(rows, "bar", "panel", "y_name", "x") == [["Panel 1", "onaga", 7], ["Panel 1", "ehu", 2]]
    assert values(rows, "line", "x", "y") == [["2024-09-30", 4]]
    assert values(rows, "cell", "x", "y", "value") == [
        [2020, 0, 1],
        [2021, 0, -1],
        [2020, 1, 3],
        [2021, 1, 4],
    ]


def test_panels_stand_two_abreast_in_one_picture_that_carries_its_text():
    panels = [plots.panel(title, height=3) for title in ("One", 'Two id="x"', "Three")]
    for axes in panels:
        axes.plot(YEARS, YEARS, "o")
    png, svg = pictures(panels, "Catch < limit & more.", "Three lines.", "Synthetic data")
    assert image.imread(io.BytesIO(png)).shape[:2] == (round(6.3 * DOTS_PER_INCH), round(9.2 * DOTS_PER_INCH))
    assert b"Three lines." in png
    drawing = ElementTree.fromstring(svg.encode())
    texts = [text.strip() for text in drawing.itertext()]
    assert {"Catch < limit & more.", "Three lines.", 'Two id="x"', "Synthetic data"} <= set(texts)
    ids = [element.get("id") for element in drawing.iter() if element.get("id")]
    assert len(ids) == len(set(ids))
    links = {value for element in drawing.iter() for value in element.attrib.values() if "#panel" in value}
    assert links
    assert {link.partition("#")[2].rstrip(")") for link in links} <= set(ids)
