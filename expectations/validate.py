"""Runs suites with Great Expectations, on pandas batches."""

from __future__ import annotations

import logging
import operator
import os
import sys
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import TYPE_CHECKING, Any

from expectations.suite import Expect, Suite

if TYPE_CHECKING:
    import pandas as pd

_ROWS_NAMED = 5
_RARELY_USED = ("scipy.stats", "altair")
"""They take a third of the library's import, and serve only its tests of distributions."""
Call = Callable[..., Any]


@dataclass(frozen=True)
class Verdict:
    expectation: Expect
    passed: bool
    detail: str


def columns_needed(suite: Suite) -> list[str]:
    return list(dict.fromkeys([*suite.locators, *(c for e in suite.expectations for c in _columns(e))]))


def validate(suite: Suite, batches: Iterable[pd.DataFrame], call: Call = operator.call) -> list[Verdict]:
    """A verdict for each expectation. One that could not be evaluated raises, since that is not bad data.

    `call(function, *arguments)` may judge each batch in another process.
    """
    found: list[list[str]] = [[] for _ in suite.expectations]
    row_count = 0
    for frame in batches:
        row_count += len(frame)
        for failures, more in zip(found, call(_judged, suite, frame), strict=True):
            failures += more
    return [
        Verdict(expectation, not failures, _detail(expectation, failures, row_count))
        for failures, expectation in zip(found, suite.expectations, strict=True)
    ]


def warm_up() -> None:
    """For a process of its own."""
    sys.modules["sqlalchemy"] = None  # type: ignore[assignment]  # Optional, slow to import, and unused on frames.
    for name in _RARELY_USED:
        sys.modules.setdefault(name, _OnFirstUse(name))
    _library()


class _OnFirstUse(ModuleType):
    """Stands in for a module until something in it is asked for."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(__import__(self.__name__, fromlist=[name]), name)


def _judged(suite: Suite, frame: pd.DataFrame) -> list[list[str]]:
    frame = frame.reset_index(drop=True)
    return [_failures(expectation, frame, suite.locators) for expectation in suite.expectations]


def _columns(expectation: Expect) -> list[str]:
    arguments = expectation.arguments
    single = [arguments[key] for key in ("column", "column_A", "column_B") if key in arguments]
    return [*single, *arguments.get("column_list", ())]


def _failures(expectation: Expect, frame: pd.DataFrame, locators: tuple[str, ...]) -> list[str]:
    if frame.empty and _columns(expectation):
        return []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        library, batches = _library()
        result = batches.get_batch({"dataframe": frame}).validate(
            getattr(library.expectations, expectation.kind)(**expectation.arguments), result_format="COMPLETE"
        )
    if result.success:
        return []
    if not result.result and "raised_exception': True" in str(result.exception_info):
        raise RuntimeError(f"{expectation.kind} could not be evaluated: {result.exception_info}")
    rows = result.result.get("unexpected_index_list")
    if not rows:
        return [f"found {result.result.get('observed_value')}"]
    shown = [column for column in dict.fromkeys([*locators, *_columns(expectation)]) if column in frame]
    return [_describe(row) for row in frame.loc[rows, shown].to_dict("records")]


def _describe(row: dict[str, Any]) -> str:
    import pandas as pd

    source = row.pop("source", None)
    values = ", ".join(f"{key} {'is blank' if pd.isna(value) else value}" for key, value in row.items())
    return f"{source}: {values}" if isinstance(source, str) else values


def _detail(expectation: Expect, failures: list[str], row_count: int) -> str:
    if not failures:
        return f"{row_count:,} rows checked"
    more = f"; and {len(failures) - _ROWS_NAMED:,} more" if len(failures) > _ROWS_NAMED else ""
    return f"{'; '.join(failures[:_ROWS_NAMED])}{more}. {expectation.remedy}"


@cache
def _library() -> tuple[Any, Any]:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations as gx
    from great_expectations.data_context.types.base import ProgressBarsConfig

    logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.ERROR)
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("frames").add_dataframe_asset("frame")
    return gx, asset.add_batch_definition_whole_dataframe("whole")
