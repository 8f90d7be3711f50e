"""The log density of `model.py` and its gradient, derived by hand.

Priors, options and sizes are all data here, so one compiled function serves every stock, and it is cached on
disk. tests/production/test_kernel.py holds it equal to the PyMC model. Numba notices changes to this file
alone, so all that is compiled stands in it.

The sampler moves on the whole real line: the free parameters, then log B/K by year, then a standard normal
for each uncertain catch. A parameter's coordinate is its logarithm, bent softly at its bounds. That of q is
the log of q K P averaged over its years, which the index pins down whatever K is.
"""

import math
from typing import Any

import numba
import numpy as np
from nutpie.compile_pymc import address_as_void_pointer

FAMILIES = ("lognormal", "normal", "beta", "gamma", "inverse_gamma", "uniform", "log_uniform", "fixed")
LOGNORMAL, NORMAL, BETA, GAMMA, INVERSE_GAMMA, UNIFORM = range(6)
R, K, P1, SIGMA2 = range(4)
NONE = -1


def _record(floats: str, integers: str) -> np.dtype:
    return np.dtype([(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()])


# A `slot` is a position among the sampler's coordinates. `q`, `tau2` and `shape` are rows of the parameters.
PARAMETER = _record("a b log_lower log_upper", "family slot")
STATE = _record("reported unreported", "slot catch_slot")
OBSERVATION = _record("log_value known weight q_power share", "state q tau2")
MODEL = _record(
    "fixed_shape floor unreported_error log_msy msy_precision log_final final_precision",
    "shape jabba_r first_q final_state n_parameters n_states n_observations parameters states observations",
)

Record = Any
_jit = numba.njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)


@_jit
def _softplus(x: float) -> float:
    return max(x, 0.0) + math.log1p(math.exp(-abs(x)))


@_jit
def _log_prior(parameter: Record, y: float) -> tuple[float, float]:
    """The prior's log density for y, the log of the parameter, up to a constant; and its slope."""
    a, b, value = parameter.a, parameter.b, math.exp(y)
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
    if parameter.family == UNIFORM:
        return y, 1.0
    return 0.0, 0.0


@_jit
def _tables(model: Record) -> tuple[Record, Record, Record]:
    return (
        numba.carray(address_as_void_pointer(model.parameters), model.n_parameters, PARAMETER),
        numba.carray(address_as_void_pointer(model.states), model.n_states, STATE),
        numba.carray(address_as_void_pointer(model.observations), model.n_observations, OBSERVATION),
    )


@_jit
def _constrain(model: Record, x: Record, free: Record, y: Record, log_p: Record, error: Record) -> None:
    """From coordinates `x` to log parameters `y` (`free` before bending), log B/K and the catch error."""
    parameters, states, observations = _tables(model)
    for i in range(model.n_parameters):
        free[i] = 0.0
    for t in range(model.n_states):
        slot = states[t].catch_slot
        error[t] = 1.0 if slot == NONE else 1 + model.unreported_error * math.erf(x[slot] / math.sqrt(2))
    for i in range(model.n_parameters):
        if i == SIGMA2:
            for t in range(model.n_states):
                log_p[t] = y[P1] if states[t].slot == NONE else x[states[t].slot]
        if i == model.first_q:
            for row in observations:
                free[row.q] -= row.share * (y[K] + log_p[row.state])
        parameter = parameters[i]
        if parameter.slot == NONE:
            y[i] = parameter.a
        else:
            free[i] += x[parameter.slot]
            y[i] = (
                free[i] + _softplus(parameter.log_lower - free[i]) - _softplus(free[i] - parameter.log_upper)
            )


@_jit
def _process(
    model: Record, x: Record, y: Record, log_p: Record, error: Record, dx: Record, dy: Record, dlog_p: Record
) -> float:
    """Each year's log B/K is normal about the log of P + rP(1 - P^M) - C/K."""
    _, states, _ = _tables(model)
    shape = model.fixed_shape if model.shape == NONE else math.exp(y[model.shape])
    r = math.exp(y[R]) / (shape if model.jabba_r and shape != 0 else 1.0)
    per_k, precision = math.exp(-y[K]), math.exp(-y[SIGMA2])
    squares, count = 0.0, model.n_states - 1
    if states[0].slot != NONE:
        deviation = log_p[0] - y[P1]
        squares, count = deviation**2, count + 1
        dlog_p[0] -= deviation * precision
        dy[P1] += deviation * precision
    for t in range(model.n_states - 1):
        p = math.exp(log_p[t])
        if shape == 0:
            p_to_shape, growth = 1.0, -r * p * log_p[t]
            growth_slope = growth - r * p
        else:
            p_to_shape = p if shape == 1 else math.exp(shape * log_p[t])
            growth = r * p * (1 - p_to_shape)
            growth_slope = growth - r * p * shape * p_to_shape
        catch = (states[t].reported + states[t].unreported * error[t]) * per_k
        median = p + growth - catch
        deviation = log_p[t + 1] - math.log(max(median, model.floor))
        squares += deviation**2
        dlog_p[t + 1] -= deviation * precision
        if median > model.floor:
            pull = deviation * precision / median
            dlog_p[t] += pull * (p + growth_slope)
            dy[R] += pull * growth
            dy[K] += pull * catch
            if model.shape != NONE:
                dy[model.shape] -= pull * (r * p * p_to_shape * shape * log_p[t] + model.jabba_r * growth)
            slot = states[t].catch_slot
            if slot != NONE:
                error_slope = model.unreported_error * math.sqrt(2 / math.pi) * math.exp(-0.5 * x[slot] ** 2)
                dx[slot] -= pull * states[t].unreported * per_k * error_slope
    dy[SIGMA2] += 0.5 * (squares * precision - count)
    return -0.5 * (squares * precision + count * y[SIGMA2])


