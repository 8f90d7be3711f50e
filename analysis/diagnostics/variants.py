"""The models that a full assessment fits beside the base model."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from pydantic import ValidationError

from analysis.diagnostics.settings import DiagnosticSettings
from analysis.production.data import StockData
from analysis.production.settings import ModelSettings

_PRIOR_LABELS = {"r": "r", "k": "K", "p1": "P1", "shape": "shape"}


@dataclass(frozen=True)
class Variant:
    scenario: str
    purpose: str
    description: str
    data: StockData
    model: ModelSettings
    obstacle: str | None = None
    """Why it cannot be fitted, where it cannot."""


def sensitivities(data: StockData, model: ModelSettings, settings: DiagnosticSettings) -> list[Variant]:
    """The cases of Brodziak et al. (2014): prior means, unreported catch and fishing power."""
    variants = [
        _moved_prior(data, model, name, factor)
        for name in _PRIOR_LABELS
        if getattr(model.priors, name) is not None
        for factor in settings.prior_factors
    ]
    if data.catch["unreported"].any():
        variants += [_scaled_unreported(data, model, factor) for factor in settings.unreported_factors]
    if data.used.loc[~data.used["absolute"], "year"].nunique() > 1:
        variants += [_rising_fishing_power(data, model, rise) for rise in settings.fishing_power]
    return variants


def leave_one_out(data: StockData, model: ModelSettings) -> Iterator[Variant]:
    names = data.used["series"].unique()
    for name in names if len(names) > 1 else ():
        yield Variant(f"without_{name}", "leave_out", f"Without {name}", data.holding_out([name]), model)


def _moved_prior(data: StockData, model: ModelSettings, name: str, factor: float) -> Variant:
    description = f"Prior of {_PRIOR_LABELS[name]} × {factor:g}"
    variant = Variant(f"{name}_x{factor:g}", "sensitivity", description, data, model)
    try:
        return replace(variant, model=model.with_priors(**{name: getattr(model.priors, name).scaled(factor)}))
    except ValidationError:
        return replace(variant, obstacle="No prior of this family has that mean.")


def _scaled_unreported(data: StockData, model: ModelSettings, factor: float) -> Variant:
    catch = data.catch.assign(unreported=data.catch["unreported"] * factor)
    if model.unreported_ratio is not None:
        model = model.model_copy(update={"unreported_ratio": model.unreported_ratio * factor})
    description = f"Unreported catch × {factor:g}" if factor else "No unreported catch"
    return Variant(f"unreported_x{factor:g}", "sensitivity", description, replace(data, catch=catch), model)


def _rising_fishing_power(data: StockData, model: ModelSettings, rise: float) -> Variant:
    rows = data.observations
    years = rows.loc[~rows["absolute"], "year"]
    power = (1 + rise) ** ((rows["year"] - years.min()) / (years.max() - years.min()))
    rows = rows.assign(value=rows["value"].where(rows["absolute"], rows["value"] / power))
    description = f"Fishing power {rise * 100:+g}%"
    return Variant(
        f"fishing_power_{rise * 100:g}", "sensitivity", description, replace(data, observations=rows), model
    )
