"""The tables that show what an index rests on. None holds a fisher, a fisher's effect or a single record."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analysis.cpue.anova import type_iii
from analysis.cpue.coefficients import shareable
from analysis.cpue.fit import POSITIVE
from analysis.cpue.influence import influence, steps
from analysis.cpue.records import Records
from analysis.cpue.residuals import residuals
from analysis.cpue.standardise import Standardised


@dataclass
class Evidence:
    """The tables of several indices, each with a `series` column."""

    notes: list[str] = field(default_factory=list)
    """What was left out, and why."""
    indexed: list[str] = field(default_factory=list)
    """The series that are indices of abundance. Any other is for comparison."""
    _parts: dict[str, list[pd.DataFrame]] = field(default_factory=lambda: defaultdict(list))

    def add(self, series: str, **tables: pd.DataFrame) -> None:
        for name, table in tables.items():
            if len(table):
                self._parts[name].append(table.assign(series=series))

    def add_index(
        self, series: str, result: Standardised, *, delta: bool, residuals_by_term: bool, species: str | None
    ) -> None:
        positive, counted = result.positive, _fishers(result.positive.records)
        frame = result.records.frame
        sizes = pd.DataFrame(
            {"trip_count": frame.groupby("year").size(), "top_fisher_share": _top_shares(frame)}
        )
        years = sizes.reset_index().merge(_fishers(result.records)).merge(result.index, how="left")
        years = years.assign(is_indexed=years["cpue"].notna(), species=species)
        self.indexed.append(series)
        self.add(
            series,
            index=index_rows(result),
            years=years.drop(columns=["cpue", "se"] if delta else ["cpue", "se", "probability"]),
            terms=type_iii(positive),
            coefficients=shareable(positive),
            steps=steps(positive, result.presence, result.links).merge(counted),
            influence=influence(positive, result.links).merge(counted),
            residuals=residuals(positive, residuals_by_term),
        )

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Those that have rows."""
        return {name: pd.concat(parts, ignore_index=True) for name, parts in self._parts.items()}

    @property
    def indices(self) -> pd.DataFrame:
        """`series, year, cpue, se`, without the series made for comparison."""
        rows = self.tables.get("index", pd.DataFrame(columns=["series", "year", "cpue", "se"]))
        return rows[rows["series"].isin(self.indexed)].reset_index(drop=True)


def index_rows(result: Standardised) -> pd.DataFrame:
    return result.index[["year", "cpue", "se"]].merge(_fishers(result.positive.records))


def nominal(records: Records) -> pd.DataFrame:
    """The mean catch rate. A year of one record has no standard error."""
    rows = records.frame.groupby("year")["cpue"].agg(cpue="mean", se="sem").reset_index()
    rows = rows.merge(_fishers(records.where(records.is_caught)), how="left")
    return rows.fillna({"fisher_count": 0}) if "fisher" in records.frame else rows


def variances(result: Standardised) -> pd.DataFrame:
    """The standard deviation of each random intercept, and of the residual."""
    rows = []
    for model in result.parts:
        fishers = model.records.fisher_counts(np.zeros(len(model.records))).iloc[0]
        rows += [
            (model.part, t.name, sd, model.design.spans[t].cell_count, fishers) for t, sd in model.sds.items()
        ]
        if model.part == POSITIVE:
            rows.append((model.part, "residual", np.sqrt(model.scale), len(model.records), fishers))
    return pd.DataFrame(rows, columns=["part", "term", "sd", "level_count", "fisher_count"])


def _fishers(records: Records) -> pd.DataFrame:
    counts = records.fisher_counts(records.frame["year"])
    return counts.rename("fisher_count").rename_axis("year").reset_index()


def _top_shares(frame: pd.DataFrame) -> pd.Series | float:
    if "fisher" not in frame:
        return np.nan
    catches = frame.groupby(["year", "fisher"])["catch"].sum().groupby("year")
    return (catches.max() / catches.sum()).fillna(0)
