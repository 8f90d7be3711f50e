"""The monitoring tables as they may be shown, and the words for what is in them."""

from __future__ import annotations

from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality.marts import published_monitoring

STOCKS = {"deep7": "Deep 7", "guam": "Guam", "american_samoa": "American Samoa", "cnmi": "CNMI"}


class Figures:
    def __init__(self, con: DuckDBPyConnection) -> None:
        self._release = published_monitoring(con)

    def table(self, name: str) -> pd.DataFrame:
        return self._release.table(name)

    @property
    def season(self) -> pd.Series | None:
        """The latest."""
        seasons = self.table("seasons").sort_values("year")
        return seasons.iloc[-1] if len(seasons) else None

    @property
    def synthetic(self) -> bool:
        return any(self.table(name)["synthetic"].any() for name in ("seasons", "territories"))


def season_name(year: Any) -> str:
    return f"{int(year)}-{(int(year) + 1) % 100:02d}"


def day(date: Any) -> str:
    return f"{date.day} {date:%B %Y}"
