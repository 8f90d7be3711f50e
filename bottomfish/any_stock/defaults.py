"""The default assessment of a stock: its input frames, and a settings file whose priors scale with them."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import resources

import jinja2
import pandas as pd
import tomlkit

from bottomfish.any_stock.layout import Layout, SeriesTable
from methods.production.inputs import joined
from methods.production.source import Source

K_PER_LARGEST_CATCH = 10


def input_frames(
    layout: Layout, tables: Iterable[SeriesTable], unit: str | None = None
) -> dict[str, pd.DataFrame]:
    """What the assessment would read from a warehouse that held these tables."""
    series = {table.dataset: table.series for table in tables}
    source = layout.catch
    frames = [
        {"catch": source.catch({n: series[source.dataset][n] for n in source.reported + source.unreported})}
    ]
    for index in layout.indices:
        named = index.se or index.cv
        errors = series[index.se_dataset or index.dataset][named] if named else None
        frames.append({"index": index.index(series[index.dataset][index.series], errors)})
    return joined(frames, unit)


def settings_toml(name: str, layout: Layout, catch: pd.DataFrame, curve: str) -> str:
    """`catch` is the frame of that name, already checked."""
    template = resources.files("bottomfish").joinpath("any_stock/settings.toml.jinja").read_text("utf-8")
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters |= {"toml": lambda value: tomlkit.item(value).as_string(), "keys": _keys}
    unit = catch["unit"].iloc[0]
    return environment.from_string(template).render(
        name=name,
        layout=layout,
        curve=curve,
        unit=None if pd.isna(unit) else unit,
        k_factor=K_PER_LARGEST_CATCH,
        k=_round(K_PER_LARGEST_CATCH * (catch["reported"] + catch["unreported"]).max()),
        last_catch=_round(catch["reported"].iloc[-1]),
    )


def _keys(source: Source) -> str:
    keys = source.model_dump(mode="json", exclude_defaults=True)
    return tomlkit.dumps({"source": keys.pop("source")} | keys).strip()


def _round(weight: float) -> float:
    rounded = float(f"{weight:.4g}")
    return int(rounded) if rounded.is_integer() and rounded < 1e15 else rounded
