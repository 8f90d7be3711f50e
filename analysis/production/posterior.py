"""A model's posterior draws, and every quantity that follows from them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.production import design, dynamics
from analysis.production.data import StockData
from analysis.production.settings import ModelSettings, SamplerSettings

if TYPE_CHECKING:
    from analysis.production.convergence import Convergence

_WEIGHTS = {"k", "b_msy", "msy", "msy_reported", "biomass", "total_catch", "removed_catch"}


@dataclass(frozen=True, eq=False)
class Posterior:
    """`posterior[name]` gives the draws of a stored or derived quantity, by chain, draw and its own axis.

    No axis: r, k, shape, m, p1, sigma2, radius, b_msy, h_msy, msy, msy_reported. By index: q, tau2.
    By year: biomass, b_over_k, b_over_bmsy, total_catch, removed_catch, harvest_rate, h_over_hmsy, overfishing,
    process_deviation. The two catches differ only with `catch_log_sd`, where `total_catch` is the one given.
    By row of `data.observations`: predicted_index, observation_sd (of the logarithm).
    """

    data: StockData
    model: ModelSettings
    draws: Mapping[str, np.ndarray]

    def __getitem__(self, name: str) -> np.ndarray:
        return self.draws[name] if name in self.draws else _DERIVED[name](self)

    def flat(self, name: str) -> np.ndarray:
        """The draws with the chains joined."""
        values = self[name]
        return values.reshape(values.shape[0] * values.shape[1], *values.shape[2:])

    def years(self, name: str) -> np.ndarray | None:
        """The years of a quantity that has them."""
        if name in ("biomass", "b_over_k", "b_over_bmsy"):
            return self.data.state_years
        if name in (
            "total_catch",
            "removed_catch",
            "catch_error",
            "harvest_rate",
            "h_over_hmsy",
            "overfishing",
        ):
            return self.data.years
        return self.data.state_years[1:] if name == "process_deviation" else None

    def unit(self, name: str) -> str | None:
        if name == "q" and self.data.unit:
            return f"index per {self.data.unit}"
        return self.data.unit if name in _WEIGHTS else None

    def stacked(self, names: Iterable[str]) -> tuple[pd.DataFrame, np.ndarray]:
        """Quantities side by side on the last axis, with the `quantity, series, year` of each."""
        labels: list[tuple[str, str | None, int | None]] = []
        columns = []
        for name in names:
            columns.append(np.atleast_3d(self[name]))
            if name in ("q", "tau2"):
                labels += [(name, series, None) for series in self.data.index_names]
            else:
                years = self.years(name)
                labels += [(name, None, year) for year in ([None] if years is None else years)]
        frame = pd.DataFrame(labels, columns=["quantity", "series", "year"])
        return frame.astype({"series": "str", "year": "Int64"}), np.concatenate(columns, axis=-1)

    @property
    def curve_r(self) -> np.ndarray:
        """r as `dynamics` takes it, whichever form the prior was given in."""
        return dynamics.r_from_jabba(self["r"], self["shape"]) if self.model.r_form == "jabba" else self["r"]

    @property
    def unreported_ratio(self) -> float:
        ratio = self.model.unreported_ratio
        return self.data.recent_unreported_ratio if ratio is None else ratio


@dataclass(frozen=True, eq=False)
class Fit(Posterior):
    """A sampled posterior. It may have missed the gate: ask `convergence.passed`."""

    convergence: Convergence
    sample_stats: Mapping[str, np.ndarray]
    sampler: SamplerSettings
    """The settings of the last attempt, whose draws these are."""
    attempts: int
    sampling_seconds: float
    """Of all attempts: warm-up included, compiling not."""

    def to_arviz(self) -> Any:
        """The posterior as `arviz.InferenceData`."""
        from analysis.production.nutpie_import import import_arviz

        names = [
            *self.draws,
            "b_msy",
            "h_msy",
            "msy",
            "biomass",
            "b_over_bmsy",
            "harvest_rate",
            "h_over_hmsy",
        ]
        dims = {"q": ["index"], "tau2": ["index"]}
        for name in names:
            if (years := self.years(name)) is not None:
                dims[name] = ["year" if len(years) == len(self.data.state_years) else "catch_year"]
        used = self.data.observations["used"].to_numpy()
        observed, sd = self.data.used["value"].to_numpy(), self["observation_sd"][..., used]
        residuals = np.log(observed / self["predicted_index"][..., used]) / sd
        pointwise = -0.5 * residuals**2 - np.log(observed * sd * np.sqrt(2 * np.pi))
        return import_arviz().from_dict(
            {name: self[name] for name in names if self[name].size},
            sample_stats={"lp" if name == "logp" else name: v for name, v in self.sample_stats.items()},
            log_likelihood={"abundance": pointwise} if used.any() else None,
            observed_data={"abundance": observed} if used.any() else None,
            coords={
                "year": self.data.state_years,
                "catch_year": self.data.years,
                "index": self.data.index_names,
                "observation": [f"{row.series} {row.year}" for row in self.data.used.itertuples()],
            },
            dims=dims | {"abundance": ["observation"]},
        )

    def pymc_model(self) -> Any:
        """The `pymc.Model` of which this is the posterior."""
        from analysis.production.model import build_model

        return build_model(self.data, self.model)


def named_draws(
    values: Mapping[str, np.ndarray], data: StockData, model: ModelSettings
) -> dict[str, np.ndarray]:
    """What a `Posterior` stores, from draws of the PyMC model's variables."""
    parameters = design.parameters(data, model)
    size = values["k"].shape
    draws = {p.name: values[p.label] for p in parameters if not p.series}
    draws["shape"] = np.full(size, design.shape_of(draws, model))
    draws["p1"] = values["b_over_k"][..., 0]
    for name in ("q", "tau2"):
        draws[name] = np.empty((*size, len(data.index_names)))
        for parameter in (p for p in parameters if p.name == name):
            for series in parameter.series:
                draws[name][..., data.index_names.index(series)] = values[parameter.label]
    draws["b_over_k"] = values["b_over_k"]
    if model.unreported_error or model.catch_log_sd:
        draws["catch_error"] = values["catch_error"]
    return {name: np.ascontiguousarray(value) for name, value in draws.items()}


