"""Zones as a reader knows them."""

from typing import Any

import pandas as pd

_ZONES = {"mhi": "Main Hawaiian Islands", "mau": "Mau Zone", "hoomalu": "Ho‘omalu Zone"}


def zone_name(zone: Any) -> str:
    return "All zones" if pd.isna(zone) else _ZONES.get(zone, zone)
