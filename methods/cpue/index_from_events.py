"""Standardised CPUE in the main Hawaiian Islands, from the fishing events of the 2018 rules."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, Literal, Self

from pydantic import Field, model_validator

from analysis.cpue.settings import Columns, CpueModel
from analysis.errors import DataError
from methods.cpue.index_names import IndexName, require_known_columns
from methods.cpue.standardising import IndexRecords, index_stage, within_catch_years
from methods.method import Inputs, RunOptions, Stage
from methods.production.source import Source
from methods.sources.hawaii import PARTIAL_ENDS, reports_loaded

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

EffortUnit = Literal["day", "hour"]

_FACTORS = ("area", "quarter", "month")
_COVARIATES = (*_FACTORS, "year", "fisher_id", "experience", "uku_lb", "wind_kt", "effort")
_FIXED_TERMS = "area + quarter + log(experience) + log(effort)"
_PARTIAL_FRAME, _FUNNEL = "cpue_partial_years", "event_funnel"

_EVENTS = """
    select
        *, fishing_year as year, month(fished_date)::integer as month,
        if(len($species) = 0, deep7_lb, coalesce(chosen_lb, 0)) as catch_lb
    from marts.hawaii_fishing_events
    left join (
        select event_id, sum(weight_lb order by species) as chosen_lb
        from marts.hawaii_event_catch where list_contains($species, species) group by event_id
    ) using (event_id)
    where effort_unit = $unit
    order by event_id
"""
# The lines up to `outside_mhi` are the 2014 audit's, and are stored with it.
_FUNNEL_ROWS = """
    select
        rules.step, rule, rules.description,
        coalesce(sum(row_count), 0)::bigint as row_count,
        coalesce(sum(event_count), 0)::bigint as event_count,
        coalesce(sum(weight_lb order by fishing_year), 0) as weight_lb,
        coalesce(sum(deep7_lb order by fishing_year), 0) as deep7_lb,
        coalesce(least(
            max(fisher_count), max(fisher_count) filter (deep7_lb > 0), max(fisher_count) filter (weight_lb > deep7_lb)
        ), 0) as fisher_count
    from seeds.hawaii_event_rules as rules left join marts.hawaii_event_audit using (rule)
    group by all order by rules.step
"""


class EventIndex(Source, CpueModel):
    """An index of catch per day and another of catch per hour, standardised from the events in the catch's years.

    A formula may name year, area, quarter, month, fisher_id, experience, uku_lb, wind_kt and effort.
    """

    default_candidates: ClassVar[tuple[str, ...]] = (_FIXED_TERMS, f"{_FIXED_TERMS} + (1|fisher_id)")

    source: Literal["fishing_events"]
    """Take the events from `marts.hawaii_fishing_events`."""
    species: tuple[str, ...] = ()
    """The species whose catch is summed, such as `["opakapaka"]`. Left out, they are the Deep 7."""
    effort_units: tuple[EffortUnit, ...] = Field(("day", "hour"), min_length=1)
    """Which events to take. They give the indices `days` and `hours`; a table for each lets their models differ."""
    name: IndexName | None = None
    """Put before those names, as in `opakapaka_hours`."""
    separation: Literal["refuse", "allow"] = "allow"
    """Whether a level whose events all caught something, or nothing, takes a chance of 1 or 0. Small areas have such."""

    @model_validator(mode="after")
    def _terms_are_known(self) -> Self:
        require_known_columns(self.columns, _COVARIATES)
        if "uku" in map(str.lower, self.species) and "uku_lb" in self.columns:
            raise ValueError("`uku_lb` is part of the catch here, so it cannot explain it. Remove that term")
        return self

    @property
    def _series(self) -> dict[str, EffortUnit]:
        return {f"{self.name}_{unit}s" if self.name else f"{unit}s": unit for unit in self.effort_units}

    @property
    def _stage(self) -> str:
        return "_".join(["cpue", *self._series])

    def marts(self) -> Sequence[str]:
        return ("hawaii_fishing_events", "hawaii_event_catch", "hawaii_event_audit", "hawaii_years")

    def read(self, con: DuckDBPyConnection) -> Inputs:
        synthetic, checksums = reports_loaded(con, events=True)
        species, notes = self._known_species(con)
        frames = {_PARTIAL_FRAME: con.execute(PARTIAL_ENDS).df(), _FUNNEL: con.execute(_FUNNEL_ROWS).df()}
        used = list(dict.fromkeys(["year", "area", "fisher_id", "effort", "catch_lb", *self.columns]))
        for series, unit in self._series.items():
            events = self.within_years(con.execute(_EVENTS, {"species": species, "unit": unit}).df())
            if "wind_kt" in self.columns and len(events) and events["wind_kt"].isna().all():
                raise DataError(
                    f"The model of `{series}` has `wind_kt`, and no loaded wind is for the day and area of an event. "
                    "Load a table of wind_date, area and wind_kt, or remove the term."
                )
            if lacking := int(events["lacks_distance"].sum()):
                notes.append(
                    f"{lacking:,} of the {len(events):,} trips in `{series}` lack a distance from their port to an "
                    "area, which then counts as within one day. A table of port, area and nautical_miles gives them."
                )
            frames[f"events_{series}"] = events[used]
        return Inputs(frames, synthetic, checksums, notes)

    def _known_species(self, con: DuckDBPyConnection) -> tuple[list[str], list[str]]:
        """The chosen species, and a note on those that the rules do not suit."""
        listed = dict(
            con.execute("select species, category from staging.stg_hawaii_species order by all").fetchall()
        )
        species = [name.lower() for name in self.species]
        if unknown := [name for name in species if name not in listed]:
            raise DataError(
                f"There is no species `{unknown[0]}`. Correct `species`; the list has {', '.join(listed)}."
            )
        return species, [
            f"The 2018 rules choose trips for the Deep 7, and drop some that caught {name}: its index may be biased."
            for name in species
            if listed[name] != "deep7"
        ]

    def tables(self, frames: Mapping[str, pd.DataFrame]) -> Mapping[str, pd.DataFrame]:
        return {_FUNNEL: frames[_FUNNEL]}

    def stage(self) -> tuple[str, str]:
        return (
            self._stage,
            "Standardised CPUE of the fishing events, with the models that it was chosen from.",
        )

    def prepare(self, frames: Mapping[str, pd.DataFrame], options: RunOptions) -> tuple[Stage, pd.DataFrame]:
        columns = Columns("catch_lb", "effort", fisher="fisher_id", factors=_FACTORS)
        species = "+".join(sorted(set(map(str.lower, self.species)))) or "deep7"
        indices, notes = [], []
        for series, unit in self._series.items():
            events, left_out = within_catch_years(
                frames[f"events_{series}"], frames, partial_years=frames[_PARTIAL_FRAME]["year"]
            )
            indices.append(IndexRecords(series, events, self, columns, f"lb per {unit}", species))
            notes += left_out
        return index_stage(indices, frames, options, source="fishing events", notes=notes, stage=self._stage)
