"""A stock's fleets, catch and indices as Stock Synthesis reads them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reports.export.stock_synthesis.stocks import Stock
from warehouse.reading.units import POUND_KG

TONNES = {"lb": POUND_KG / 1e3, "klb": POUND_KG, "mlb": POUND_KG * 1e3, "kg": 1e-3, "t": 1, "kt": 1e3}
SEASON, MONTH = 1, 7
"""One season a year, and each index at its middle."""
ASSUMED_CATCH_SE, ASSUMED_INDEX_SE = 0.05, 0.2
CATCH_COLUMNS = ["year", "seas", "fleet", "catch", "catch_se"]
INDEX_COLUMNS = ["year", "month", "index", "obs", "se_log"]
_COLUMNS = ["fleet", "year", "value", "cv", "unit", "suppressed"]
_END = "-9999 0 0 0 0"


@dataclass(frozen=True)
class Layout:
    """The frames' first five columns are the manual's, under the names that r4ss gives them."""

    catch: pd.DataFrame
    indices: pd.DataFrame
    text: str


def plain_name(name: str) -> str:
    """Fit for a file and for a fleet, whose name ends at a space."""
    return re.sub(r"[^\w+-]+", "_", name).strip("_")[:80] or "unnamed"


def laid_out(stock: Stock, notices: Sequence[str]) -> Layout:
    catch, indices = (_in_tonnes(rows) for rows in (stock.catch, stock.indices))
    fisheries, surveys = (list(rows["fleet"].unique()) for rows in (catch, indices))
    # A lognormal index cannot be zero.
    nothing = indices[indices["value"] <= 0]
    indices = indices.drop(nothing.index)
    notes = [*notices, *stock.notes, *_assumptions(catch, indices, nothing)]
    catch = catch.assign(
        seas=SEASON,
        fleet=[fisheries.index(name) + 1 for name in catch["fleet"]],
        catch=catch["value"],
        catch_se=ASSUMED_CATCH_SE,
    )
    indices = indices.assign(
        month=MONTH,
        index=[len(fisheries) + surveys.index(name) + 1 for name in indices["fleet"]],
        obs=indices["value"],
        se_log=np.sqrt(np.log1p(indices["cv"] ** 2)).where(indices["cv"] > 0, ASSUMED_INDEX_SE),
    )
    lines = [
        *(f"# {' '.join(note.split())}" for note in (f"{stock.species}, from {stock.source}.", *notes)),
        *_fleets(fisheries, surveys),
        *_list("catch", catch[CATCH_COLUMNS]),
        *_index_units(len(fisheries) + len(surveys)),
        *_list("obs", indices[INDEX_COLUMNS]),
    ]
    catch, indices = (
        rows[[*columns, "fleet_name", "unit", "suppressed"]].assign(synthetic=stock.synthetic)
        for rows, columns in ((catch, CATCH_COLUMNS), (indices, INDEX_COLUMNS))
    )
    return Layout(catch, indices, "\n".join(lines) + "\n")


def _in_tonnes(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.reindex(columns=_COLUMNS).astype({"value": float, "cv": float, "year": int, "unit": object})
    rows = rows.sort_values(["fleet", "year"], ignore_index=True)
    factor = rows["unit"].map(TONNES).astype(float)
    return rows.assign(
        value=rows["value"] * factor.fillna(1),
        unit=rows["unit"].mask(factor.notna(), "t"),
        fleet_name=rows["fleet"],
        suppressed=rows["suppressed"].eq(True) & rows["value"].isna(),
    )


def _assumptions(catch: pd.DataFrame, indices: pd.DataFrame, nothing: pd.DataFrame) -> Iterator[str]:
    def years(rows: pd.DataFrame) -> str:
        return ", ".join(map(str, sorted(set(rows["year"]))))

    if len(catch):
        units = catch["unit"].fillna("no named unit").unique()
        yield (
            "Catch is in metric tons."
            if set(units) == {"t"}
            else f"CONVERT the catch to metric tons: it is in {units[0]}."
        )
        yield f"catch_se is assumed, not estimated: {ASSUMED_CATCH_SE}."
    if gaps := years(catch[catch["value"].isna()]):
        yield f"CATCH IS MISSING for {gaps}. Stock Synthesis takes a year without a line for no catch."
    if len(indices):
        yield "se_log is sqrt(ln(1 + CV^2)). Each index is put at the middle of the year."
    if unknown := ", ".join(indices.loc[indices["value"].notna() & ~(indices["cv"] > 0), "fleet"].unique()):
        yield f"se_log is assumed to be {ASSUMED_INDEX_SE} where no error is known, in: {unknown}."
    if len(nothing):
        yield f"An index of zero is left out in {years(nothing)}."


def _fleets(fisheries: Sequence[str], surveys: Sequence[str]) -> Iterator[str]:
    yield f"{len(fisheries) + len(surveys)} #_Nfleets"
    yield "#_fleet_type timing area units need_catch_mult fleetname"
    yield from (f"1 -1 1 1 0 {plain_name(name)}" for name in fisheries)
    yield from (f"3 1 1 1 0 {plain_name(name)}" for name in surveys)


def _index_units(fleet_count: int) -> Iterator[str]:
    """Biomass, with lognormal error. Every fleet has a line, with or without an index."""
    yield "#_fleet units errtype SD_report"
    yield from (f"{fleet} 1 0 0" for fleet in range(1, fleet_count + 1))


def _list(figure: str, rows: pd.DataFrame) -> Iterator[str]:
    yield f"#_{' '.join(rows.columns)}"
    for (year, time, fleet, value, error), is_blank in zip(
        rows.itertuples(index=False), rows[figure].isna(), strict=True
    ):
        yield (
            f"# {year} {time} {fleet} withheld or missing"
            if is_blank
            else f"{year} {time} {fleet} {value:.10g} {error:.6g}"
        )
    yield _END