def mix(posteriors: Sequence[Posterior], weights: Sequence[float]) -> Posterior:
    """A weighted average of models of one stock, as one chain that takes evenly spaced draws from each."""
    shares = np.asarray(weights, dtype=float)
    if len(shares) != len(posteriors) or not (np.all(shares >= 0) and 0 < shares.sum() < np.inf):
        raise DataError("A mix of models needs one weight for each, none negative and not all 0.")
    if len({_form(posterior) for posterior in posteriors}) > 1:
        raise DataError("Only models with the same catch, indices, curve and thresholds can be mixed.")
    size = min(posterior["k"].size for posterior in posteriors)
    counts = np.diff(np.round(np.cumsum(shares) / shares.sum() * size), prepend=0).astype(int)
    rows = [
        np.linspace(0, p["k"].size - 1, count).astype(int)
        for p, count in zip(posteriors, counts, strict=True)
    ]
    first = posteriors[0]
    draws = {
        name: np.concatenate([p.flat(name)[taken] for p, taken in zip(posteriors, rows, strict=True)])[None]
        for name in first.draws
    }
    return Posterior(first.data, first.model, draws)


def _form(posterior: Posterior) -> tuple[Any, ...]:
    data, model = posterior.data, posterior.model
    curve = (design.fixed_shape(model) == dynamics.FOX, model.r_form, tuple(posterior.draws))
    thresholds = (model.overfished_below, model.overfishing_slope_below, model.depletion_floor)
    rules = (thresholds, model.unreported_error, model.catch_log_sd, posterior.unreported_ratio)
    return data.catch.to_numpy().tobytes(), len(data.state_years), tuple(data.index_names), curve, rules


def _catch(p: Posterior, *, with_error: bool) -> np.ndarray:
    exact, uncertain = design.catch_parts(p.data, p.model)
    none = np.ones((*p["k"].shape, 1))
    return exact + uncertain * (p.draws.get("catch_error", none) if with_error else none)


def _overfishing(p: Posterior) -> np.ndarray:
    status = p["b_over_bmsy"][..., : len(p.data.years)]
    slope_below = p.model.overfishing_slope_below
    return p["harvest_rate"] > dynamics.overfishing_threshold(p["h_msy"][..., None], status, slope_below)


def _process_deviation(p: Posterior) -> np.ndarray:
    before, after = p["b_over_k"][..., :-1], p["b_over_k"][..., 1:]
    catch = p["removed_catch"][..., : before.shape[-1]] / p["k"][..., None]
    r, shape = p.curve_r[..., None], p["shape"][..., None]
    return np.log(after / dynamics.next_depletion(before, catch, r, shape, p.model.depletion_floor))


def _by_observation(p: Posterior, name: str, of_survey: Any) -> np.ndarray:
    """A parameter of each observation's index. An index that is wholly held out has none: NaN."""
    rows, shape = p.data.observations, (*p["k"].shape, 1)
    choices = np.concatenate([p[name], np.broadcast_to(of_survey, shape), np.full(shape, np.nan)], axis=-1)
    position = pd.Index(p.data.index_names).get_indexer(rows["series"])
    return choices[..., np.where(rows["absolute"], -2, position)]


def _predicted_index(p: Posterior) -> np.ndarray:
    survey_q = (p["radius"][..., None] / p.model.survey_radius) ** 2 if p.model.survey_radius else 1.0
    states = p.data.observations["year"].to_numpy() - p.data.years[0]
    return _by_observation(p, "q", survey_q) * p["biomass"][..., states]


def _observation_sd(p: Posterior) -> np.ndarray:
    terms = design.observation_terms(p.data, p.model)
    return np.sqrt(terms["known"].to_numpy() + terms["weight"].to_numpy() * _by_observation(p, "tau2", 0.0))


_DERIVED: dict[str, Callable[[Posterior], np.ndarray]] = {
    "b_msy": lambda p: dynamics.b_msy(p["k"], p["shape"]),
    "h_msy": lambda p: dynamics.h_msy(p.curve_r, p["shape"]),
    "msy": lambda p: p["b_msy"] * p["h_msy"],
    "msy_reported": lambda p: p["msy"] / (1 + p.unreported_ratio),
    "biomass": lambda p: p["b_over_k"] * p["k"][..., None],
    "b_over_bmsy": lambda p: p["biomass"] / p["b_msy"][..., None],
    "total_catch": lambda p: _catch(p, with_error=not p.model.catch_log_sd),
    "removed_catch": lambda p: _catch(p, with_error=True),
    "overfishing": _overfishing,
    "harvest_rate": lambda p: dynamics.harvest_rate(p["total_catch"], p["biomass"][..., : len(p.data.years)]),
    "h_over_hmsy": lambda p: p["harvest_rate"] / p["h_msy"][..., None],
    "process_deviation": _process_deviation,
    "predicted_index": _predicted_index,
    "observation_sd": _observation_sd,
}
