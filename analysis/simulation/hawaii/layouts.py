"""Rows as the columns of an HDAR extract, in either layout."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from analysis.simulation.hawaii.design import Design
from analysis.simulation.hawaii.faults import SPOILS

SPLIT_AREA, MHI_SUBAREA = 16123, "C"
WAREHOUSE_NAMES = {
    "LICENSE": "FISHER_LIC_FK",
    "FISHED": "FISHED_DATE",
    "AREA": "AREA_FK",
    "GEAR": "GEAR_FK",
    "SPECIES": "SPECIES_FK",
    "LBS": "LBS_KEPT",
    "CAUGHT": "NUM_KEPT",
    "HOURS": "HOURS_FISHED",
    "LNAME": "FISHER_LNAME",
    "FNAME": "FISHER_FNAME",
}


def extract(design: Design, year: int, rows: pd.DataFrame) -> pa.Table:
    columns = _legacy_columns(design, year, rows)
    if design.layout == "warehouse":
        subarea = columns.pop("SUBAREA").fill_null("")
        columns["AREA"] = pc.binary_join_element_wise(columns["AREA"].cast(pa.string()), subarea, "")
        columns = {WAREHOUSE_NAMES.get(name, name): values for name, values in columns.items()}
    for position in range(len(columns), design.column_count):
        columns[f"EXTRA_{position + 1}"] = _unread_column(position, rows["report"].to_numpy())
    return pa.table(columns)


def _legacy_columns(design: Design, year: int, rows: pd.DataFrame) -> dict[str, pa.Array]:
    spoilt = {name: (rows["spoil"] == position).to_numpy() for position, name in enumerate(SPOILS)}
    license, report, area = (rows[name].to_numpy() for name in ("license", "report", "area"))
    no_area = ~rows["has_area"].to_numpy()
    person, hours = license, pa.array(4 + report % 9)
    if design.changing_fleet:
        person = rows["person"].fillna(rows["license"]).to_numpy(dtype=int)
        hours = pa.array(rows["hours"], from_pandas=True)
    fisher = pa.array(person).cast(pa.string())
    weight = pa.array(np.where(spoilt["negative_weight"], -1 - rows["weight_lb"].round(), rows["weight_lb"]))
    return {
        "REC_NUM": pa.array(year * 10**8 + np.arange(len(rows))),
        "REPORT_NO": pa.array(report + 1),
        "LICENSE": pa.array(np.where(rows["has_license"], license, 0)),
        "LNAME": pc.binary_join_element_wise("FISHER", fisher, " "),
        "FNAME": pa.repeat("SYNTHETIC", len(rows)),
        "USCG_HA_NO": pc.binary_join_element_wise("HA", fisher, "S", ""),
        "VESSEL": pc.binary_join_element_wise("BOAT", fisher, " "),
        "FISHED": _dates(design, year, rows, spoilt),
        "FYEAR": pa.array(np.full(len(rows), year), mask=spoilt["no_year"]),
        "AREA": pa.array(area, mask=no_area),
        "SUBAREA": pc.if_else((area == SPLIT_AREA) & ~no_area, MHI_SUBAREA, None),
        "GEAR": pa.array(rows["gear"]),
        "HOURS": hours,
        "SPECIES": pa.array(rows["species"].to_numpy(), mask=spoilt["no_species"]),
        "CAUGHT": pa.array(rows["fish_count"]),
        "LBS": pc.if_else(spoilt["unreadable_weight"], "illegible", weight.cast(pa.string())),
        "LBS_SOLD": pa.array(rows["sold_lb"]),
        "VALUE": pa.array(rows["value_usd"]),
        "SYNTHETIC": pa.repeat("Y", len(rows)),
    }


def _dates(design: Design, year: int, rows: pd.DataFrame, spoilt: dict[str, np.ndarray]) -> pa.Array:
    form = "{m}/{d}/{y}" if design.layout == "legacy" else "{y}-{m:02}-{d:02}"
    calendar = pd.date_range(f"{year - 1}-07-01", f"{year}-06-30")
    texts = [form.format(y=day.year, m=day.month, d=day.day) for day in calendar]
    texts += [form.format(y=year, m=2, d=30), form.format(y=year + 200, m=3, d=15)]
    which = np.select(
        [spoilt["impossible_date"], spoilt["future_date"]], [len(calendar), len(calendar) + 1], rows["day"]
    )
    blank = spoilt["no_year"] | (~rows["has_date"].to_numpy() & (which < len(calendar)))
    return pa.array(texts).take(pa.array(which, mask=blank))


def _unread_column(position: int, report: np.ndarray) -> pa.Array:
    """Flags, codes, words and blanks by turns, as in the tail of a real extract."""
    choices: list[Sequence[str | None]] = [
        ["N", "Y"],
        [str(code) for code in range(97)],
        ["PORT", "HARBOR", "RAMP"],
        ["1", *[None] * 9],
    ]
    values = choices[position % len(choices)]
    return pa.array(values, pa.string()).take((report + position) % len(values))
