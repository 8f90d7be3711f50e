"""Brings the numbers of a sheet of records to the units of their fields, or refuses it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import lru_cache
from math import isclose

from warehouse.errors import Refused
from warehouse.file_kind import Field, FileKind
from warehouse.reading.cells import text_of
from warehouse.reading.headers import Layout, plain
from warehouse.reading.sheet import Batch, Sheet, shown
from warehouse.reading.units import SIZES, Stated, stated_in, unit_in
from warehouse.reading.units_in_prose import weights_in

UNIT_COLUMN = re.compile(r"(weight|wt|catch|lbs?|kgs?)?(units?|uom)")


@lru_cache(maxsize=2_000)
def stated_of(heading: str) -> Stated:
    """Here a length needs no brackets, as in LENGTH_MM."""
    return stated_in(re.sub(r"(?i)(?<=[a-z])[_ ](mm|cm|m|ft|fm|in)(?=\s*([(\[]|$))", r" (\1)", heading))


@lru_cache(maxsize=2_000)
def unit_of(one: Field) -> str | None:
    """A field's name ends or begins with its unit, as in `kept_lb` and `hours_fished`."""
    words = one.name.split("_")
    named = (unit_in(" ".join(part)) for part in (words[-2:], words[-1:], words[:1]))
    return next((stated.unit for stated in named if stated.unit in SIZES and not stated.name), None)


@dataclass
class FieldUnits:
    sheet: Sheet
    kind: FileKind
    layout: Layout
    factors: dict[Field, float] = field(init=False)
    """What the numbers of each field are multiplied by."""

    def __post_init__(self) -> None:
        numbers = [one for one in self.kind.fields if one.type == "number" and not one.as_written]
        self.factors = {one: self._factor(one) for one in numbers if one.name in self.layout.fields}

    def _heading(self, one: Field) -> str:
        return shown(self.sheet.header[self.layout.fields[one.name]].strip())

    def _factor(self, one: Field) -> float:
        stated, unit = stated_of(self.sheet.header[self.layout.fields[one.name]]), unit_of(one)
        if not stated.says_something:
            return 1.0
        if (factor := stated.factor_to(unit)) is None:
            found = f"{stated.unit} per {stated.per}" if stated.per else stated.unit
            problem = stated.doubt or f"{found} cannot be turned into {unit or 'a plain number'}"
            raise Refused(
                f"{self.sheet.name}, line {self.sheet.header_line}: the unit of {self._heading(one)} is in doubt: "
                f"{problem}. " + _remedy(unit)
            )
        return factor

    @property
    def _weights(self) -> list[Field]:
        return [one for one in self.factors if SIZES.get(unit_of(one) or "", ("",))[0] == "weight"]

    def _disagreeing(self, stated: Stated) -> Field | None:
        """Columns may differ in unit, as KEPT (kg) and LBS_SOLD do, but a scale is meant for all."""
        others = [
            one
            for one in self._weights
            if not isclose(stated.factor_to(unit_of(one)) or 0, self.factors[one])
        ]
        explained = len(others) < len(self._weights) and stated.scale == 1
        if stated.unit is None and stated.scale in self.factors.values():
            return None
        return others[0] if others and not explained else None

    def _refusal(self, where: str, one: Field) -> Refused:
        return Refused(
            f"{where}, which the heading {self._heading(one)} does not. "
            f"{_remedy(unit_of(one))} If the heading is right, remove those words."
        )

    def check_unit_column(self, batch: Batch) -> None:
        for at in self.layout.extra:
            if UNIT_COLUMN.fullmatch(plain(self.sheet.header[at])):
                written = text_of(self.sheet, batch, at)
                for text in written.drop_null().unique().to_pylist():
                    if (stated := unit_in(text)).is_weight and (one := self._disagreeing(stated)):
                        line = batch.lines[written.index(text).as_py()]
                        column = shown(self.sheet.header[at])
                        raise self._refusal(
                            f"{self.sheet.name}, line {line}: {column} says {shown(text)}", one
                        )

    def notes(self) -> list[str]:
        """Refuses a sheet whose title or footnotes contradict its headings."""
        for text in self.sheet.remarks:
            found = [self._disagreeing(stated) for _, stated in weights_in(text)]
            if found and all(found) and (one := found[0]):
                raise self._refusal(f"{self.sheet.name}: {shown(text, 100)!r} states a unit or scale", one)
        return [
            f"{self._heading(one)} was multiplied by {factor:,.10g}"
            + (f" to give {unit_of(one)}." if unit_of(one) else ".")
            for one, factor in self.factors.items()
            if factor != 1
        ]


def _remedy(unit: str | None) -> str:
    if unit is None:
        return "Rename the column, or take the unit out of its heading."
    return (
        f"Give the numbers in {unit}, or state their one unit in the heading, as in KEPT (kg) or LBS (1000)."
    )
