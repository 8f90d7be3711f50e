"""The models that a full assessment fits beside the base model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from pydantic import ValidationError

from analysis.diagnostics.settings import DiagnosticSettings
from analysis.production import design
from analysis.production.data import StockData
from analysis.production.priors import Family, Prior
from analysis.production.settings import ModelSettings

STAND_IN = "stand_in"
"""The scenario of the one model whose further fits speak for an average of models."""

_PRIOR_LABELS = {"r": "r", "k": "K", "p1": "P1", "shape": "shape", "m": "m"}
_Q_FORMS: tuple[tuple[Family, str, str], ...] = (
    ("uniform", "q_flat", "Prior of q flat in q"),
    ("log_uniform", "q_flat_in_log", "Prior of q flat in log q"),
)
_VAGUE_SHAPE = 0.01
"""A gamma or an inverse-gamma of so small a shape is flat in the logarithm."""


@dataclass(frozen=True)
class Variant:
    scenario: str
    purpose: str
    description: str
    data: StockData
    model: ModelSettings
    obstacle: str | None = None
    """Why it cannot be fitted, where it cannot."""


def reference_of(scenarios: Iterable[str]) -> str:
    """The scenario that the further fits depart from."""
    return STAND_IN if STAND_IN in set(scenarios) else "base"


def sensitivities(data: StockData, model: ModelSettings, settings: DiagnosticSettings) -> list[Variant]:
    """The cases of Brodziak et al. (2014): prior means, unreported catch and fishing power."""
    variants = [
        _moved_prior(data, model, name, factor)
        for name in _PRIOR_LABELS
        if getattr(model.priors, name) is not None
        for factor in settings.prior_factors
    ]
    if data.catch["unreported"].any() or model.unreported_ratio:
        variants += [_scaled_unreported(data, model, factor) for factor in settings.unreported_factors]
    if data.used.loc[~data.used["absolute"], "year"].nunique() > 1:
        variants += [_rising_fishing_power(data, model, rise) for rise in settings.fishing_power]
    return variants


def forms_of_q(data: StockData, model: ModelSettings) -> Iterator[Variant]:
    """The two usual vague priors of q, where the model's own is another.

    Neither is neutral: flat in q favours a small stock by a factor of 1/K for each catchability.
    """
    free = [p for p in design.parameters(data, model) if p.name == "q" and not p.prior.is_fixed]
    # A prior that states knowledge stays as it is, unless they all do.
    changed = [p for p in free if _vague_form(p.prior)] or free
    # No stock is a thousandth of its largest catch.
    largest = 1000 * data.used["value"].max() / data.catch["catch"].max()
    for family, scenario, description in _Q_FORMS:
        by_index = dict(model.priors.q_by_index)
        for parameter in (p for p in changed if _vague_form(p.prior) != family):
            lower, upper = parameter.prior.lower, parameter.prior.upper
            if family == "uniform":
                lower, upper = lower or 0.0, upper or largest
            by_index |= dict.fromkeys(parameter.series, Prior(family=family, lower=lower, upper=upper))
        if by_index != model.priors.q_by_index:
            priors = model.priors.model_copy(update={"q_by_index": by_index})
            yield Variant(
                scenario, "sensitivity", description, data, model.model_copy(update={"priors": priors})
            )


def _vague_form(prior: Prior) -> Family | None:
    if prior.family in ("gamma", "inverse_gamma") and prior.parameters[0] <= _VAGUE_SHAPE:
        return "log_uniform"
    return prior.family if prior.family in ("uniform", "log_uniform") else None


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
    if ratio := model.unreported_ratio:
        model = model.model_copy(update={"unreported_ratio": ratio * factor})
        if not data.catch["unreported"].any():
            # The series is the total catch. The ratio stands for its unreported part in every year.
            catch = catch.assign(catch=catch["catch"] * (1 + ratio * factor) / (1 + ratio))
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
