"""Layouts that are refused, and the commands and arguments that settle them."""

import shlex
from functools import partial

import numpy as np
import pandas as pd
import pytest

import bottomfish
from bottomfish import DataError
from bottomfish.any_stock import running
from bottomfish.any_stock.asking import settled
from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.layout import lay_out
from bottomfish.any_stock.loading import FitRequest
from bottomfish.api import _tables
from bottomfish.commands.fit import command
from tests.any_stock.tables import (
    CV,
    CV2,
    EFFORT,
    EFFORT2,
    LATE,
    SMALL,
    YEARS,
    A,
    B,
    C,
    N,
    U,
    V,
    catch_of,
    indices_of,
    late,
    read,
    stacked,
    wide,
    written,
)  # fmt: skip
from warehouse.workspace import Workspace

CATCH, CPUE = wide(catch=A), wide(cpue=U)
STOCKS = stacked("Stock", cod={"ct": A, "bt": U}, **{"her-47d3": {"ct": B, "bt": V}})

# The tables, words of the question, and the catch and indices that the first answer gives.
DOUBTS = {
    "stocks": ([STOCKS], "never added", A, [U]),
    "stocks in different years": ([wide(catch=A, species=np.where(YEARS > 2005, "cod", "ling"))], "never added", A[:6], []),
    "stocks as codes": ([stacked("stock_id", **{"1": {"catch": A}, "2": {"catch": B}})], "never added", A, []),
    "stocks as columns": ([wide(cod=A, haddock=B)], "separate stocks", A, []),
    "stocks in headings": (
        [wide(cod_catch=A, cod_cpue=U, ling_catch=B, ling_cpue=V)], "separate stocks", A, [U]
    ),
    "stocks as series": ([stacked("series", cod={"value": A}, ling={"value": B})], "separate stocks", A, []),
    "areas": ([stacked("area", east={"catch": A, "cpue": U}, west={"catch": B, "cpue": V})], "separate stocks", A, [U]),
    "a name beside catch": ([wide(catch=A, jpn_ll=U)], "cannot tell whether `jpn_ll`", A, [U]),
    "a name beside catch, and an index file": ([wide(catch=A, other_thing=V, foo=B), CPUE], "`foo`", None, [U]),
    "two mere names": ([wide(x1=A, x2=SMALL)], "cannot tell whether `x2`", A, [SMALL]),
    "a total that is none": ([wide(longline=A, seine=B, total=A + B + C), CPUE], "count catch twice", A + B + C, [U]),
    "catch and discards": ([wide(catch=A, discards=C, cpue=U)], "may already include", A, [U]),
    "catch and one fleet": ([wide(catch=A, trawl=C), CPUE], "may already include", A, [U]),
    "two estimates": ([wide(official_landings=A, ices_landings=A + C, cpue=U)], "two measures", A, [U]),
    "landings above catch": ([wide(catch=A, landings=A + C, cpue=U)], "two measures", A, [U]),
    "two units, unnamed": ([wide(a=A, b=A * 2.20462), CPUE], "same catch twice", A, [U]),
    "a unit for some": ([wide(longline_t=A, handline=B), CPUE], "no unit is named", A + B, [U]),
    "tons": ([wide(longline_tons=A, handline_kg=B * 1000), CPUE], "cannot be added", A + B, [U]),
    "a blank fleet": ([wide(trawl=A, line=late(B)), CPUE], "blank in 2000-2003", A + B * LATE, [U]),
    "a fleet late with its last year": (
        [stacked("fleet", a={"catch": A}, b={"catch": B})[:-1], CPUE], "blank in 2011", A + B * (YEARS < 2011), [U]
    ),
    "a constant": ([wide(trawl=A, line=B, misc=40), CPUE], "the same in every year", A + B, [U]),
    "a value": ([wide(trawl=A, line=B, gross_value=V), CPUE], "may be money", A + B, [U]),
    "a month by any name": ([CATCH, wide(jpn=U, mese=YEARS % 3 + 6)], "a code or a month", A, [U]),
    "swapped files": ([CPUE, CATCH], "no column of catch", U, [A]),
    "a name beside an index": ([CATCH, wide(cpue=U, foo=V)], "whether `foo` is an index", A, [U]),
    "weight and numbers of a survey": ([CATCH, wide({"cpue (kg/h)": U, "cpue (n/h)": V})], "two measures", A, [U]),
    "spawning biomass": ([wide(catch=A, ssb=V, cpue=U)], "model's output", A, [U]),
    "effort by another name": ([wide(catch=A, cpue=A / EFFORT, foo=EFFORT)], "`foo`", A, [A / EFFORT]),
    "two efforts": ([wide(catch=A, hooks=EFFORT, trips=EFFORT2)], "divide the catch", A, [A / EFFORT]),
    "vessels": ([wide(catch=A, vessels=N)], "divide the catch", A, [A / N]),
    "whose effort": ([wide(trawl=A, line=B, effort=EFFORT)], "whose catch", A + B, [A / EFFORT]),
    "errors too large for logs": ([CATCH, CPUE, wide(cpue=U * CV)], "too large for the log scale", A, [U]),
    "errors like the index": ([CATCH, wide(cpue=SMALL * 3), wide(cpue=SMALL * 0.45)], "rises and falls", A, [SMALL * 3]),
    "CVs in percent": ([wide(catch=A, cpue=U, cv=CV * 100)], "scale is in doubt", A, [U]),
    "errors for one of two": ([CATCH, wide(a=U, b=V), wide(x=CV)], "neither by name nor by position", A, [U, V]),
    "errors half named": ([CATCH, wide(a=U, b=V), wide(b=CV, x=CV2)], "neither by name nor by position", A, [U, V]),
    "several questions": (
        [stacked("stock", cod={"catch": A, "zz": U, "discards": C}, ling={"catch": B, "zz": V, "discards": C})],
        "never added", A, [U],
    ),
}  # fmt: skip


