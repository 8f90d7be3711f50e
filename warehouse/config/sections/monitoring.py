"""The [monitoring] section."""

from pydantic import Field

from warehouse.config.section import Section


class Settings(Section):
    """How `bottomfish monitor` forecasts the Deep 7 season."""

    report_lag_days: int = Field(default=14, ge=0, le=180)
    """The days that reports take to arrive. The catch of this many days up to the latest report is forecast, not counted."""
    past_seasons: int = Field(default=10, ge=3, le=50)
    """How many of the latest past seasons lend the forecast their shapes."""
    notice_days: int = Field(default=7, ge=0, le=90)
    """The notice that a closure needs."""
