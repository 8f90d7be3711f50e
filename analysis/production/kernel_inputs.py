"""A stock and its settings as the kernel's tables, and the kernel's draws back in the stock's units.

Weights are divided by the largest catch and each index by its mean, and all is rounded to 9 digits. The
sampler therefore sees the same numbers, and makes the same draws, whatever the units.
"""

import math

import numpy as np

from analysis.production import design, kernel
from analysis.production.data import StockData
from analysis.production.design import Parameter
from analysis.production.distributions import quantiles
from analysis.production.dynamics import NEAREST_TO_FOX
from analysis.production.kernel import NONE
from analysis.production.priors import Prior
from analysis.production.settings import ModelSettings

# Where chains may start, in the kernel's units. A vague prior's own quantiles can be absurd.
_START_RANGE = {
    "r": (0.01, 1.5),
    "k": (4, 1e6),
    "p1": (0.05, 1.2),
    "sigma2": (1e-3, 0.1),
    "shape": (0.1, 3),
    "m": (0.3, 4),
    "radius": (0.1, 10),
    "tau2": (1e-3, 1),
}
_ANCHOR_PRECISION = 1e4


class KernelInputs:
    def __init__(self, data: StockData, model: ModelSettings) -> None:
        self.parameters = design.parameters(data, model)
        self.size = 0
        """The number of the sampler's coordinates."""
        self._data, self._model = data, model
        self._terms = design.observation_terms(data, model).query("used")
        self._weight_scale = float((data.catch["catch"] + data.catch["unreported"]).max())
        self._scales = np.array([self._scale(parameter) for parameter in self.parameters])
        self._parameters = _rounded(self._parameter_table())
        self._states = _rounded(self._state_table())
        self._observations = _rounded(self._observation_table())
        self.header = _rounded(self._header())
        """The kernel's `user_data`. It points into the tables, which live as long as this object."""

    @property
    def expanded_size(self) -> int:
        return len(self._parameters) + 2 * len(self._states)

    def anchor(self, anchored: bool) -> None:
        """Choose between the two kinds of yearly coordinate that `kernel._look_ahead` describes."""
        self.header["anchor"] = _ANCHOR_PRECISION * anchored

    def unpack(self, expanded: np.ndarray) -> dict[str, np.ndarray]:
        """Draws by the names that the PyMC model gives them."""
        count = len(self.parameters)
        logs, log_p, error = np.split(expanded, [count, count + len(self._states)], axis=-1)
        values = np.moveaxis(np.exp(logs) * self._scales, -1, 0)
        named = {parameter.label: value for parameter, value in zip(self.parameters, values, strict=True)}
        return named | {"b_over_k": np.exp(log_p), "catch_error": error[..., : len(self._data.years)]}

    def starting_point(self, seed: int | None) -> np.ndarray:
        """Scattered over the priors, so that chains can find different modes."""
        random = np.random.default_rng(seed)
        x = random.uniform(0, 0.7, self.size)
        for parameter, row, scale in zip(self.parameters, self._parameters, self._scales, strict=True):
            if row["slot"] != NONE and parameter.name != "q":
                value = quantiles(parameter.prior, random.uniform(0.1, 0.9)) / scale
                x[row["slot"]] = math.log(np.clip(value, *_START_RANGE[parameter.name]))
        return np.round(x, 6)

    def _slot(self, free: bool) -> int:
        self.size += free
        return self.size - 1 if free else NONE

    def _row(self, name: str, series: str | None = None) -> int:
        rows = (i for i, p in enumerate(self.parameters) if p.name == name and series in (None, *p.series))
        return next(rows, NONE)

    def _scale(self, parameter: Parameter) -> float:
        if parameter.name == "q":
            values = self._terms.loc[self._terms["series"].isin(parameter.series), "value"]
            return float(np.exp(np.log(values).mean())) / self._weight_scale
        return {"k": self._weight_scale, "radius": self._model.survey_radius or 1.0}.get(parameter.name, 1.0)

    def _parameter_table(self) -> np.ndarray:
        rows = []
        for parameter, scale in zip(self.parameters, self._scales, strict=True):
            prior: Prior = parameter.prior if scale == 1 else parameter.prior.scaled(1 / scale)
            a, b = prior.parameters
            with np.errstate(divide="ignore"):
                a, bounds = np.log(a) if prior.is_fixed else a, np.log(prior.bounds)
            family, slot = kernel.FAMILIES.index(prior.family), self._slot(not prior.is_fixed)
            soft_upper = 2 * math.log(design.soft_sd_bound(parameter, self._model))
            rows.append((a, b, *bounds, soft_upper, parameter.name == "q", family, slot))
        return np.array(rows, kernel.PARAMETER)

    def _state_table(self) -> np.ndarray:
        table = np.zeros(len(self._data.state_years), kernel.STATE)
        parts = design.catch_parts(self._data, self._model)
        for name, part in zip(("exact_catch", "uncertain_catch"), parts, strict=True):
            table[name][: len(part)] = part / self._weight_scale
        table["slot"] = [self._slot(t > 0 or self._model.p1_process_error) for t in range(len(table))]
        error = self._model.unreported_error or self._model.catch_log_sd
        table["catch_slot"] = [self._slot(bool(catch * error)) for catch in table["uncertain_catch"]]
        return table

    def _observation_table(self) -> np.ndarray:
        table = np.zeros(len(self._terms), kernel.OBSERVATION)
        for column in ("known", "weight", "state"):
            table[column] = self._terms[column]
        for (series, absolute), rows in self._terms.groupby(["series", "absolute"]).indices.items():
            # A survey points at rows that it multiplies by 0: it has no tau2, and may have no radius.
            q = self._row("radius") if absolute else self._row("q", series)
            table["q"][rows], table["tau2"][rows] = max(q, 0), max(self._row("tau2", series), 0)
            table["q_power"][rows] = 2 * (q != NONE) if absolute else 1
            scale = self._weight_scale * (1 if absolute else self._scales[q])
            table["log_value"][rows] = np.log(self._terms["value"].iloc[rows] / scale)
        table["k_power"] = 1
        if self._model.priors.final_depletion:
            log_median, log_sd = self._model.priors.final_depletion.parameters
            final = np.zeros(1, kernel.OBSERVATION)
            final["log_value"], final["known"], final["state"] = (
                log_median,
                log_sd**2,
                len(self._data.years) - 1,
            )
            return np.concatenate([table, final])
        return table

    def _header(self) -> np.ndarray:
        model, header = self._model, np.zeros(1, kernel.MODEL)
        header["fixed_shape"], header["nearest_to_fox"] = design.fixed_shape(model) or 0, NEAREST_TO_FOX
        header["shape"], header["shape_is_m"] = (
            self._row("m" if model.priors.m else "shape"),
            bool(model.priors.m),
        )
        header["floor"] = model.depletion_floor
        header["unreported_error"], header["catch_log_sd"] = model.unreported_error, model.catch_log_sd
        if model.soft_bounds:
            header["log_p_lower"], header["log_p_upper"] = np.log(model.soft_bounds.b_over_k)
            header["soft_precision"] = design.SOFT_BOUND_PRECISION
        header["jabba_r"] = model.r_form == "jabba"
        if model.outside_msy:
            header["log_msy"] = math.log(model.outside_msy.value / self._weight_scale)
            header["msy_precision"] = model.outside_msy.log_sd**-2
        tables = {"parameters": self._parameters, "states": self._states, "observations": self._observations}
        for name, table in tables.items():
            header[name], header[f"n_{name}"] = table.ctypes.data, len(table)
        return header


def _rounded(table: np.ndarray) -> np.ndarray:
    for name in table.dtype.names or ():
        if table[name].dtype.kind == "f":
            values = np.round(table[name], 12) if name.startswith("log_") else table[name]
            table[name] = [float(f"{value:.9g}") for value in values]
    return table
