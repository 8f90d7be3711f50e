"""The hand-derived kernel against the plainly written PyMC model."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytensor
import pytensor.tensor as pt
import pytest

from analysis.production import kernel
from analysis.production.data import stock_data
from analysis.production.dynamics import DEPLETION_FLOOR
from analysis.production.fit import fit
from analysis.production.kernel_cache import compiled_kernel
from analysis.production.kernel_inputs import KernelInputs
from analysis.production.model import build_model
from analysis.production.settings import SamplerSettings
from tests.production.stocks import (
    CATCH,
    YEARS,
    catch_frame,
    index_frame,
    lognormal,
    settings,
    stock,
    survey_frame,
)

pytestmark = pytest.mark.slow

CV = 0.1 + 0.05 * (YEARS % 3)
TWO = pd.concat([index_frame("a", cv=CV).iloc[:14], index_frame("b", 1, 50, cv=CV[::-1]).iloc[8::2]])
GAMMA = {"family": "gamma", "shape": 0.5, "rate": 0.5}
UNCERTAIN = catch_frame(0.6, unreported=0.4 * CATCH)
# Python mode spares PyTensor's C compiler.
MODE = pytensor.compile.Mode(linker="py", optimizer=None)

CASES = {
    "free shape, uncertain catch, weights": lambda: (
        stock_data(UNCERTAIN, TWO),
        settings(
            {"shape": GAMMA, "q": {"family": "uniform", "lower": 1e-3, "upper": 0.2}},
            curve="pella",
            unreported_error=0.2,
            outside_msy={"value": 90, "log_sd": 0.4},
        ),
    ),
    "territory": lambda: (
        stock(),
        settings(
            {
                "r": {"family": "beta", "alpha": 7.67, "beta": 9},
                "k": {"family": "normal", "mean": 1200, "sd": 300},
                "q": {"family": "inverse_gamma", "shape": 0.001, "scale": 0.001, "lower": 1e-5, "upper": 10},
                "p1": 0.75,
            },
            p1_process_error=True,
            observation_variance="constant",
            outside_msy={"value": 90},
        ),
    ),
    "JABBA's free shape, shared q and variance": lambda: (
        stock_data(catch_frame(), TWO),
        settings(
            {"shape": lognormal(1, 0.5) | {"upper": 3}},
            curve="pella",
            r_form="jabba",
            observation_variance="additive",
            fixed_observation_sd=0.2,
            share_q=True,
            share_tau2=True,
            p1_process_error=True,
            outside_msy={"value": 90},
        ),
    ),
    "negative shape, fixed parameters, held-out years": lambda: (
        stock_data(catch_frame(), TWO).holding_out(after=2016),
        settings(
            {"sigma2": 0.01, "k": 1400, "q_by_index": {"a": 0.002}, "tau2_by_index": {"b": 0}},
            curve="pella",
            r_form="jabba",
            b_msy_over_k=0.3,
            observation_variance="additive",
            outside_msy={"value": 90},
        ),
    ),
    "Fox, survey with radius": lambda: (
        stock_data(UNCERTAIN, index_frame(), survey_frame(0.7)),
        settings(
            {"radius": lognormal(27.6, 0.5) | {"lower": 7.5, "upper": 60.6}},
            curve="fox",
            survey_radius=27.6,
            unreported_error=0.4,
            outside_msy={"value": 90},
        ),
    ),
    "survey alone, final depletion": lambda: (
        stock_data(catch_frame(), survey=survey_frame()),
        settings(
            {"final_depletion": lognormal(0.5, 0.3), "r": {"family": "log_uniform", "lower": 0.1, "upper": 1}}
        ),
    ),
    "m about Fox, lognormal catch, soft bounds that bind": lambda: (
        stock_data(UNCERTAIN, TWO),
        settings(
            {"m": lognormal(1, 0.4), "tau2_by_index": {"b": 0}},
            curve="pella",
            r_form="jabba",
            observation_variance="additive",
            p1_process_error=True,
            catch_log_sd=0.13,
            soft_bounds={"b_over_k": [0.5, 0.7], "process_sd": 0.03, "observation_sd": 0.05},
            outside_msy={"value": 90},
        ),
    ),
    "soft bounds on p1, a higher floor": lambda: (
        stock(),
        settings(
            {"k": 140, "m": 1},
            curve="pella",
            r_form="jabba",
            soft_bounds={"b_over_k": [0.02, 0.5]},
            depletion_floor=0.01,
        ),
    ),
    "catch beyond the stock": lambda: (stock(), settings({"k": 140})),
}


def pointer(array):
    return array.ctypes.data_as(ctypes.POINTER(ctypes.c_double))


def kernel_density(inputs, x):
    gradient, result = np.empty_like(x), np.empty(1)
    call = compiled_kernel().log_density.ctypes
    assert call(len(x), pointer(x), pointer(gradient), pointer(result), inputs.header.ctypes.data) == 0
    return result[0], gradient


def model_values(inputs, x):
    """The PyMC model's variables at the sampler's coordinates."""
    out = np.empty(inputs.expanded_size)
    compiled_kernel().expand.ctypes(len(x), len(out), pointer(x), pointer(out), inputs.header.ctypes.data)
    values = inputs.unpack(out)
    log_p = np.log(values["b_over_k"])
    return values | {"log_p_first": log_p[0], "log_p_later": log_p[1:]}


def slopes(function, x, step=1e-5):
    return np.array(
        [(function(x + move) - function(x - move)) / (2 * step) for move in step * np.eye(len(x))]
    )


def pymc_density(model):
    """The log density as a function of the variables on their natural scale."""
    natural = [pt.TensorType("float64", shape=(None,) * rv.ndim)() for rv in model.free_RVs]
    transforms = [model.rvs_to_transforms[rv] for rv in model.free_RVs]
    forward = [
        value * 1 if transform is None else transform.forward(value, *rv.owner.inputs)
        for value, rv, transform in zip(natural, model.free_RVs, transforms, strict=True)
    ]
    to_pymc = pytensor.function(natural, forward, mode=MODE)
    logp = pytensor.function(model.value_vars, model.logp(jacobian=False), mode=MODE)
    return lambda values: logp(*to_pymc(*values))


@pytest.mark.parametrize("case", CASES)
def test_the_kernel_is_the_pymc_model_in_other_coordinates(case):
    data, model_settings = CASES[case]()
    inputs, model = KernelInputs(data, model_settings), build_model(data, model_settings)
    density = pymc_density(model)

    def free_values(x):
        values = model_values(inputs, x)
        return [values[rv.name] for rv in model.free_RVs]

    for anchored in (False, True):
        inputs.anchor(anchored)
        differences = []
        for seed in range(4):
            x = inputs.starting_point(seed) + np.random.default_rng(seed).normal(0, 0.3, inputs.size)
            ours, gradient = kernel_density(inputs, x)
            jacobian = slopes(lambda x: np.hstack(free_values(x)), x)
            differences.append(ours - density(free_values(x)) - np.linalg.slogdet(jacobian)[1])
            numerical = slopes(lambda x: kernel_density(inputs, x)[0], x)
            np.testing.assert_allclose(gradient, numerical, rtol=1e-4, atol=1e-5 + 1e-9 * abs(ours))
        assert np.ptp(differences) < 1e-4 + 1e-7 * abs(ours)


def test_the_last_case_does_reach_the_floor():
    inputs = KernelInputs(*CASES["catch beyond the stock"]())
    assert model_values(inputs, inputs.starting_point(0))["b_over_k"].min() < 100 * DEPLETION_FLOOR


def test_pymcs_own_compiler_gives_the_same_posterior(small_fit):
    plain = fit(stock(), settings(), SamplerSettings(gradient="pytensor", draws=1000, retries=0))
    for name in ("r", "k", "q", "sigma2", "tau2", "msy", "biomass"):
        ours, theirs = np.log(small_fit.flat(name)), np.log(plain.flat(name))
        assert np.all(np.abs(ours.mean(axis=0) - theirs.mean(axis=0)) < 0.12 * ours.std(axis=0)), name
        np.testing.assert_allclose(ours.std(axis=0), theirs.std(axis=0), rtol=0.1)


def test_a_second_process_loads_the_kernel_from_the_cache_and_draws_the_same(tmp_path):
    """The user's cache is unusable here, so the fallback serves, and never the package's folder."""
    (tmp_path / "file").touch()
    package = Path(kernel.__file__).parent
    script = (
        "import pathlib, sys; from analysis.production.kernel_cache import compiled_kernel;"
        "from analysis.production.fit import SamplerSettings, fit; from benchmarks.deep7 import MODEL, deep7_data;"
        "hits = compiled_kernel(pathlib.Path(sys.argv[1])).log_density.cache_hits;"
        "print(hits, fit(deep7_data(), MODEL, SamplerSettings(draws=100, tune=100, retries=0)).flat('k').sum())"
    )
    environment = os.environ | {"BOTTOMFISH_CACHE": str(tmp_path / "file" / "cache")}
    command = [sys.executable, "-c", script, tmp_path / "fallback"]
    first, second = (
        subprocess.check_output(command, env=environment, cwd=package.parents[1]).split() for _ in range(2)
    )
    assert (first[0], second[0]) == (b"0", b"1")
    assert first[1] == second[1]
    assert list((tmp_path / "fallback").rglob("*.nbi"))
    assert not list(package.rglob("*.nb[ic]"))
