"""One series as the index method and the production model each take it."""

import pandas as pd

from analysis.production.data import StockData, stock_data


def rows_of(frame: pd.DataFrame, name: str) -> pd.DataFrame:
    return frame[frame["series"] == name].reset_index(drop=True)


def effort_unit(name: str) -> str:
    return "trip" if name == "purchase" else "line_hour"


def cpue_unit(name: str) -> str:
    return f"lb per {effort_unit(name).replace('_', '-')}"


def model_frames(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The `catch` and `index` frames of the production method."""
    landed, observed = rows.dropna(subset="origin"), rows.dropna(subset="cpue")
    catch = landed[["year", "origin", "source"]].assign(
        reported=landed["landings"], unreported=0.0, unit="lb", fisher_count=landed["landings_fisher_count"]
    )
    index = observed[["series", "year", "source"]].assign(
        value=observed["cpue"],
        cv=observed["cpue_se"] / observed["cpue"],
        unit=observed["series"].map(cpue_unit),
        fisher_count=observed["cpue_fisher_count"],
    )
    return {"catch": catch, "index": index}


def model_data(rows: pd.DataFrame) -> StockData:
    frames = model_frames(rows)
    return stock_data(frames["catch"].rename(columns={"reported": "catch"}), frames["index"], unit="lb")
