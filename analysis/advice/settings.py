"""The `[advice]` table."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from analysis.errors import DataError
from analysis.production.settings import ProjectionSettings
from analysis.settings import Settings

OFL_RISK = 0.5
REBUILDING_YEARS = 100
"""How far ahead a year of rebuilding is looked for."""


def _acceptable(risk: float) -> float:
    if not 0 < risk <= OFL_RISK:
        raise ValueError(f"the risk is {risk:g}. Give a share above 0 and at most 0.5, such as 0.39 for 39%")
    return risk


def _in_range(score: float) -> float:
    if not 0 <= score <= 10:
        raise ValueError(f"the score is {score:g}. Give one from 0 to 10")
    return score


Risk = Annotated[float, AfterValidator(_acceptable)]
Score = Annotated[float, AfterValidator(_in_range)]


def less_points(risk: float, points: float) -> float:
    return round(risk - points / 100, 12)


class Scores(Settings):
    """A panel's four scores, each from 0 to 10. P* is 50% less their sum, in points."""

    information: Score
    """For what the assessment's information lacks."""
    uncertainty: Score
    """For how its uncertainty is characterised."""
    status: Score
    """For the status of the stock."""
    productivity: Score
    """For the stock's productivity and its susceptibility to fishing."""


class Reduction(Settings):
    """How a measure follows from the one above it: give one key. A bare number is `catch`."""

    catch: float | None = Field(None, ge=0)
    """The reported catch itself, in the unit of the catch."""
    risk: Risk | None = None
    """The risk of overfishing to accept, such as 0.34."""
    less_catch: float | None = Field(None, ge=0)
    """This much less catch."""
    less_percent: float | None = Field(None, ge=0, le=100)
    """This many percent less catch: 6 for 6%."""
    less_points: float | None = Field(None, ge=0, lt=50)
    """This many points less risk: 5 takes 39% to 34%."""

    @model_validator(mode="before")
    @classmethod
    def _number_is_a_catch(cls, given: Any) -> Any:
        return {"catch": given} if isinstance(given, int | float) and not isinstance(given, bool) else given

    @model_validator(mode="after")
    def _one_key(self) -> Self:
        if len(self.model_dump(exclude_none=True)) != 1:
            raise ValueError("give one of `catch`, `risk`, `less_catch`, `less_percent` and `less_points`")
        return self

    def risk_from(self, above: float | None) -> float | None:
        """The risk that it accepts, where that is known."""
        return (
            self.risk if self.less_points is None or above is None else less_points(above, self.less_points)
        )


class AdviceSettings(Settings):
    """What a council and its panels decide. Without `p_star` or `scores`, only the OFL is given."""

    first_year: int | None = None
    """The first year of the period. Left out, it is the first after the bridge years."""
    last_year: int | None = None
    """The last year of the period. Left out, it is the last that is projected."""
    p_star: Risk | None = None
    """The risk of overfishing that sets the ABC, at most 0.5."""
    scores: Scores | None = None
    """The scores that give P*, in place of `p_star`."""
    acl: Reduction | None = None
    """The ACL, from the ABC. Left out, it equals the ABC."""
    act: Reduction | None = None
    """The ACT, from the ACL. Left out, there is none."""
    generation_time: float | None = Field(None, gt=0, le=100)
    """The stock's mean generation time in years, for one of the rules for T_max."""
    rebuild_by: int | None = None
    """A target year, for which the largest catch that rebuilds the stock is given, overfished or not."""
    under_rebuilding_plan: bool = False
    """Whether to give the rebuilding tables even when the stock is no longer overfished."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.first_year is not None and self.last_year is not None and self.first_year > self.last_year:
            raise ValueError(f"first_year {self.first_year} is after last_year {self.last_year}. Swap them")
        if self.p_star and self.scores:
            raise ValueError("`p_star` and `scores` both set P*. Remove one")
        if (self.acl or self.act) and self.abc_risk is None:
            raise ValueError(
                "an ACL or an ACT follows from the ABC, which needs `p_star` or `scores`. Add one"
            )
        return self

    @model_validator(mode="after")
    def _each_is_within_the_one_above(self) -> Self:
        """As far as can be known without a fit."""
        above, most = "ABC", self.abc_risk
        for name, reduction in (("ACL", self.acl), ("ACT", self.act)):
            risk = reduction.risk_from(most) if reduction else None
            if risk is not None and most is not None:
                if risk > most:
                    raise ValueError(
                        f"the {name} would be above the {above}: it accepts a risk of {risk * 100:g}%, and "
                        f"the {above} at most {most * 100:g}%. Lower `{name.lower()}`"
                    )
                if risk <= 0:
                    raise ValueError(
                        f"`{name.lower()}` leaves no risk of the {above}'s {most * 100:g}%. Take less"
                    )
                most = risk
            above = name
        acl, act = (reduction.catch if reduction else None for reduction in (self.acl, self.act))
        if acl is not None and act is not None and act > acl:
            raise ValueError(f"the ACT of {act:,.12g} is above the ACL of {acl:,.12g}. Lower `act`")
        return self

    @property
    def abc_risk(self) -> float | None:
        """P*."""
        return less_points(OFL_RISK, sum(dict(self.scores).values())) if self.scores else self.p_star

    def period(self, projection: ProjectionSettings, last_catch_year: int) -> range:
        """The years that the measures hold for. Raises `DataError` where a year is not projected."""
        start = int(last_catch_year) + 1 + len(projection.scenarios["base"])
        end = start + projection.years - 1
        for key, year in (("first_year", self.first_year), ("last_year", self.last_year)):
            if year is not None and year < start:
                raise DataError(
                    f"`advice.{key}` is {year}, but the projection of limits starts in {start}, after the catch "
                    f"(to {last_catch_year}) and any `projection.bridge_catches`. Move the period."
                )
            if year is not None and year > end:
                raise DataError(
                    f"`advice.{key}` is {year}, beyond the projection, which covers {start}-{end}. "
                    f"Move the period, or raise `projection.years` to {year - start + 1}."
                )
        if self.rebuild_by is not None and not start < self.rebuild_by <= start + REBUILDING_YEARS:
            raise DataError(
                f"`advice.rebuild_by` is {self.rebuild_by}, but the projected catch starts in {start}. "
                f"Give a year from {start + 1} to {start + REBUILDING_YEARS}."
            )
        return range(self.first_year or start, (self.last_year or end) + 1)
