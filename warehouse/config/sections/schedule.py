"""The [schedule] section."""

from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import Field, field_validator

from warehouse.config.section import Section


class Settings(Section):
    """What `bottomfish serve` does unattended."""

    cron: str = Field(default="0 2 1 10 *", pattern=r"^\S+( +\S+){4}$")
    """When to reassess: minute, hour, day, month and weekday. The default is 02:00 each 1 October."""
    timezone: str = "Pacific/Honolulu"
    """The time zone of `cron`."""
    full: bool = True
    """Whether the scheduled reassessment adds sensitivities, retrospectives and hindcasts."""
    inbox_poll_seconds: int = Field(default=15, ge=1)
    """How often to look in inbox/. A file is loaded once it has stayed the same between two looks."""
    assess_after_load: bool = True
    """Whether a load from inbox/ is followed by the assessments that it made stale."""

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError) as error:
            raise ValueError('not a time zone; use a name such as "Pacific/Guam"') from error
        return name
