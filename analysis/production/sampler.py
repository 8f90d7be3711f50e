"""One run of nutpie's No-U-Turn sampler on the model."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow

from analysis.errors import DataError
from analysis.production import design
from analysis.production.attempts import Attempt
from analysis.production.data import StockData
from analysis.production.kernel_cache import compiled_kernel
from analysis.production.kernel_inputs import KernelInputs
from analysis.production.nutpie_import import import_arviz, nutpie
from analysis.production.settings import ModelSettings

_STATISTICS = ("diverging", "energy", "logp", "n_steps", "step_size")
# At most 255 steps a draw, ten times the usual need, so that a hopeless model fails in bounded time.
_MAX_TREE_DEPTH = 8
_LONG_PATH_DEPTH = 6


@dataclass(frozen=True)
class Chains:
    """Arrays begin with the axes chain and draw."""

    values: dict[str, np.ndarray]
    """By the names of the PyMC model."""
    statistics: dict[str, np.ndarray]
    divergent_share: float
    """Of all transitions after warm-up, those that thinning dropped included."""
    seconds: float


class Sampler:
    """Compiles when it is made, so that `run` only samples."""

    def __init__(self, data: StockData, model: ModelSettings, gradient: str, cache: Path | None) -> None:
        self._names = [p.label for p in design.parameters(data, model)] + ["b_over_k", "catch_error"]
        self._inputs = KernelInputs(data, model) if gradient == "kernel" else None
        if self._inputs is None:
            import_arviz()
            from analysis.production.model import build_model

            self._compiled = nutpie.compile_pymc_model(build_model(data, model))
        else:
            self._compiled = _with_kernel(self._inputs, cache)

    @property
    def size(self) -> int:
        """The number of coordinates."""
        return self._compiled.n_dim

    def run(self, attempt: Attempt, *, seed: int, cores: int) -> Chains:
        settings, thin, started = attempt.settings, attempt.thin, time.perf_counter()
        if self._inputs is not None:
            self._inputs.anchor(attempt.anchored)
        try:
            trace = nutpie.sample(
                self._compiled,
                draws=settings.draws * thin,
                tune=settings.tune,
                chains=settings.chains,
                target_accept=settings.target_accept,
                cores=min(cores, settings.chains),
                seed=seed,
                progress_bar=False,
                return_raw_trace=True,
                low_rank_modified_mass_matrix=attempt.low_rank,
                maxdepth=_LONG_PATH_DEPTH if attempt.long_paths else _MAX_TREE_DEPTH,
                check_turning=not attempt.long_paths,
            )
        except RuntimeError as error:
            raise DataError(
                f"The sampler could not explore this model ({str(error).splitlines()[0]}). Check that the "
                "priors of K and q are in the units of the data."
            ) from error
        draws, statistics = trace.get_arrow_trace()
        if any(chain.num_rows < settings.tune + settings.draws * thin for chain in draws):
            raise KeyboardInterrupt  # Nutpie swallows it and returns the draws made so far.

        def kept(batches: list[Any], name: str) -> np.ndarray:
            return np.stack([_array(batch.column(name))[settings.tune :: thin] for batch in batches])

        if self._inputs is None:
            values = {name: kept(draws, name) for name in self._names}
        else:
            values = self._inputs.unpack(kept(draws, "expanded"))
        diverging = [_array(batch.column("diverging"))[settings.tune :] for batch in statistics]
        return Chains(
            values,
            {name: kept(statistics, name) for name in _STATISTICS},
            float(np.mean(diverging)),
            time.perf_counter() - started,
        )


def _array(column: Any) -> np.ndarray:
    array = pyarrow.array(column)
    if hasattr(array, "flatten"):
        return array.flatten().to_numpy(zero_copy_only=False).reshape(len(array), -1)
    return array.to_numpy(zero_copy_only=False)


def _with_kernel(inputs: KernelInputs, cache: Path | None) -> Any:
    """What `nutpie.compile_pymc_model` would return, with the kernel as its compiled functions."""
    kernel, shape = compiled_kernel(cache), (inputs.expanded_size,)
    return nutpie.compile_pymc.CompiledPyMCModel(
        dims={},
        compiled_logp_func=kernel.log_density,
        compiled_expand_func=kernel.expand,
        initial_point_func=inputs.starting_point,
        shared_data={},
        user_data=inputs.header,
        n_expanded=inputs.expanded_size,
        shape_info=(["expanded"], [slice(None)], [shape]),
        logp_func=None,
        expand_func=None,
        _n_dim=inputs.size,
        _shapes={"expanded": shape},
        _coords={},
    )
