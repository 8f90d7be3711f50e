"""The unit of each series, and weights brought to one unit so that they can be compared."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.rows import Divided
from bottomfish.any_stock.series import Series, called, quoted
from bottomfish.any_stock.table import Column
from methods.production.units import POUNDS
from warehouse.reading.units import Stated, unit_in
from warehouse.reading.units_in_prose import unit_around


def stated_unit(text: str) -> Stated:
    """Text that names no unit that we know, such as `fish`, is kept as a label."""
    stated = unit_in(text)
    return stated if stated.unit or not stated.name else replace(stated, unit=stated.name, name="")


def unit_name(text: str | None) -> str | None:
    """`tonnes` is `t`. Any other label stays as it is written."""
    unit, factor = unit_in(text).stored() if text else (None, 1.0)
    return unit if unit in POUNDS and factor == 1 else text


def find_units(divided: Divided, choices: Choices) -> None:
    """From what the user said, or else the heading, the name in a long table, or a column of units."""
    said = {
        one: stated_unit(unit)
        for name, _, unit in (choice.rpartition("=") for choice in choices.column_units)
        for one in called(divided.series, name)
    }
    columns = [column for column, (role, _) in divided.roles.items() if role == "unit"]
    for one in divided.series:
        written = [one.column.heading.stated, *(words.heading_of(key.label).stated for key in one.keys)]
        own = next((stated for stated in written if stated.says_something), None)
        beside = _unit_beside(one, columns)
        if (
            own
            and beside
            and one not in said
            and one.keys
            and own.is_weight
            and own.stored() != beside.stored()
        ):
            raise DataError(
                f"{one.table.where(one.rows[0])}: `{one.name}` is given in {beside.stored()[0]}. "
                "Make its name and its unit agree."
            )
        one.stated = said.get(one) or own or beside or one.stated


def _unit_beside(one: Series, columns: Sequence[Column]) -> Stated | None:
    """A column headed only `unit` speaks for weights, and for every row of a long table."""
    own = [c for c in columns if c.heading.without(words.UNIT | words.VALUE) & set(one.column.heading.words)]
    general = [c for c in columns if not c.heading.without(words.UNIT | words.VALUE | {"measure", "name"})]
    is_long = bool(one.keys) and not one.column.heading.without(words.VALUE)
    measures_other = one.heading.has(words.INDEX | words.EFFORT | words.EFFORT_UNITS | words.ERROR)
    column = next(iter(own + (general if is_long or not measures_other else [])), None)
    if column is None:
        return None
    units = list(dict.fromkeys(map(stated_unit, column.distinct(one.rows[one.column.text[one.rows] != ""]))))
    if len(units) > 1:
        found = " and ".join(label_of(unit) or "none" for unit in units)
        return replace(units[0], doubt=f"`{column.name}` gives it in {found}", name=_MIXED)
    return units[0] if units else None


_MIXED = "mixed"


def label_of(stated: Stated) -> str | None:
    """The unit of numbers that are kept as they are written."""
    unit, factor = stated.stored()
    return unit if factor == 1 else f"{factor:,.10g} {unit}" if unit else f"{factor:,.10g}s"


def refuse_mixed_units(series: Sequence[Series]) -> None:
    for one in series:
        if one.stated.doubt and one.stated.name == _MIXED:
            raise DataError(
                f"{one.table.label}: `{one.name}` must be in one unit, but {one.stated.doubt}. Convert it."
            )


def settle_catch_units(catches: Sequence[Series], choices: Choices) -> None:
    """Catch columns that are added up must all name a weight, or all be in one unit."""
    refuse_mixed_units(catches)
    table = catches[0].table
    around = unit_around(table.sheet)
    for one in catches:
        if around and not one.stated.says_something:
            one.stated = around
        if one.stated.doubt:
            raise Doubt(
                f"{table.label}: cannot tell the unit of `{one.name}`, since {one.stated.doubt}.",
                [_in_unit([one], unit) for unit in ("t", "kg", "lb")],
            )
    units = {one.stated.stored()[0] for one in catches}
    named = sorted(unit for unit in units if unit)
    if None in units and named:
        bare = [one for one in catches if not one.stated.unit]
        if not choices.unit:
            question = f"{table.label}: some catch is in {named[0]}, but no unit is named for {quoted(bare)}."
            raise Doubt(question, [_in_unit(bare, unit) for unit in named])
        for one in bare:
            one.stated = replace(given := stated_unit(choices.unit), scale=given.scale * one.stated.scale)
        named = sorted({one.stated.stored()[0] or "" for one in catches})
    if len(named) > 1 and (odd := [one for one in catches if one.stated.stored()[0] not in POUNDS]):
        tons = all(one.stated.unit == "ton" for one in odd)
        raise Doubt(
            f"{table.label}: catch in {' and '.join(named)} cannot be added up. Give it all in units of weight.",
            [_in_unit(odd, unit) for unit in ("t", "short tons") if tons],
        )


def _in_unit(series: Sequence[Series], unit: str) -> Answer:
    return Answer(
        f"the unit of {quoted(series)} is {unit}", {"column_units": [f"{one.name}={unit}" for one in series]}
    )


def comparable(series: Sequence[Series]) -> dict[Series, pd.Series]:
    """In the first unit that any of them names."""
    unit = next((one.stated.unit for one in series if one.stated.is_weight), None)
    first = next((one.stated for one in series if one.stated.is_weight), Stated(""))
    return {
        one: one.values * ((one.stated if one.stated.says_something else first).factor_to(unit) or 1.0)
        for one in series
    }
