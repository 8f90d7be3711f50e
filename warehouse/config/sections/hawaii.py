"""The `[hawaii]` section: the rules that turn HDAR trip reports into catch and CPUE trips."""

from typing import ClassVar

from pydantic import Field

from warehouse.config.section import Section


class Settings(Section):
    """The audit of HDAR trip reports. The CPUE defaults are those of Brodziak et al. (2014)."""

    read_by_dbt: ClassVar[bool] = True

    keep_duplicates_within_file: bool = False
    """Count every one of a file's equal rows, as later assessments do. Overlapping files still count once."""
    cpue_gears: tuple[int, ...] = Field((3,), min_length=1)
    """The gear codes whose trips give CPUE. 3 is deep-sea handline."""
    max_trip_lb: float = Field(1500, gt=0, lt=1e12)
    """A trip with more primary bottomfish than this is taken for several days' fishing, and gives no CPUE."""
    cpue_excluded_years: tuple[int, ...] = (1958, 1959, 1960)
    """Fishing years that give no CPUE. Their catch still counts."""
    min_deep7_share: float = Field(0.17, ge=0, le=1)
    """The least share of a trip's weight, from 0 to 1, that must be Deep 7 for the trip to give CPUE."""

    catch_limit_lb: float | None = Field(None, gt=0, examples=[346_000])
    """The limit on reported Deep 7 catch in the main islands for the latest management year."""
    management_year_first_month: int = Field(9, ge=1, le=12)
    """The month that starts a management year, which is named for the calendar year in which it starts."""
    management_years_from: int = Field(2007, ge=1900, le=2200)
    """The first management year. Economics and catch to date go by calendar year before it."""
    price_base_year: int | None = Field(None, ge=1900, le=2200, examples=[2012])
    """The year whose dollars real prices are in. Left out, it is the last year of the loaded price index."""

    missing_month_share: float = Field(0.05, ge=0, le=1)
    """A month counts as missing where it has no reports, or less than this share of its year's busiest month."""
    partial_year_days: int = Field(14, ge=0, le=366)
    """A year is partial if it lacks a month, or has no reports for more than this many days at either end."""
    light_weight_ratio: float = Field(0.6, ge=0, le=1)
    """Warn of kilograms where a file's weights are less than this share of nearby years'. In kg they are 0.45."""
    light_weight_years: int = Field(3, ge=1)
    """How many loaded years those weights are compared with."""
    light_weight_min_rows: int = Field(20, ge=1)
    """The fewest rows on which that warning is given."""
    light_weight_errors: float = Field(3, ge=0)
    """The standard errors by which such a file must also fall short, so that a small file's noise gives no warning."""
    odd_weight_factor: float = Field(25, gt=1)
    """Warn of a weight this many times beyond the usual range of its species and gear."""
    odd_weight_min_rows: int = Field(10, ge=3)
    """The fewest rows of a species and gear that give it a range."""
    new_code_years: int = Field(3, ge=0)
    """Warn of species and area codes that first appear in this many of the latest fishing years."""
    unknown_area_warning_share: float = Field(0.2, ge=0, le=1)
    """Warn where more than this share of a year's Deep 7 catch has no known area."""