class Reached(Exception):
    pass


def offers(error):
    return [line.strip() for line in str(error.value).splitlines() if line.startswith("  ")]


@pytest.mark.parametrize("name", DOUBTS)
def test_the_printed_command_settles_it(name, tmp_path):
    tables, words, catch, indices = DOUBTS[name]
    files = written(tmp_path, tables)
    request = FitRequest("x", files)
    tables, workspace = _tables(files), Workspace(tmp_path / "my work")
    with pytest.raises(DataError, match=words) as error:
        settled(partial(lay_out, tables, name="x"), Choices(), partial(request.command, workspace=workspace))
    commands = [command.make_context("fit", shlex.split(offer)[2:]).params for offer in offers(error)]
    first, *others = ({key: said[key] for key in vars(Choices())} for said in commands)
    assert all(said["folder"] == workspace.root and said["catch"] == files["catch"] for said in commands)
    assert all(lay_out(tables, Choices(**said), "x") for said in others)
    stock = read(files, "x", **first)
    if catch is not None:
        assert catch_of(stock) == pytest.approx(list(catch))
    assert indices_of(stock) == [pytest.approx(list(one), nan_ok=True) for one in indices]


@pytest.mark.parametrize(
    "name", ["areas", "a unit for some", "whose effort", "CVs in percent", "several questions"]
)
def test_the_printed_arguments_settle_it(name, monkeypatch):
    def reach(*args, **keywords):
        raise Reached

    monkeypatch.setattr(running, "run", reach)
    tables = DOUBTS[name][0]
    with pytest.raises(DataError) as error:
        bottomfish.fit(*tables)
    assert offers(error) and "--" not in str(error.value)
    for offer in offers(error):
        with pytest.raises(Reached):
            bottomfish.fit(*tables, **eval(f"dict({offer})"))


@pytest.mark.parametrize(
    ("tables", "name", "choices", "catch", "index"),
    [
        ([STOCKS], "HER_47d3", {}, B, V),
        ([STOCKS], "cod", {"stock": "her-47d3"}, B, V),
        ([STOCKS[["Stock", "year", "ct"]], STOCKS[["Stock", "year", "bt"]]], "cod", {}, A, U),
        ([wide(cod=A, ling=B, total=A + B), wide(cod=U, ling=V)], "ling", {}, B, V),
        ([wide(aa_catch=A, bb_catch=B, aa_cpue=U, bb_cpue=V)], "x", {"stock": "bb"}, B, V),
        (
            [stacked("species", ehu={"catch": A}, onaga={"catch": B}), CPUE],
            "x",
            {"fleet_columns": ("species",)},
            A + B,
            U,
        ),
        ([wide(cod=A, ling=B), CPUE], "x", {"catch_columns": ("Cod", "ling")}, A + B, U),
        ([CATCH, wide(a=U, b=V), wide(x=CV, y=CV2)], "x", {"index_columns": ("b",)}, A, V),
        ([wide(p=A, q=U, r=V)], "x", {"catch_columns": ("p",), "index_columns": ("q",)}, A, U),
    ],
)
def test_the_stock_and_the_columns_can_be_named(tables, name, choices, catch, index, tmp_path):
    stock = read(written(tmp_path, tables), name, **choices)
    assert (catch_of(stock), indices_of(stock)) == (pytest.approx(list(catch)), [list(index)])


@pytest.mark.parametrize(
    ("tables", "choices", "message"),
    [
        ([pd.DataFrame({"catch": A})], {}, "needs a year"),
        ([pd.DataFrame([A], columns=YEARS)], {}, "Transpose"),
        ([pd.concat([CATCH, CATCH[:1]], ignore_index=True)], {}, "row 12: the year 2000 is repeated.*row 0"),
        ([wide(catch=[*A[:-1], "n/a?"])], {}, r"row 11: `catch` is 'n/a\?'"),
        ([wide(catch=A).assign(year=[*YEARS[:-1], 20011])], {}, "row 11: `year` is '20011'"),
        ([wide(catch=np.where(YEARS == 2005, np.nan, A))], {}, "row 5: The catch for 2005 is blank"),
        ([wide(trawl=A, line=np.where(YEARS == 2005, -3, B)), CPUE], {}, "cannot be negative"),
        ([CATCH[:-1], CPUE], {}, "outside the catch years"),
        ([wide(catch=A, unit=np.where(LATE, "t", "kg"))], {}, "must be in one unit"),
        ([wide(catch=A, effort=-EFFORT)], {}, "effort for 2000 is -"),
        ([CATCH], {"catch_columns": ("katch",)}, "no column of numbers called `katch`"),
        ([CATCH], {"ignore_columns": ("katch",)}, "No table has a column called `katch`"),
        ([CATCH, CPUE, wide(variance=CV**2)], {}, "variances"),
        ([CATCH], {"stock": "cod"}, "names no stock `cod`"),
        ([STOCKS], {"stock": "sole"}, "but not `sole`"),
        ([wide(catch=A, stock="cod"), wide(cpue=U, stock="ling")], {}, "is of `cod`, but `cpue` of `ling`"),
        ([wide(a=A, b=B), wide(a=U, b=V)], {"ignore_columns": ("a",)}, "both a fleet and an index"),
    ],
)
def test_unusable_tables_are_named(tables, choices, message):
    with pytest.raises(DataError, match=message):
        read(dict(zip(("catch", "cpue", "se"), tables, strict=False)), **choices)
