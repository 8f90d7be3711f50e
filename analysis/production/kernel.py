"""The log density of `model.py` and its gradient, derived by hand.

Priors, options and sizes are all data here, so one compiled function serves every stock, and it is cached on
disk. tests/production/test_kernel.py holds it equal to the PyMC model. Numba notices changes to this file
alone, so all that is compiled stands in it.

The sampler's coordinates are chosen to be nearly independent and normal; their Jacobians keep the posterior
exact. A parameter's is its logarithm (for q, that of qK), bent softly at its bounds. An uncertain catch's is
its normal quantile. A year's is how far log B/K lies from where the production step and the coming index
values together would put it, in standard deviations.

A name that begins with `d_` is the derivative of the log density by that quantity.
"""

import math
from typing import Any

import numba
import numpy as np

from analysis.production.nutpie_import import nutpie

address_as_void_pointer = nutpie.compile_pymc.address_as_void_pointer

FAMILIES = ("lognormal", "normal", "beta", "gamma", "inverse_gamma", "uniform", "log_uniform", "fixed")
LOGNORMAL, NORMAL, BETA, GAMMA, INVERSE_GAMMA, UNIFORM = range(6)
R, K, P1, SIGMA2 = range(4)
NONE = -1
_ANCHOR_LOG_P = -0.5


def _record(floats: str, integers: str = "") -> np.dtype:
    return np.dtype([(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()])


# A `slot` is a position among the sampler's coordinates. `q`, `tau2` and `shape` are rows of the parameters.
PARAMETER = _record("a b log_lower log_upper log_soft_upper k_power", "family slot")
STATE = _record("exact_catch uncertain_catch", "slot catch_slot")
OBSERVATION = _record("log_value known weight q_power k_power", "state q tau2")
MODEL = _record(
    "fixed_shape nearest_to_fox floor unreported_error catch_log_sd log_msy msy_precision anchor "
    "log_p_lower log_p_upper soft_precision",
    "shape shape_is_m jabba_r n_parameters n_states n_observations parameters states observations",
)
# Working values of one evaluation, by parameter and by year.
_VALUE = _record("log value linear below above d_log")
_YEAR = _record(
    "log_p error log_median by_log_p by_r by_k by_shape by_catch precision pull trust spread "
    "d_log_p d_precision d_pull d_trust"
)

Record = Any
# No fast-math: with it, a kernel just compiled and the same one read from the cache round differently,
# and a seed then gives other draws in the first run on a machine than in later ones.
_jit = numba.njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)


@_jit
def _tables(model: Record) -> tuple[Record, Record, Record]:
    return (
        numba.carray(address_as_void_pointer(model.parameters), model.n_parameters, PARAMETER),
        numba.carray(address_as_void_pointer(model.states), model.n_states, STATE),
        numba.carray(address_as_void_pointer(model.observations), model.n_observations, OBSERVATION),
    )


@_jit
def _softplus(x: float) -> float:
    return 0.0 if x == -math.inf else max(x, 0.0) + math.log1p(math.exp(-abs(x)))


@_jit
def _add_half_log(total: float, product: float, factor: float) -> tuple[float, float]:
    """Logarithms are slow, so factors gather in `product` until it nears the range of a float."""
    product *= factor
    return (total, product) if 1e-100 < product < 1e100 else (total + 0.5 * math.log(product), 1.0)


@_jit
def _set_parameters(model: Record, x: Record, values: Record) -> None:
    for i, parameter in enumerate(_tables(model)[0]):
        v = values[i]
        v.log = parameter.a
        if parameter.slot != NONE:
            free = x[parameter.slot] - parameter.k_power * values[K].log
            if i == model.shape:
                # P^M grows so fast in log M that steps overshoot, so a large M is moved linearly.
                v.linear = _softplus(free)
                free = math.log(2 * v.linear)
            v.below, v.above = _softplus(parameter.log_lower - free), _softplus(free - parameter.log_upper)
            v.log = free + v.below - v.above
        v.value = math.exp(v.log)


