"""Finds the figures of the audit's verdicts in the tables that show them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality import cells, dominance
from reports.confidentiality.audit import creel, hawaii
from reports.confidentiality.audit.program import Name
from reports.confidentiality.release import TOP_SHARE, Mark
from reports.confidentiality.rule import Selection
from warehouse.database import has_table

_POUNDS = ("weight_lb", "deep7_lb")
_FROM_TRIPS: Selection = {"origin": ("trip reports",)}
_FROM_SURVEYS: Selection = {"origin": ("creel survey", "purchase records")}


@dataclass(frozen=True)
class Shows:
    """A table's rows show the figures of this name, in which `{column}` stands for the row's own value."""

    name: Name
    only: Selection = field(default_factory=dict)
    columns: tuple[str, ...] = ()
    confidential: bool = False


_HAWAII: dict[str, list[Shows]] = {
    "hawaii_catch": [Shows(("species", "{fishing_year}", "{species}", "{zone}"))],
    "hawaii_island_catch": [Shows(("island", "{fishing_year}", "{island_group}"))],
    "hawaii_catch_to_date": [
        Shows(("month", "{month}")),
        Shows(("to_date", "{month}"), columns=("cumulative_lb",)),
    ],
    "seasons": [Shows(("season", "{year}"))],
    "catch_breakdown": [
        Shows(("species", "{year}", "{part}", "mhi"), {"breakdown": ("species",)}),
        Shows(("island", "{year}", "{part}"), {"breakdown": ("island_group",)}),
    ],
    "catch_to_date": [Shows(("month", "{month}"))],
    "audit_years": [Shows(("rows", "{year}"))],
    "audit_funnel": [Shows(("rule", "{rule}", name), columns=(name,)) for name in ("row_count", *_POUNDS)],
    "zone_catches": [Shows(("zone", "{year}", "{series}"))],
}
_CREEL: dict[str, list[Shows]] = {
    "creel_series": [
        Shows(("landings", "{territory}", "{year}", "{component}"), {"survey": ("creel",)}),
    ],
    "creel_species_catch": [Shows(("species", "{territory}", "{year}", "{species}"))],
    "territories": [
        Shows(("landings", "{territory}", "{year}", "all"), {"origin": ("creel",)}),
        Shows(("landings", "{territory}", "{year}", "purchase"), {"origin": ("purchase",)}),
    ],
}


class Audit:
    """The marker of a release. Nothing is read or solved until a table with fishers behind it is asked for."""

    def __init__(self, con: DuckDBPyConnection, settings: Mapping[str, Any] | None = None) -> None:
        """`settings` are those of the run whose tables are marked."""
        self._con = con
        self._settings = settings or {}

    @cached_property
    def _max_share(self) -> float:
        return dominance.max_fisher_share(self._con)

    @cached_property
    def _hawaii(self) -> frozenset[Name]:
        return hawaii.verdict(self._con, self._max_share)

    @cached_property
    def _creel(self) -> frozenset[Name]:
        return creel.verdict(self._con, self._max_share)

    def __call__(self, name: str, rows: pd.DataFrame) -> Iterator[Mark]:
        # A loaded series has no count, and is no part of what was audited.
        if "fisher_count" not in rows or rows["fisher_count"].isna().all():
            return
        if TOP_SHARE in rows:
            yield from dominance.dominated(name, rows, self._max_share)
        yield from _marks(rows, [*_HAWAII.get(name, ()), *self._of_trips(name)], lambda: self._hawaii)
        yield from _marks(rows, [*_CREEL.get(name, ()), *self._of_surveys(name)], lambda: self._creel)
        if name in ("audit_funnel", "event_funnel") and not self._funnel_is_cleared(name, rows):
            yield Mark(rows["weight_lb"].notna().to_numpy(), _POUNDS)

    def _sources(self, key: str, source: str) -> list[Mapping[str, Any]]:
        return [entry for entry in self._settings.get(key, ()) if entry["source"] == source]

    def _of_trips(self, name: str) -> Iterator[Shows]:
        if name == "cpue_index" and self._sources("index", "trip_reports"):
            yield Shows(("nominal_cpue", "{year}"), {"series": ("nominal",)})
        if name == "catch_used":
            for entry in self._sources("catch", "trip_reports") or [{}]:
                # A total of chosen species tells nothing new where each of them is shown.
                chosen: list[Name] = [
                    ("species", "{year}", species, "mhi") for species in entry.get("species", ())
                ]
                yield from (Shows(figure, _FROM_TRIPS) for figure in chosen or [("total", "{year}")])

    def _of_surveys(self, name: str) -> Iterator[Shows]:
        territory = self._settings.get("territory")
        if territory and name == "index_series":
            yield Shows(("landings", territory, "{year}", "{series}"))
            yield Shows(("dominated", territory, "{year}", "{series}"), confidential=True)
        if territory and name == "catch_used":
            yield Shows(("landings", territory, "{year}", self._settings["assessed"]), _FROM_SURVEYS)
        for entry in self._sources("catch", "creel") if name == "catch_used" else ():
            for part in entry["species"] or [entry["component"]]:
                kind = "species" if entry["species"] else "landings"
                yield Shows((kind, entry["territory"], "{year}", part), _FROM_SURVEYS)

    def _funnel_is_cleared(self, name: str, rows: pd.DataFrame) -> bool:
        """The audit is of the funnel as the marts have it now, and of the 2014 rules' lines alone."""
        mart = "hawaii_audit" if name == "audit_funnel" else "hawaii_event_audit"
        if not all(has_table(self._con, "marts", table) for table in (mart, "hawaii_contributions")):
            return False
        if name == "event_funnel":
            small = cells.too_few(rows).any() or self._max_share < dominance.NO_RULE
            if small or any(figure[0] == "rule" and figure[2] in _POUNDS for figure in self._hawaii):
                return False
        now = self._con.execute(
            f"select rule, sum(weight_lb) as weight_lb, sum(deep7_lb) as deep7_lb from marts.{mart} group by rule"
        ).df()
        then, now = rows.set_index("rule")[list(_POUNDS)], now.set_index("rule").reindex(rows["rule"])
        return np.allclose(then.astype(float), now, rtol=1e-12, equal_nan=True)


def _marks(rows: pd.DataFrame, shown: list[Shows], verdict: Callable[[], frozenset[Name]]) -> Iterator[Mark]:
    for shows in shown:
        chosen = cells.selected(rows, shows.only) & rows["fisher_count"].notna().to_numpy()
        if chosen.any() and (withheld := {_text(*name) for name in verdict()}):
            words = (rows[word[1:-1]] if word.startswith("{") else [word] * len(rows) for word in shows.name)
            named = np.array([_text(*name) in withheld for name in zip(*words, strict=True)])
            yield Mark(chosen & named, shows.columns, shows.confidential)


def _text(*words: object) -> Name:
    """In lower case, since a settings file may spell a species in any."""
    return tuple(f"{word:%Y-%m-%d}" if isinstance(word, date) else str(word).lower() for word in words)
