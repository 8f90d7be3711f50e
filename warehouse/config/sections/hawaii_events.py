"""The `[hawaii_events]` section: the 2018 rules, which turn HDAR trip reports into fishing events."""

from datetime import date
from typing import ClassVar, Self

from pydantic import Field, model_validator

from warehouse.config.section import Section


class ClosedSeason(Section):
    first_day: date
    """The first day on which the fishery was closed."""
    last_day: date
    """The last day on which it was closed."""

    @model_validator(mode="after")
    def _days_are_in_order(self) -> Self:
        if self.first_day > self.last_day:
            raise ValueError(f"first_day {self.first_day} is after last_day {self.last_day}. Swap them")
        return self


class Settings(Section):
    """The rules by which PIFSC has chosen fishing events for CPUE since 2018. The gear is `cpue_gears` of [hawaii]."""

    read_by_dbt: ClassVar[bool] = True

    hours_from: date = date(2002, 10, 1)
    """Effort is hours from this date, and days before it. The rules on other targets and on monthly reports
    apply only before it."""
    uku_codes: tuple[int, ...] = (20,)
    """The species codes of uku. They give `uku_lb`, and mark a trip without Deep 7 as aimed at something else."""
    no_catch_codes: tuple[int, ...] = (0,)
    """The species codes of a report of no catch, which mark such a trip too."""
    pelagic_codes: tuple[int, ...] = (*range(1, 15), 39, 106, 107, 108, 118, 320, 321, 323, 324)
    """The species codes of pelagic fish, which mark such a trip too."""
    pelagic_areas: tuple[int, ...] = (100, 101, 102, 108, 120, 121, 122, 128)
    """The areas where, in the early years, a pelagic fish marks a trip with little Deep 7 as a pelagic one."""
    pelagic_areas_last_year: int = Field(1985, ge=1900, le=2200)
    """The last fishing year of that rule."""
    pelagic_areas_min_deep7_lb: float = Field(50, ge=0, lt=1e12)
    """The pounds of Deep 7 from which such a trip is kept."""
    closed_seasons: tuple[ClosedSeason, ...] = (
        ClosedSeason(first_day=date(2008, 4, 17), last_day=date(2008, 8, 31)),
        ClosedSeason(first_day=date(2009, 7, 7), last_day=date(2009, 8, 31)),
        ClosedSeason(first_day=date(2010, 4, 21), last_day=date(2010, 8, 31)),
        ClosedSeason(first_day=date(2011, 3, 13), last_day=date(2011, 8, 31)),
    )
    """Trips on these days, the first and last included, give no CPUE."""
    nautical_miles_per_day: float = Field(30, ge=0.001)
    """Before `hours_from`, a trip takes a day for each such distance from its port to its farthest area."""