@_jit
def _shape(model: Record, values: Record) -> tuple[float, float]:
    """M, and the slope of log |M| by the logarithm of the parameter that gives it."""
    if model.shape == NONE:
        return model.fixed_shape, 0.0
    value = values[model.shape].value
    if not model.shape_is_m:
        return value, 1.0
    shape = value - 1 + 2 * model.nearest_to_fox * (abs(value - 1) < model.nearest_to_fox)
    return shape, value / shape


@_jit
def _observed(row: Record, values: Record) -> tuple[float, float]:
    """The log B/K that an observation points to, log(index / qK), and its precision."""
    log_p = row.log_value - row.q_power * values[row.q].log - row.k_power * values[K].log
    return log_p, 1 / (row.known + row.weight * values[row.tau2].value)


@_jit
def _look_ahead(model: Record, values: Record, years: Record) -> None:
    """What this and later years' observations say of each log B/K, were it a random walk.

    They point to `pull / precision`, and `trust` is the weight that remains for the production step. A large
    `anchor` outweighs both, so that the coordinates are log B/K itself: slower, but steady near a collapse.
    """
    for row in _tables(model)[2]:
        log_p, precision = _observed(row, values)
        years[row.state].precision += precision
        years[row.state].pull += precision * log_p
    for t in range(model.n_states - 1, -1, -1):
        year = years[t]
        year.precision += model.anchor
        year.pull += model.anchor * _ANCHOR_LOG_P
        year.trust = 1 / (1 + values[SIGMA2].value * year.precision)
        year.spread = abs(values[SIGMA2].value * year.trust) ** 0.5
        if t > 0:
            years[t - 1].precision += year.trust * year.precision
            years[t - 1].pull += year.trust * year.pull


@_jit
def _step(model: Record, log_p: float, r: float, shape: float, catch: float, following: Record) -> None:
    """The log of next year's median, P + rP(1 - P^M) - C/K, and its slopes. `catch` is C/K."""
    p = math.exp(log_p)
    if shape == 0:
        growth, crowding = -r * p * log_p, r * p
    else:
        p_to_shape = p if shape == 1 else math.exp(shape * log_p)
        growth, crowding = r * p * (1 - p_to_shape), r * p * shape * p_to_shape
    median = p + growth - catch
    following.log_median = math.log(max(median, model.floor))
    per_median = 1 / median if median > model.floor else 0.0
    following.by_log_p = (p + growth - crowding) * per_median
    following.by_r = growth * per_median
    following.by_k = catch * per_median
    following.by_shape = -(crowding * log_p + model.jabba_r * growth) * per_median
    following.by_catch = -per_median


@_jit
def _set_years(model: Record, x: Record, values: Record, years: Record) -> None:
    shape = _shape(model, values)[0]
    r = values[R].value / (shape if model.jabba_r and shape != 0 else 1.0)
    years[0].log_median = years[0].log_p = values[P1].log
    for t, state in enumerate(_tables(model)[1]):
        year = years[t]
        if state.slot != NONE:
            centre = year.trust * (year.log_median + values[SIGMA2].value * year.pull)
            year.log_p = centre + year.spread * x[state.slot]
        year.error = 1.0
        if state.catch_slot != NONE and model.catch_log_sd:
            year.error = math.exp(model.catch_log_sd * x[state.catch_slot])
        elif state.catch_slot != NONE:
            year.error += model.unreported_error * math.erf(x[state.catch_slot] / 2**0.5)
        if t + 1 < model.n_states:
            catch = (state.exact_catch + state.uncertain_catch * year.error) / values[K].value
            _step(model, year.log_p, r, shape, catch, years[t + 1])


@_jit
def _indices(model: Record, values: Record, years: Record) -> float:
    """Each log index is normal about log qKP. A survey's q is its radius squared, or 1."""
    total, product = 0.0, 1.0
    for row in _tables(model)[2]:
        log_p, precision = _observed(row, values)
        residual = log_p - years[row.state].log_p
        total, product = _add_half_log(total - 0.5 * precision * residual**2, product, precision)
        years[row.state].d_log_p += precision * residual
    return total + 0.5 * math.log(product)


