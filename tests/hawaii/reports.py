"""Small files of trip reports."""

from pathlib import Path

import pandas as pd

CASES = Path(__file__).parents[1] / "data" / "cases"
HEADER = "LICENSE,FISHED,AREA,SUBAREA,GEAR,SPECIES,LBS,LBS_SOLD,FYEAR"


def row(day, species=19, lb=10, *, license=1, area=320, subarea="", gear=3):
    return f"{license},{day},{area},{subarea},{gear},{species},{lb},,"


def file(rows):
    return "\n".join([HEADER, *rows]) + "\n"


def weekly(first, last, **fields):
    return [row(day.date(), **fields) for day in pd.date_range(first, last, freq="7D")]
