"""The checked catch and abundance series of one stock."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.production import input_checks

SURVEY = "survey"
"""The series name of a survey of absolute biomass."""
_RECENT_YEARS = 5


@dataclass(frozen=True, eq=False)
class StockData:
    """Made by `stock_data`. Treat the frames as read-only."""

    catch: pd.DataFrame
    """`year, catch, unreported`, for every year in order."""
    observations: pd.DataFrame
    """`series, year, value, cv, relative_cv, absolute, used, source`. A row that is not `used` stays out of
    the likelihood, but is still predicted."""
    all_series: tuple[str, ...]
    """Every series that was given, even one that a peel has since removed."""
    unit: str | None = None
    notes: tuple[str, ...] = ()
    """What was assumed about the data, for the user."""

    @property
    def years(self) -> np.ndarray:
        """The catch years."""
        return self.catch["year"].to_numpy()

    @property
    def state_years(self) -> np.ndarray:
        """The years with a biomass: the catch years, and the next one where a survey saw its start."""
        return np.arange(self.years[0], max([self.years[-1], *self.observations["year"]]) + 1)

    @property
    def used(self) -> pd.DataFrame:
        return self.observations[self.observations["used"]]

    @property
    def index_names(self) -> list[str]:
        """The relative indices that have an observation in use."""
        used = self.used
        return list(used.loc[~used["absolute"], "series"].unique())

    @cached_property
    def recent_unreported_ratio(self) -> float:
        recent = self.catch.tail(_RECENT_YEARS).sum()
        return float(recent["unreported"] / recent["catch"]) if recent["catch"] else 0.0

    def through(self, year: int) -> StockData:
        """A retrospective peel: catch and observations up to `year`. Observations keep their weights."""
        if not self.years[0] < year <= self.years[-1]:
            raise DataError(f"Cannot end the data in {year}: catch runs {self.years[0]}-{self.years[-1]}.")
        lead = len(self.state_years) - len(self.years)
        kept = self.observations["year"] <= year + lead * self.observations["absolute"]
        return replace(self, catch=self.catch[self.years <= year], observations=self.observations[kept])

    def holding_out(self, series: Sequence[str] | None = None, after: int | None = None) -> StockData:
        """These data with some series (default: all) unused in the years after `after` (default: all)."""
        rows = self.observations
        if unknown := sorted(set(series or ()) - set(self.all_series)):
            raise DataError(f"No index is named {unknown[0]!r}. The indices are {list(self.all_series)}.")
        held = rows["series"].isin(rows["series"] if series is None else series)
        if after is not None:
            held &= rows["year"] > after
        return replace(self, observations=rows.assign(used=rows["used"] & ~held))


def stock_data(
    catch: pd.DataFrame,
    indices: pd.DataFrame | None = None,
    survey: pd.DataFrame | None = None,
    *,
    unit: str | None = None,
) -> StockData:
    """Check a stock's series, or raise `DataError`. A `source` column in any frame is quoted in messages.

    catch: `year, catch`, and `unreported` where `catch` is only the reported part.
    indices: `series, year, value`, and `se` (in the unit of the index) or `cv` (also for a log-scale SE).
        A blank value is a missing year.
    survey: absolute biomass at the start of the year, in the unit of the catch: `year, value`, and `se` or
        `cv`. It may reach one year past the catch.
    """
    catches = input_checks.checked_catch(catch)
    first, last = catches["year"].iloc[[0, -1]]
    none = pd.DataFrame({"series": [], "year": [], "value": []})
    relative = input_checks.checked_index(none if indices is None else indices, first, last)
    absolute = input_checks.checked_index(
        none if survey is None else survey.assign(series=SURVEY), first, last + 1
    )
    if len(absolute) and SURVEY in set(relative["series"]):
        raise DataError(
            f"An index is named {SURVEY!r}, as the survey of absolute biomass is. Rename the index."
        )
    if len(absolute) and absolute["cv"].isna().all():
        raise DataError("The survey of absolute biomass has no standard errors. Give `se` or `cv`.")
    rows = pd.concat([relative.assign(absolute=False), absolute.assign(absolute=True)], ignore_index=True)
    by_series = rows.groupby("series", sort=False)["cv"]
    cv = rows["cv"].fillna(by_series.transform("max"))
    relative_cv = (cv / by_series.transform("min")).where(cv.notna(), 1.0)
    observations = rows.assign(cv=cv.fillna(0.0), relative_cv=relative_cv, used=True)
    return StockData(
        catches, observations, tuple(rows["series"].unique()), unit, _notes_on_blank_errors(rows)
    )


def _notes_on_blank_errors(rows: pd.DataFrame) -> tuple[str, ...]:
    notes = []
    for name, series in rows.groupby("series", sort=False):
        blank = series.loc[series["cv"].isna(), "year"]
        if 0 < len(blank) < len(series):
            years = ", ".join(map(str, blank))
            notes.append(f"Index {name} has no standard error in {years}; its largest CV is used there.")
        elif len(blank) and rows["cv"].notna().any():
            notes.append(f"Index {name} has no standard errors; its years count equally.")
    return tuple(notes)
