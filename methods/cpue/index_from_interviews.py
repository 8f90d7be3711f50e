"""Standardised CPUE from a territory's creel interviews."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar, Literal, Self

from pydantic import model_validator

from analysis.cpue.settings import Columns, CpueModel
from methods.cpue.index_names import IndexName, require_known_columns
from methods.cpue.standardising import IndexRecords, index_stage, within_catch_years
from methods.method import Inputs, RunOptions, Stage
from methods.production.creel_source import CreelSource

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

SOURCE = "creel interviews"
_FACTORS = ("area", "port", "quarter", "month", "day_type")
_COVARIATES = (*_FACTORS, "year", "is_charter", "hours_fished", "gear_count", "boat")

_INTERVIEWS = """
    select
        * exclude (area),
        coalesce(area, 'port ' || port) as area,
        area is null as lacks_area,
        month(sample_date)::integer as month,
        coalesce('boat ' || boat_id, 'interview ' || row_number() over (order by sample_date, interview_id)) as boat,
        hours_fished * gear_count as line_hours,
        case
            when len($species) > 0 then coalesce(chosen_lb, 0)
            when $component = 'deep' then deep_lb
            when $component = 'shallow' then shallow_lb
            else deep_lb + shallow_lb
        end as catch_lb
    from marts.creel_cpue_interviews
    left join (
        select territory, interview_id, sum(weight_lb order by species) as chosen_lb
        from marts.creel_interview_catch where list_contains($species, species) group by all
    ) using (territory, interview_id)
    where territory = $territory
    order by sample_date, interview_id
"""
_GAPS = """
    select year, cpue_gap from marts.creel_series
    where territory = ? and survey = 'creel' and component = 'all' and cpue_gap is not null order by year
"""


class InterviewModel(CpueModel):
    """The model of pounds per line-hour on every faultless bottomfishing interview, those without catch included.

    A formula may name year, area, port, quarter, month, day_type, is_charter, hours_fished, gear_count and boat.
    """

    default_candidates: ClassVar[tuple[str, ...]] = (
        "area + quarter + day_type + log(hours_fished) + log(gear_count)",
    )

    separation: Literal["refuse", "allow"] = "allow"
    """Whether a level whose trips all caught something, or nothing, takes a chance of 1 or 0. Small areas have such."""

    @model_validator(mode="after")
    def _terms_are_known(self) -> Self:
        require_known_columns(self.columns, _COVARIATES)
        return self

    def interviews(self, con: DuckDBPyConnection, fish: CreelSource) -> Inputs:
        """One frame, `interviews`, without the years that the survey covers only in part."""
        synthetic, checksums = fish.loaded(con)
        asked = {
            "territory": fish.territory,
            "component": fish.component,
            "species": fish.scientific_names(con),
        }
        rows, notes = fish.within_years(con.execute(_INTERVIEWS, asked).df()), []
        for year, gap in con.execute(_GAPS, [fish.territory]).fetchall():
            if year not in fish.accept_years and (rows["year"] == year).any():
                rows = rows[rows["year"] != year]
                notes.append(f"CPUE of {year} left out: {gap}.")
        if "area" in self.columns and (count := int(rows["lacks_area"].sum())):
            notes.append(
                f"{count:,} of {len(rows):,} interviews give no area fished, so their port stands for it."
            )
        if count := int(rows["boat_id"].isna().sum()):
            notes.append(
                f"{count:,} of {len(rows):,} interviews give no boat, so each counts as another fisher's. Where the "
                "same boats return, the standard errors of CPUE are too small."
            )
        used = list(dict.fromkeys(["year", "area", "boat", "line_hours", "catch_lb", *self.columns]))
        return Inputs({"interviews": rows[used].reset_index(drop=True)}, synthetic, checksums, notes)

    def records(self, name: str, interviews: pd.DataFrame, species: str | None = None) -> IndexRecords:
        columns = Columns("catch_lb", "line_hours", fisher="boat", factors=_FACTORS)
        return IndexRecords(name, interviews, self, columns, "lb per line-hour", species)


class InterviewIndex(CreelSource, InterviewModel):
    """An index of pounds per line-hour, standardised from the creel interviews in the years of the catch.

    A formula may name year, area, port, quarter, month, day_type, is_charter, hours_fished, gear_count and boat.
    """

    source: Literal["creel"]
    """Take the interviews from `marts.creel_cpue_interviews`."""
    name: IndexName = "creel"
    """The name of the index."""

    def read(self, con: DuckDBPyConnection) -> Inputs:
        read = self.interviews(con, self)
        frames = {f"interviews_{self.name}": read.frames["interviews"]}
        return Inputs(frames, read.synthetic, read.file_checksums, read.notes)

    def stage(self) -> tuple[str, str]:
        return (
            f"cpue_{self.name}",
            "Standardised CPUE of the interviews, with the models that it was chosen from.",
        )

    def prepare(self, frames: Mapping[str, pd.DataFrame], options: RunOptions) -> tuple[Stage, pd.DataFrame]:
        rows, notes = within_catch_years(frames[f"interviews_{self.name}"], frames)
        index = self.records(self.name, rows, "+".join(sorted(map(str.lower, self.species))) or None)
        return index_stage([index], frames, options, source=SOURCE, notes=notes, stage=self.stage()[0])