@_jit
def _indices(model: Record, y: Record, log_p: Record, dy: Record, dlog_p: Record) -> float:
    """Each log index is normal about log qKP. A survey's q is its radius squared, or 1."""
    _, _, observations = _tables(model)
    total, tau2, tau2_row = 0.0, 0.0, NONE
    for row in observations:
        if row.tau2 != tau2_row:
            tau2, tau2_row = math.exp(y[row.tau2]), row.tau2
        variance = row.known + row.weight * tau2
        residual = row.log_value - (row.q_power * y[row.q] + y[K] + log_p[row.state])
        pull = residual / variance
        total -= 0.5 * (residual * pull + math.log(variance))
        dy[row.q] += row.q_power * pull
        dy[K] += pull
        dlog_p[row.state] += pull
        dy[row.tau2] += 0.5 * (residual * pull - 1) * row.weight * tau2 / variance
    return total


@_jit
def _outside_knowledge(model: Record, y: Record, log_p: Record, dy: Record, dlog_p: Record) -> float:
    """The outside MSY and the final depletion, each lognormal. An absent one has precision 0."""
    miss = model.log_final - log_p[model.final_state]
    dlog_p[model.final_state] += miss * model.final_precision
    total = -0.5 * miss**2 * model.final_precision
    if model.msy_precision == 0:
        return total
    shape = model.fixed_shape if model.shape == NONE else math.exp(y[model.shape])
    log_msy_over_rk, slope = -1.0, 0.0
    if shape != 0:
        log_msy_over_rk = -(1 + 1 / shape) * math.log1p(shape) + (0.0 if model.jabba_r else math.log(shape))
        slope = math.log1p(shape) / shape - model.jabba_r
    miss = model.log_msy - (y[R] + y[K] + log_msy_over_rk)
    dy[R] += miss * model.msy_precision
    dy[K] += miss * model.msy_precision
    if model.shape != NONE:
        dy[model.shape] += miss * model.msy_precision * slope
    return total - 0.5 * miss**2 * model.msy_precision


@_jit
def _priors(
    model: Record, x: Record, free: Record, y: Record, dx: Record, dy: Record, dlog_p: Record
) -> float:
    """Add the priors and Jacobians, and carry every slope back through `_constrain` to `dx`."""
    parameters, states, observations = _tables(model)
    total = 0.0
    for i in range(model.n_parameters - 1, -1, -1):
        parameter = parameters[i]
        if parameter.slot != NONE:
            density, slope = _log_prior(parameter, y[i])
            below, above = _softplus(parameter.log_lower - free[i]), _softplus(free[i] - parameter.log_upper)
            total += density - below - above
            bend = math.exp(-below) - 1 + math.exp(-above)
            dx[parameter.slot] = (dy[i] + slope) * bend + math.exp(-above) - math.exp(-below)
        if i == model.first_q:
            for row in observations:
                if row.share != 0:
                    pull = row.share * dx[parameters[row.q].slot]
                    dy[K] -= pull
                    dlog_p[row.state] -= pull
        if i == SIGMA2 and states[0].slot == NONE:
            dy[P1] += dlog_p[0]
    for t in range(model.n_states):
        if states[t].slot != NONE:
            dx[states[t].slot] = dlog_p[t]
        slot = states[t].catch_slot
        if slot != NONE:
            total -= 0.5 * x[slot] ** 2
            dx[slot] -= x[slot]
    return total


def log_density(size: int, position: Record, gradient: Record, result: Record, user_data: Record) -> int:
    """Nutpie's calling convention. A positive return marks a point without density."""
    model = numba.carray(user_data, 1, MODEL)[0]
    x, dx = numba.carray(position, size), numba.carray(gradient, size)
    work = np.empty((6, max(model.n_parameters, model.n_states)))
    free, y, log_p, error, dy, dlog_p = work[0], work[1], work[2], work[3], work[4], work[5]
    for i in range(size):
        dx[i] = 0.0
    for i in range(len(dy)):
        dy[i] = dlog_p[i] = 0.0
    _constrain(model, x, free, y, log_p, error)
    total = _process(model, x, y, log_p, error, dx, dy, dlog_p)
    total += _indices(model, y, log_p, dy, dlog_p)
    total += _outside_knowledge(model, y, log_p, dy, dlog_p)
    result[0] = total + _priors(model, x, free, y, dx, dy, dlog_p)
    for i in range(size):
        if not math.isfinite(dx[i]):
            return 3
    return 0 if math.isfinite(result[0]) else 4


def expand(size: int, expanded_size: int, position: Record, expanded: Record, user_data: Record) -> int:
    """What is stored of a draw: the log parameters, log B/K, and each year's catch error."""
    model = numba.carray(user_data, 1, MODEL)[0]
    out = numba.carray(expanded, expanded_size)
    n, end = model.n_parameters, model.n_parameters + model.n_states
    _constrain(model, numba.carray(position, size), np.empty(n), out[:n], out[n:end], out[end:])
    return 0