@_jit
def _soft_bounds_of_p(model: Record, years: Record) -> float:
    total = 0.0
    for year in years:
        excess = year.log_p - min(max(year.log_p, model.log_p_lower), model.log_p_upper)
        total -= 0.5 * model.soft_precision * excess**2
        year.d_log_p -= model.soft_precision * excess
    return total


@_jit
def _process(model: Record, x: Record, dx: Record, values: Record, years: Record) -> float:
    """Each log B/K is normal about its log median. Slopes pass from the last year back to the first."""
    states, sigma2, total, product = _tables(model)[1], values[SIGMA2].value, 0.0, 1.0
    shape_slope = _shape(model, values)[1]
    for t in range(model.n_states - 1, -1, -1):
        state, year = states[t], years[t]
        d_median = year.d_log_p
        if state.slot != NONE:
            deviation, scatter = year.log_p - year.log_median, year.spread * x[state.slot]
            total, product = _add_half_log(total - 0.5 * deviation**2 / sigma2, product, year.trust)
            d_log_p = year.d_log_p - deviation / sigma2
            d_median = deviation / sigma2 + d_log_p * year.trust
            dx[state.slot] = d_log_p * year.spread
            year.d_pull = d_log_p * year.trust * sigma2
            year.d_trust = (d_log_p * (year.log_p - 0.5 * scatter) + 0.5) / year.trust
            values[SIGMA2].d_log += year.d_pull * year.pull + 0.5 * (
                d_log_p * scatter + deviation**2 / sigma2
            )
        if state.catch_slot != NONE:
            z = x[state.catch_slot]
            total -= 0.5 * z**2
            dx[state.catch_slot] -= z
        if t == 0:
            values[P1].d_log += d_median
            break
        years[t - 1].d_log_p += d_median * year.by_log_p
        values[R].d_log += d_median * year.by_r
        values[K].d_log += d_median * year.by_k
        if model.shape != NONE:
            values[model.shape].d_log += d_median * year.by_shape * shape_slope
        slot = states[t - 1].catch_slot
        if slot != NONE:
            if model.catch_log_sd:
                by_z = model.catch_log_sd * years[t - 1].error
            else:
                by_z = model.unreported_error * (2 / math.pi) ** 0.5 * math.exp(-0.5 * x[slot] ** 2)
            dx[slot] += d_median * year.by_catch * states[t - 1].uncertain_catch / values[K].value * by_z
    return total + 0.5 * math.log(product)


@_jit
def _observation_slopes(model: Record, values: Record, years: Record) -> None:
    """Slopes by q, K and the variances, through the likelihood and through `_look_ahead`."""
    sigma2, d_precision, d_pull = values[SIGMA2].value, 0.0, 0.0
    for year in years:
        d_trust = year.d_trust + d_precision * year.precision + d_pull * year.pull
        d_product = -d_trust * year.trust**2 * sigma2
        values[SIGMA2].d_log += d_product * year.precision
        year.d_precision = d_precision = d_precision * year.trust + d_product
        year.d_pull = d_pull = d_pull * year.trust + year.d_pull
    for row in _tables(model)[2]:
        year = years[row.state]
        log_p, precision = _observed(row, values)
        residual = log_p - year.log_p
        d_log_qk = precision * (residual - year.d_pull)
        values[row.q].d_log += row.q_power * d_log_qk
        values[K].d_log += row.k_power * d_log_qk
        d_precision = 0.5 * (1 / precision - residual**2) + year.d_precision + year.d_pull * log_p
        values[row.tau2].d_log -= d_precision * precision**2 * row.weight * values[row.tau2].value


@_jit
def _outside_msy(model: Record, values: Record) -> float:
    """One lognormal observation of MSY, which is rK M (M + 1)^-(1 + 1/M)."""
    shape, shape_slope = _shape(model, values)
    log_msy_over_rk, by_shape = -1.0, 0.0
    if shape != 0:
        log_msy_over_rk = (0.0 if model.jabba_r else math.log(shape)) - (1 + 1 / shape) * math.log1p(shape)
        by_shape = math.log1p(shape) / shape - model.jabba_r
    miss = model.log_msy - (values[R].log + values[K].log + log_msy_over_rk)
    values[R].d_log += miss * model.msy_precision
    values[K].d_log += miss * model.msy_precision
    if model.shape != NONE:
        values[model.shape].d_log += miss * model.msy_precision * by_shape * shape_slope
    return -0.5 * miss**2 * model.msy_precision


