"""What an assessment method gives the asset graph."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from analysis.settings import Settings
from expectations.suite import Suite
from warehouse.checks import Check

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from duckdb import DuckDBPyConnection


class NoData(Exception):
    """Nothing that the assessment reads is loaded yet. The message says what to load."""


class AssessmentSettings(Settings):
    """The keys of every assessment file."""

    method: str
    """Which method the file sets up."""
    title: str = ""
    """The heading of the report. Left out, it is the file's name."""
    description: str = ""
    """A sentence or two under the heading: the stock, and where the data come from."""
    seed: int = 1
    """The seed of every random number in a run. `assess --seed` overrides it."""


@dataclass(frozen=True)
class Inputs:
    """All that a run reads from the warehouse. It is stored with the run, which can be repeated from it alone.

    Rows come in a fixed order. A frame may have a `source` column ("catch.csv, line 7") for messages, which
    does not count when runs are compared. A frame by year calls that column `year`.
    """

    frames: Mapping[str, pd.DataFrame]
    synthetic: bool = False
    file_checksums: Sequence[str] = ()
    """SHA-256 of each loaded file that the frames rest on."""
    notes: Sequence[str] = ()
    """What the user should know about the data, such as a partial year that was left out."""


def _silent(message: str) -> None:
    """Unlike a lambda, it can be sent to another process."""


@dataclass(frozen=True)
class RunOptions:
    seed: int
    full: bool = False
    progress: Callable[[str], None] = _silent
    cache: Path | None = None
    """A folder for the compiled kernel, where the user's own cache cannot be written."""
    workers: int | None = None
    scheduler: str | None = None
    """The address of a Dask scheduler for batches of fits."""


@dataclass(frozen=True)
class Stage:
    """What one step of a run produced. A failed blocking check ends the run, which is kept but gives no advice."""

    name: str
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    """Rows for tables of `warehouse.result_tables`, without `run_id` and `assessment`. Stages add up."""
    checks: Sequence[Check] = ()
    notes: Sequence[str] = ()
    """Sentences for the terminal and the report."""
    headline: Sequence[str] = ()
    """The findings in plain words, for stdout and the index page."""
    draws: Mapping[str, np.ndarray] = field(default_factory=dict)
    sampling_seconds: float | None = None
    posterior: Callable[[], Any] | None = None
    """Gives the base fit as `arviz.InferenceData`, for Python."""


SettingsT = TypeVar("SettingsT", bound=AssessmentSettings)


def _none(_: Any) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class Method(Generic[SettingsT]):
    """`status` imports every method, so a method's module imports PyMC, SciPy and statsmodels only in `run`."""

    settings: type[SettingsT]
    marts: Callable[[SettingsT], Sequence[str]]
    """The dbt models that `read` queries, for the lineage."""
    read: Callable[[DuckDBPyConnection, SettingsT], Inputs]
    """Raises `NoData`, or `DataError` for data that cannot be used."""
    suites: Callable[[SettingsT], Sequence[Suite]]
    stages: Callable[[SettingsT], Mapping[str, str]]
    """The name and description of each stage that `run` yields, in order. Each is an asset."""
    run: Callable[[SettingsT, Inputs, RunOptions], Iterator[Stage]]
    after: Callable[[SettingsT], Sequence[str]] = _none
    """Other assessments whose results `read` queries."""
    vet: Callable[[Inputs], object] = _none
    """Raises, without fitting, the `DataError` that `run` would. `ingest` and `status` use it to warn early."""
    warm_up: Callable[[], object] = lambda: None
    """Imports what `run` will, at a moment when the command would otherwise wait."""
    begin: Callable[[SettingsT, Inputs, RunOptions], None] | None = None
    """Queues the batch of fits that `run` will ask for, while an earlier assessment is still being finished."""
