"""Reads annual series, long or wide."""

from __future__ import annotations

import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pyarrow as pa

from warehouse.config.sections.intake import Settings
from warehouse.errors import Refused
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.reading.annual_table import UNIT_SUFFIX, AnnualTable, all_rows
from warehouse.reading.conventions import Evidence
from warehouse.reading.formats import read_sheets
from warehouse.reading.headers import Layout, kind_of, layout_of
from warehouse.reading.sheet import Sheet, shown
from warehouse.reading.source import take_copy

if TYPE_CHECKING:
    import pandas as pd

_ANY_TABLE = replace(ANNUAL_SERIES, fields=tuple(replace(f, required=False) for f in ANNUAL_SERIES.fields))
STORED = pa.schema(
    {"year": pa.int32(), "value": pa.float64(), "se": pa.float64(), "_line": pa.int64()}
    | dict.fromkeys(("dataset", "series", "unit", "_extra", "_fixes", "_reason", "_detail"), pa.string())
)


def series_in(path: Path, settings: Settings) -> pd.DataFrame:
    """A file's `series, year, value, se, unit, line` without loading it; series in the order of its columns."""
    with tempfile.TemporaryDirectory() as folder:
        source = take_copy(path, Path(folder), settings)
        sheet, *others = read_sheets(source.path, source.name, ANNUAL_SERIES, settings, Path(folder))
        if others:
            raise Refused(
                f"{source.name} holds {len(others) + 1} tables. Save the one that is meant on its own."
            )
        kind_of(sheet, ANNUAL_SERIES)
        table, _, rows = read_series(sheet, settings, sheet.stem)
    table.evidence.notes()
    frame = pa.Table.from_pylist(rows, STORED).to_pandas().rename(columns={"_line": "line"})
    return frame[["series", "year", "value", "se", "unit", "line"]]


def read_series(
    sheet: Sheet, settings: Settings, dataset: str | None
) -> tuple[AnnualTable, Layout, list[dict[str, Any]]]:
    layout = layout_of(sheet, ANNUAL_SERIES)
    table = AnnualTable(sheet, all_rows(sheet), Evidence(sheet, settings))
    rows = list(_values(table, layout, dataset))
    _refuse_repeats(sheet, rows)
    return table, layout, rows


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
            name = "/".join(
                [*(prefix[row] for prefix in prefixes), *([] if long else [table.heading(at)])]
            ).lower()
            yield {
                "dataset": datasets[row] if datasets else dataset or sheet.stem,
                "series": name,
                "year": years[row],
                "value": numbers[at][row],
                "se": numbers[errors[0]][row] if errors else None,
                "unit": _unit(name, units[row] if units else None, long, f"{sheet.name}, line {line}"),
                "_line": line,
            }


def _unit(series: str, stated: str | None, long: bool, where: str) -> str | None:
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
                f"it is also on line {found[0]}. Keep one row for each year."
            )


def stock_sheets(path: Path, name: str, settings: Settings, scratch: Path) -> list[Sheet]:
    """The tables of a file given to `fit`, which need no column headed `year`."""
    return read_sheets(path, name, _ANY_TABLE, settings, scratch)
