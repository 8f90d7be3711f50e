"""The settings of the further fits that a full assessment makes."""

from typing import Annotated

from pydantic import Field, field_validator

from analysis.settings import Settings


class DiagnosticSettings(Settings):
    """What `assess --full` refits. An empty list, or 0 peels, turns that part off."""

    peels: int = Field(5, ge=0, le=30)
    """How many final years are removed, one more each time, for Mohn's rho and the hindcasts."""
    prior_factors: tuple[Annotated[float, Field(gt=0)], ...] = (0.75, 1.25)
    """Factors on the prior means of r, K, P1 and the shape, each moved alone."""
    unreported_factors: tuple[Annotated[float, Field(ge=0)], ...] = (0.0, 0.5, 1.5)
    """Factors on the unreported (non-commercial) catch, where there is any. Where the catch is a total, they apply
    to the part of it that `model.unreported_ratio` gives."""
    fishing_power: tuple[Annotated[float, Field(gt=-1)], ...] = (0.1, 0.7)
    """Steady rises in catchability from the first to the last year with an index: 0.1 for 10%."""
    q_forms: bool = True
    """Whether the prior of q is refitted as flat in q, and as flat in its logarithm."""
    influential_values: int = Field(3, ge=0, le=100)
    """How many index values are left out, one at a time. All are screened, and those that seem to move the
    catch limit most are taken."""

    @field_validator("prior_factors", "unreported_factors", "fishing_power")
    @classmethod
    def _no_repeats(cls, values: tuple[float, ...]) -> tuple[float, ...]:
        if len(set(values)) < len(values):
            raise ValueError("a value is listed twice; remove one")
        return values
