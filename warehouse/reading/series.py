"""Reads annual series, long or wide."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import pyarrow as pa

from warehouse.config.sections.intake import Settings
from warehouse.errors import Refused
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.reading.annual_table import UNIT_SUFFIX, AnnualTable, all_rows
from warehouse.reading.conventions import Evidence
from warehouse.reading.formats import read_sheets
from warehouse.reading.headers import RECORDS_ROAD, Layout, layout_of
from warehouse.reading.sheet import Batch, Sheet, shown
from warehouse.reading.stock_table import spaced_file
from warehouse.reading.typist import marked_synthetic
from warehouse.reading.units import Stated, stated_in, unit_in
from warehouse.reading.units_in_prose import unit_around

_ANY_TABLE = replace(ANNUAL_SERIES, fields=tuple(replace(f, required=False) for f in ANNUAL_SERIES.fields))
_NO_FIELDS = replace(ANNUAL_SERIES, fields=(), key=(), scope=(), synthetic_apart=())
_CATCH = re.compile(r"catch|landing|discard|yield|reported", re.IGNORECASE)
_INDEX = re.compile(r"[cl]pue|index|effort", re.IGNORECASE)
_stated_in, _unit_in = lru_cache(stated_in), lru_cache(unit_in)
STORED = pa.schema(
    {"year": pa.int32(), "value": pa.float64(), "se": pa.float64(), "_line": pa.int64()}
    | dict.fromkeys(("dataset", "series", "unit", "_extra", "_fixes", "_reason", "_detail"), pa.string())
)


def read_series(
    sheet: Sheet, settings: Settings, dataset: str | None
) -> tuple[AnnualTable, list[dict[str, Any]]]:
    layout = layout_of(sheet, ANNUAL_SERIES)
    table = AnnualTable(sheet, all_rows(sheet), Evidence(sheet, settings))
    rows = list(_values(table, layout, dataset))
    _refuse_repeats(sheet, rows)
    return table, rows


def is_synthetic(sheet: Sheet, batch: Batch) -> bool:
    marks = marked_synthetic(sheet, layout_of(sheet, _NO_FIELDS), batch)
    if len(marks) > 1:
        raise Refused(f"{sheet.name} holds both synthetic and real rows. Put them in separate files.")
    return True in marks


def _values(table: AnnualTable, layout: Layout, dataset: str | None) -> Iterator[dict[str, Any]]:
    sheet, where = table.sheet, layout.fields
    long = "series" in where and "value" in where
    own = ("year", "dataset", "unit", *(("series", "value", "se") if long else ()))
    taken = {layout.synthetic, *(where.get(name) for name in own)}
    others = [at for at in range(len(sheet.header)) if at not in taken and not table.is_row_number(at)]
    keys, measures, unused = (
        ([where["series"]], [where["value"]], others) if long else table.sort_columns(others, where["year"])
    )
    if unused:
        sheet.notes["unused"] = f"columns not used: {', '.join(shown(table.heading(at)) for at in unused)}."
    errors = [where["se"]] if long and "se" in where else []
    numbers = table.numbers([where["year"], *measures, *errors])
    years = [table.year(value, row, where["year"]) for row, value in enumerate(numbers[where["year"]])]
    datasets = table.needed(where["dataset"]) if "dataset" in where and not dataset else None
    units = table.text(where["unit"]) if "unit" in where else None
    prefixes = [table.needed(at) for at in keys]
    for at in measures:
        for row, line in enumerate(table.lines):
            heading = [] if long else [table.heading(at)]
            parts = [*(prefix[row] for prefix in prefixes), *heading]
            name, where_found = "/".join(parts).lower(), f"{sheet.name}, line {line}"
            beside = units[row] if units else None
            if sheet.first_format:
                unit, factor = _first_format_unit(name, beside, long, where_found), 1.0
            else:
                unit, factor = _unit(
                    sheet, parts[-1], beside, long, len(measures) == 1 and not long, where_found
                )
            yield {
                "dataset": datasets[row] if datasets else dataset or sheet.stem,
                "series": name,
                "year": years[row],
                "value": _times(numbers[at][row], factor),
                "se": _times(numbers[errors[0]][row], factor) if errors else None,
                "unit": unit,
                "_line": line,
            }


def _times(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor


def _unit(
    sheet: Sheet, heading: str, beside: str | None, long: bool, alone: bool, where: str
) -> tuple[str | None, float]:
    """The unit to store, and the factor on the values. A heading speaks for its own column, then the unit column,
    then a title or footnote."""
    own, stated = _stated_in(heading), _unit_in(beside or "")
    if beside and (stated.name or not stated.says_something):
        stated = Stated("", beside.lower())
    if long and own.is_weight and stated.is_weight and own.stored() != stated.stored():
        raise Refused(
            f"{where}: {shown(heading.lower())} is given in {beside}. Make its name and its unit agree."
        )
    if own.says_something and not own.unit and stated.unit:
        own = replace(stated, scale=max(own.scale, stated.scale), doubt=own.doubt)
    chosen = next((one for one in ((stated, own) if long else (own, stated)) if one.says_something), None)
    if (
        chosen is None
        and own.per is None
        and (_CATCH.search(heading) or (alone and not _INDEX.search(heading)))
    ):
        chosen = unit_around(sheet)
    if chosen and chosen.doubt:
        raise Refused(
            f"{where}: the unit of {shown(heading)} is in doubt: {chosen.doubt}. "
            "Write it in the heading, as in `Catch (1000 lb)`."
        )
    return chosen.stored() if chosen else (None, 1.0)


def _first_format_unit(series: str, stated: str | None, long: bool, where: str) -> str | None:
    """In a wide file a suffix speaks for its own column, and the unit column for the rest."""
    suffix = match[1] if (match := UNIT_SUFFIX.search(series)) else None
    stated = stated and {"lbs": "lb", "kgs": "kg"}.get(stated.lower(), stated.lower())
    if long and suffix and stated in {"lb", "klb", "mlb", "kg", "t"} - {suffix}:
        raise Refused(f"{where}: {shown(series)} is given in {stated}. Make its name and its unit agree.")
    return (stated or suffix) if long else (suffix or stated)


def _refuse_repeats(sheet: Sheet, rows: list[dict[str, Any]]) -> None:
    lines = defaultdict(list)
    for row in rows:
        lines[row["dataset"], row["series"], row["year"]].append(row["_line"])
    for (_, series, year), found in lines.items():
        if len(found) > 1:
            raise Refused(
                f"{sheet.name}, line {found[1]}: the year {year} is repeated for {shown(series)}; "
                f"it is also on line {found[0]}. Keep one row for each year. {RECORDS_ROAD}"
            )


def stock_sheets(path: Path, name: str, settings: Settings, scratch: Path) -> list[Sheet]:
    """The tables of a file given to `fit`, which need no column headed `year`."""
    spaced = spaced_file(path, name)
    return [spaced] if spaced else read_sheets(path, name, _ANY_TABLE, settings, scratch)
