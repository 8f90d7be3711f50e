"""One synthetic stock, to be laid out in many ways, and both roads by which a layout is read."""

import numpy as np
import pandas as pd

from bottomfish.any_stock.asking import settled
from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.defaults import read_stock
from bottomfish.api import _tables

_random = np.random.default_rng(7)
YEARS = np.arange(2000, 2012)


def noisy(level, digits=1):
    return (level * _random.lognormal(0, 0.3, len(YEARS))).round(digits)


A, B, C, D = noisy(400), noisy(150), noisy(60), noisy(25)
"""The catch of four fleets."""
U, V, SMALL = noisy(40, 2), noisy(900), noisy(1, 3)
"""Three indices."""
CV, CV2 = noisy(0.2, 3), noisy(0.3, 3)
EFFORT, EFFORT2, N = noisy(3000, 0), noisy(700, 0), noisy(50, 0)
LATE = YEARS >= 2004


def wide(columns=None, **more):
    return pd.DataFrame({"year": YEARS, **(columns or {}), **more})


def stacked(key, **parts):
    """A long table, from a dict of columns for each value of the key."""
    return pd.concat([wide(columns).assign(**{key: name}) for name, columns in parts.items()])


def late(values):
    return np.where(LATE, values, np.nan)


def written(folder, tables):
    files = {}
    for role, table in zip(("catch", "cpue", "se"), tables, strict=False):
        files[role] = folder / f"{role}.csv"
        files[role].write_text(table if isinstance(table, str) else table.to_csv(index=False, na_rep="NA"))
    return files


def read(given, name=None, spell=Choices.as_arguments, **choices):
    """`given` has paths or data frames."""
    tables = _tables(given)
    return settled(lambda chosen: read_stock(tables, chosen, name), Choices(**choices), spell)


def catch_of(stock):
    return list(stock.frames["catch"]["reported"] + stock.frames["catch"]["unreported"])


def indices_of(stock, column="value"):
    """A list for each index, over all the years."""
    if "index" not in stock.frames:
        return []
    rows = stock.frames["index"].groupby("series", sort=False)
    return [list(own.set_index("year")[column].reindex(YEARS)) for _, own in rows]