@_jit
def _log_prior(parameter: Record, y: float, value: float) -> tuple[float, float]:
    """The prior's log density for y, the log of the value, up to a constant; and its slope."""
    a, b = parameter.a, parameter.b
    if parameter.family == LOGNORMAL:
        return -0.5 * ((y - a) / b) ** 2, -(y - a) / b**2
    if parameter.family == NORMAL:
        return y - 0.5 * ((value - a) / b) ** 2, 1 - value * (value - a) / b**2
    if parameter.family == BETA:
        return a * y + (b - 1) * math.log(-math.expm1(y)), a + (b - 1) * value / math.expm1(y)
    if parameter.family == GAMMA:
        return a * y - b * value, a - b * value
    if parameter.family == INVERSE_GAMMA:
        return -a * y - b / value, -a + b / value
    return (y, 1.0) if parameter.family == UNIFORM else (0.0, 0.0)


@_jit
def _priors(model: Record, dx: Record, values: Record) -> float:
    parameters, total = _tables(model)[0], 0.0
    for i in range(model.n_parameters - 1, -1, -1):
        parameter, v = parameters[i], values[i]
        if parameter.slot != NONE:
            density, slope = _log_prior(parameter, v.log, v.value)
            if v.log > parameter.log_soft_upper:
                # The bound is on a standard deviation, and the parameter is its square.
                excess = (v.log - parameter.log_soft_upper) / 2
                density -= 0.5 * model.soft_precision * excess**2
                slope -= 0.5 * model.soft_precision * excess
            total += density - v.below - v.above
            lower_bend, upper_bend = math.exp(-v.below), math.exp(-v.above)
            dx[parameter.slot] = (v.d_log + slope) * (lower_bend + upper_bend - 1) + upper_bend - lower_bend
            if i == model.shape:
                share = -math.expm1(-v.linear)
                total += math.log(share / v.linear)
                dx[parameter.slot] = (dx[parameter.slot] - 1) * share / v.linear + 1 - share
            values[K].d_log -= parameter.k_power * dx[parameter.slot]
    return total


@_jit
def _from_coordinates(model: Record, x: Record) -> tuple[Record, Record]:
    values, years = np.zeros(model.n_parameters, _VALUE), np.zeros(model.n_states, _YEAR)
    _set_parameters(model, x, values)
    _look_ahead(model, values, years)
    _set_years(model, x, values, years)
    return values, years


def log_density(size: int, position: Record, gradient: Record, result: Record, user_data: Record) -> int:
    """Nutpie's calling convention. A positive return marks a point without density."""
    model = numba.carray(user_data, 1, MODEL)[0]
    x, dx = numba.carray(position, size), numba.carray(gradient, size)
    for i in range(size):
        dx[i] = 0.0
    values, years = _from_coordinates(model, x)
    total = _indices(model, values, years)
    if model.soft_precision:
        total += _soft_bounds_of_p(model, years)
    total += _process(model, x, dx, values, years)
    _observation_slopes(model, values, years)
    if model.msy_precision:
        total += _outside_msy(model, values)
    result[0] = total + _priors(model, dx, values)
    for slope in dx:
        if not math.isfinite(slope):
            return 3
    return 0 if math.isfinite(result[0]) else 4


def expand(size: int, expanded_size: int, position: Record, expanded: Record, user_data: Record) -> int:
    """What is stored of a draw: the log parameters, log B/K, and each year's catch error."""
    model = numba.carray(user_data, 1, MODEL)[0]
    values, years = _from_coordinates(model, numba.carray(position, size))
    for i in range(model.n_parameters):
        expanded[i] = values[i].log
    for t in range(model.n_states):
        expanded[model.n_parameters + t] = years[t].log_p
        expanded[model.n_parameters + model.n_states + t] = years[t].error
    return 0
