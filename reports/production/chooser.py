"""The part of the page where a reader picks a risk, a period, a bridge catch and a model.

chooser.js only looks up the stored rows that are packed here. It computes no figure.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from reports.frame.blocks import Interactive
from reports.frame.run import Run
from reports.production import limits, quantities

PAST_YEARS = 15
_FAN = [f"biomass_{quantile}" for quantile in ("q025", "q10", "median", "q90", "q975")]
_COLUMNS = ["year", *_FAN, "b_over_bmsy_median", "p_overfishing", "p_overfished"]
_AVERAGED = "averaged"


def block(run: Run) -> Interactive:
    descriptions = run.table("fits").set_index("scenario")["description"].dropna().to_dict()
    labels = {**descriptions, "base": "The base model", _AVERAGED: "The average of the models"}
    models: dict[str, dict[str, Any]] = {}
    for model, bridge, by_year, paths in _cases(run):
        if model not in models:
            past = with_past(run, model, paths.iloc[:0])[["year", *_FAN]]
            models[model] = {
                "name": model,
                "label": labels.get(model, model),
                "past": _rows(past),
                "bridges": {},
            }
        models[model]["bridges"][bridge] = {
            "limits": [
                [None if pd.isna(v) else v for v in row] for row in _by_risk(by_year).to_numpy().tolist()
            ],
            "paths": _by_catch(paths),
        }
    base = _by_risk(run.table("catch_limits_by_year", scenario="base"))
    chosen = run.table("advice", scenario="base").query("measure in ('ofl', 'abc')").iloc[-1]
    percents = [round(risk * 100) for risk in base.index]
    data = {
        "unit": quantities.weight_unit(run),
        "catchName": quantities.catch_name(run),
        "percents": percents,
        "years": [int(year) for year in base.columns],
        "bridges": [
            {"name": name, "label": limits.bridge_text(run, name)} for name in models["base"]["bridges"]
        ],
        # Non-commercial catch is what fishers contest, so it comes first.
        "models": sorted(
            models.values(), key=lambda m: (m["name"] != "base", not m["name"].startswith("unreported"))
        ),
        "start": {
            "percent": max(
                (p for p in percents if p <= chosen["accepted_risk"] * 100 + 1e-9), default=percents[0]
            ),
            "first": int(chosen["first_year"]),
            "last": int(chosen["last_year"]),
        },
    }
    without_script = (
        "With scripts on, you can pick a risk, a period and a model here. The tables below need none."
    )
    return Interactive(
        "chooser", Path(__file__).with_suffix(".js").read_text(encoding="utf-8"), data, without_script
    )


def with_past(run: Run, model: str, paths: pd.DataFrame) -> pd.DataFrame:
    """A projection's rows, after the last years of that model's estimated biomass."""
    past = run.estimates("biomass", model).rename(
        columns={name.removeprefix("biomass_"): name for name in _FAN}
    )
    past = past[~past["year"].isin(paths["year"])].tail(PAST_YEARS)
    return pd.concat([past[["year", *_FAN]], paths[["year", *_FAN]]]).sort_values("year").astype(float)


def _cases(run: Run) -> Iterator[tuple[str, str, pd.DataFrame, pd.DataFrame]]:
    """Each model and bridge catch, with its limits and its projections."""
    paths = dict(list(run.table("limit_projections").groupby("scenario")))
    for scenario, rows in run.table("catch_limits_by_year").groupby("scenario", sort=False):
        model, bridge = (_AVERAGED, "base") if scenario == _AVERAGED else ("base", scenario)
        yield model, bridge, rows, paths[scenario]
    paths = dict(list(run.table("sensitivity_projections").groupby(["scenario", "bridge"])))
    for (model, bridge), rows in run.table("sensitivity_limits").groupby(["scenario", "bridge"], sort=False):
        if model != "base" and (model, bridge) in paths:
            yield model, bridge, rows, paths[model, bridge]


def _by_risk(limits: pd.DataFrame) -> pd.DataFrame:
    return limits.pivot(index="risk", columns="year", values="catch_limit").astype(float)


def _by_catch(paths: pd.DataFrame) -> list[list[Any]]:
    paths = paths.sort_values("year")
    rows = _rows(paths[_COLUMNS])
    return [
        [catch, [rows[at] for at in own]] for catch, own in sorted(paths.groupby("catch").indices.items())
    ]


def _rows(frame: pd.DataFrame) -> list[list[float | None]]:
    """To five digits, which is finer than the page shows and keeps it small."""
    return [
        [None if value != value else _short(value) for value in row] for row in frame.to_numpy(float).tolist()
    ]


def _short(value: float) -> float:
    rounded = float(f"{value:.5g}")
    return int(rounded) if rounded.is_integer() else rounded
