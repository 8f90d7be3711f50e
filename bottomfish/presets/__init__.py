"""Published settings that `fit --preset` starts from. Each is a commented TOML template in this folder."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import resources
from typing import TYPE_CHECKING, Any

from analysis.errors import DataError
from methods.production.units import POUNDS, unit_of

if TYPE_CHECKING:
    import pandas as pd

PRESETS = ("jabba", "deep7_2024")

# The prior of K suits no stock whose largest catch is far from the Deep 7's.
_DEEP7_LARGEST_CATCH_LB = (100_000, 5_000_000)
_DEEP7_LAST_YEAR = 2023


@dataclass(frozen=True)
class Preset:
    keys: str
    """TOML of the keys that stand before the first table."""
    tables: str
    """TOML from `[model]` on."""
    unit: str | None
    """The unit of its weights."""
    notes: list[str]
    """What was assumed, for the user."""


def preset_toml(name: str, *, catch: pd.DataFrame, index: pd.DataFrame | None, curve: str | None) -> Preset:
    """A preset for these input frames. Raises `DataError` where it does not suit them."""
    if name not in PRESETS:
        raise DataError(f"There is no preset {name!r}. Choose from: {', '.join(PRESETS)}.")
    return (_jabba if name == "jabba" else _deep7_2024)(catch, index, curve)


def _jabba(catch: pd.DataFrame, index: pd.DataFrame | None, curve: str | None) -> Preset:
    total = catch["reported"] + catch["unreported"]
    tables = _rendered(
        "jabba",
        curve=curve or "schaefer",
        largest_catch=total.max(),
        last_catch=catch["reported"].iloc[-1],
        has_errors=index is not None and index["cv"].notna().any(),
    )
    return Preset("", tables, unit_of(catch, "the catch"), [])


def _deep7_2024(catch: pd.DataFrame, index: pd.DataFrame | None, curve: str | None) -> Preset:
    if curve not in (None, "pella"):
        raise DataError(f"The preset deep7_2024 estimates a pella curve, not {curve}. Leave the model out.")
    named = unit_of(catch, "the catch")
    unit, total = named or "lb", (catch["reported"] + catch["unreported"]).set_axis(catch["year"])
    least, most = _DEEP7_LARGEST_CATCH_LB
    if unit not in POUNDS or not least <= total.max() * POUNDS[unit] <= most:
        raise DataError(
            f"The preset deep7_2024 has priors for the Deep 7, whose largest catch is between {least:,} and "
            f"{most:,} lb. This one is {total.max():,.10g} {named or 'in no named unit, so taken as lb'}. "
            "Name the unit in the catch's heading, such as `catch_klb`, or use the preset jabba."
        )
    last_year = int(total.index[-1])
    tables = _rendered(
        "deep7_2024",
        lb=1 / POUNDS[unit],
        survey=_survey_index(index),
        last_year=last_year,
        recent_catch=total.tail(2).mean(),
    )
    notes = [
        f"The catch is taken as total catch in {unit}, reported and unreported. Limits are reported catch: "
        "the total over 2.09."
    ]
    if last_year != _DEEP7_LAST_YEAR:
        notes.append(
            f"The catch ends in {last_year}, and NOAA's in {_DEEP7_LAST_YEAR}. The bridge year and the period of "
            f"the advice are moved with it, to {last_year + 1} and {last_year + 2}-{last_year + 4}."
        )
    keys = "" if named else 'unit = "lb"  # the catch file names no unit; NOAA\'s is in pounds\n'
    return Preset(keys, tables, unit, notes)


def _survey_index(index: pd.DataFrame | None) -> str:
    """BFISH has no estimated variance, so its standard errors are all that weigh it."""
    names = [] if index is None else list(index["series"].unique())
    surveys = [name for name in names if name.lower() == "bfish"]
    if index is None or not surveys:
        raise DataError(
            f"The preset deep7_2024 needs an index named BFISH, and found {', '.join(names) or 'no index'}. "
            "Give NOAA's CPUE.csv, or use the preset jabba."
        )
    for name, errors in index.groupby("series", sort=False)["cv"]:
        if errors.isna().all():
            raise DataError(
                f"The preset deep7_2024 weighs each index by its standard errors, and {name} has none. "
                "Give NOAA's SE.csv too."
            )
    return str(surveys[0])


def _rendered(name: str, **values: Any) -> str:
    import jinja2
    import tomlkit

    def weight(value: float) -> str:
        rounded = float(f"{value:.7g}")
        return f"{int(rounded) if rounded.is_integer() and rounded < 1e15 else rounded:_}"

    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters |= {"weight": weight, "key": lambda text: tomlkit.key(text).as_string()}
    template = resources.files("bottomfish").joinpath(f"presets/{name}.toml.jinja").read_text("utf-8")
    return environment.from_string(template).render(**values)
