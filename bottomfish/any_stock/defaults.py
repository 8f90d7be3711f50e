"""The default assessment of a stock: a settings file whose priors scale with its catch."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import resources

import jinja2
import pandas as pd
import tomlkit

from analysis.production.settings import Priors
from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.layout import Layout, lay_out
from bottomfish.any_stock.mapping import as_marts
from bottomfish.any_stock.table import Table
from bottomfish.any_stock.weights import unit_name
from bottomfish.presets import Preset, preset_toml
from methods.production import default_priors
from methods.production.inputs import joined, model_data
from methods.production.source import Source

K_PER_LARGEST_CATCH = 10
_CHOSEN_FOR_THEIR_STOCK = ("deep7_2024",)


@dataclass(frozen=True)
class Stock:
    layout: Layout
    frames: Mapping[str, pd.DataFrame]
    """`catch` and `index`, as the model would take them."""


def read_stock(tables: Mapping[str, Table], choices: Choices, name: str | None = None) -> Stock:
    """Refuses what the model could not use."""
    layout = lay_out(tables, choices, name)
    with as_marts(layout.tables) as con:
        read = [source.read(con).frames for source in (layout.catch, *layout.indices)]
    frames = joined(read, unit_name(choices.unit))
    model_data(frames)
    return Stock(layout, frames)


def settings_toml(
    name: str, stock: Stock, curve: str | None, preset: str | None = None
) -> tuple[str, list[str]]:
    """The text of the settings file, and notes on what a preset assumed."""
    catch = stock.frames["catch"]
    unit = None if pd.isna(catch["unit"].iloc[0]) else catch["unit"].iloc[0]
    if preset:
        chosen = preset_toml(preset, catch=catch, index=stock.frames.get("index"), curve=curve)
    else:
        chosen = Preset("", _default_model(catch, curve, bool(stock.layout.indices)), unit, [])
    priors = Priors.model_validate(tomllib.loads(chosen.tables)["model"]["priors"])
    text = _render(
        "settings.toml.jinja",
        name=name,
        layout=stock.layout,
        unit=unit,
        preset=preset,
        preset_keys=chosen.keys.strip(),
        default_priors=[] if preset in _CHOSEN_FOR_THEIR_STOCK else default_priors.listing(priors),
        model=chosen.tables,
    )
    return text, chosen.notes


def _default_model(catch: pd.DataFrame, curve: str | None, has_index: bool) -> str:
    return _render(
        "model.toml.jinja",
        curve=curve or "schaefer",
        has_index=has_index,
        k_factor=K_PER_LARGEST_CATCH,
        k=_round(K_PER_LARGEST_CATCH * (catch["reported"] + catch["unreported"]).max()),
        last_catch=_round(catch["reported"].iloc[-1]),
    )


def _render(file: str, **values: object) -> str:
    template = resources.files("bottomfish").joinpath(f"any_stock/{file}").read_text("utf-8")
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters |= {"toml": lambda value: tomlkit.item(value).as_string(), "keys": _keys}
    return environment.from_string(template).render(values)


def _keys(source: Source) -> str:
    keys = source.model_dump(mode="json", exclude_defaults=True)
    return tomlkit.dumps({"source": keys.pop("source")} | keys).strip()


def _round(weight: float) -> float:
    rounded = float(f"{weight:.4g}")
    return int(rounded) if rounded.is_integer() and rounded < 1e15 else rounded
