"""A `zone_msy` assessment's findings, in plain words."""

import pandas as pd

from reports.confidentiality.cells import FEWEST_FISHERS
from reports.frame.formats import listed, percent, quantity
from reports.zone_msy.names import zone_name


def derived(stock: pd.DataFrame) -> list[str]:
    return [
        _msy(stock),
        "This is not a refit. The reference points are derived from published parameters; no catch or effort "
        "was fitted here, so there are no intervals and no biomass trends.",
    ]


def fitted(stock: pd.DataFrame, years: pd.DataFrame) -> list[str]:
    ratios = years[years["quantity"] == "b_over_bmsy"]
    last = ratios.groupby("series", sort=False).tail(1)
    last = last[~(last["fisher_count"] < FEWEST_FISHERS)]
    return [
        _msy(stock),
        *(
            f"{zone_name(row.series)}: biomass in {row.year} was {percent(row.mean)} of the level that gives "
            f"MSY (95% interval {percent(row.q025)} to {percent(row.q975)})."
            for row in last.itertuples()
        ),
        "Intervals take the habitat ratios, the steps in fishing power and any fixed catchability as exact. "
        "They leave out doubt about those, and about the model.",
    ]


def _msy(stock: pd.DataFrame) -> str:
    *zones, total = stock[stock["quantity"] == "msy"].to_dict("records")
    text = f"Maximum sustainable yield is {quantity(total['mean'], total['unit'])} a year"
    if "q025" in total:
        text += f" (95% interval {quantity(total['q025'], None)} to {quantity(total['q975'], None)})"
    parts = [f"{quantity(zone['mean'], zone['unit'])} for {zone_name(zone['series'])}" for zone in zones]
    return f"{text}: {listed(parts)}." if len(zones) > 1 else f"{text}."
