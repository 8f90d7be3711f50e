"""The file of a `zone_msy` assessment."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from analysis.settings import Settings
from analysis.zone_msy.settings import Fitting, Parameters, Zone
from methods.method import AssessmentSettings

HAWAII_ZONES = ("mhi", "mau", "hoomalu")


class SeriesData(Settings):
    source: Literal["series"]
    """Take catch and days from loaded annual series."""
    dataset: str
    """The dataset: by default the loaded file's name without its ending."""


class TripData(Settings):
    source: Literal["trip_reports"]
    """Take catch and days from `marts.hawaii_zone_effort`."""
    partial_years: Literal["drop", "keep"] = "drop"
    """Whether partial years at the start and end of the reports are left out, or taken as whole years."""


class ZoneSettings(Zone):
    catch: str | None = None
    """The series of the zone's catch. Left out, it is NAME/catch_lb."""
    days: str | None = None
    """The series of the zone's days fished. Left out, it is NAME/days."""
    first_year: int | None = None
    """Leave out the years before this."""
    last_year: int | None = None
    """Leave out the years after this."""


class ZoneMsySettings(AssessmentSettings):
    """MSY of several zones from catch and effort (PIFSC 2005)."""

    data: Annotated[SeriesData | TripData, Field(discriminator="source")] | None = None
    """The catch and effort to fit. Give this or `parameters`."""
    parameters: Parameters | None = None
    """The estimates of an earlier fit, to derive reference points from."""
    zones: tuple[ZoneSettings, ...] = Field(min_length=1)
    """The zones. They share r, and their carrying capacities are in the ratio of their habitats."""
    fit: Fitting = Fitting()
    """The search and the bootstrap."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.data is None) == (self.parameters is None):
            raise ValueError("give either [data] to fit or the [parameters] of an earlier fit, and not both")
        names = [zone.name for zone in self.zones]
        for zone in self.zones:
            if names.count(zone.name) > 1:
                raise ValueError(f"two zones are named '{zone.name}'. Rename one")
            if isinstance(self.data, TripData) and zone.name not in HAWAII_ZONES:
                raise ValueError(f"trip reports have no zone '{zone.name}'. Use {', '.join(HAWAII_ZONES)}")
            if not isinstance(self.data, SeriesData) and (zone.catch or zone.days):
                raise ValueError(
                    f"zone '{zone.name}' names a series, but none is read. Remove `catch` and `days`"
                )
        return self
