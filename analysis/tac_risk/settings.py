"""The stock, the simulation and its sensitivities. All weights are in one unit."""

from __future__ import annotations

import math
from typing import Annotated, Literal, Self

from pydantic import Field, ValidationError, model_validator

from analysis.settings import Settings

BASE = "base"
MOST_TACS = 10_001
Risk = Annotated[float, Field(ge=0, lt=1)]
Parameter = Literal["biomass", "biomass_cv", "r", "r_cv", "last_catch", "share", "share_cv", "k", "k_cv"]


class Catch(Settings):
    """One past year's catch, as a total or as the part that the TAC covers."""

    year: int
    """The year of the catch."""
    total: float | None = Field(None, ge=0)
    """The catch of the whole stock."""
    covered: float | None = Field(None, ge=0)
    """The catch of the species that the TAC covers. It is divided by `share`."""

    @model_validator(mode="after")
    def _one_figure(self) -> Self:
        if (self.total is None) == (self.covered is None):
            raise ValueError(f"the catch of {self.year} needs either `total` or `covered`, and not both")
        return self

    def times(self, multiplier: float) -> Catch:
        name = "covered" if self.total is None else "total"
        return self.model_copy(update={name: getattr(self, name) * multiplier})


class Stock(Settings):
    """What is known of the stock. Each uncertain figure is normal, with the given mean and CV."""

    k: float = Field(gt=0)
    """Carrying capacity."""
    k_cv: float = Field(0, ge=0, le=0.25)
    """The CV of carrying capacity from year to year."""
    b_over_bmsy: float = Field(gt=0, le=4)
    """Biomass at the start of the first catch year, over B_MSY."""
    biomass_cv: float = Field(0.25, ge=0, le=2)
    """The CV of that biomass."""
    r: float = Field(gt=0, le=2)
    """The intrinsic rate of growth per year."""
    r_cv: float = Field(0.25, ge=0, le=2)
    """The CV of `r` from year to year."""
    share: float = Field(1, gt=0, le=1)
    """The share of the stock's catch that the TAC covers."""
    share_cv: float = Field(0, ge=0, le=0.2)
    """The CV of `share` from year to year."""
    f_target: float = Field(gt=0)
    """The fishing mortality per year above which there is overfishing."""
    minimum_biomass: float = Field(gt=0)
    """A path is feasible if biomass less catch is at least this in every past year."""
    catches: tuple[Catch, ...] = Field(min_length=1)
    """Every year from that of `b_over_bmsy`, in order. The TAC is for the year after the last."""

    @property
    def tac_year(self) -> int:
        return self.catches[-1].year + 1

    @property
    def f_msy(self) -> float:
        """The instantaneous rate, like F, that takes the share r/2 of the stock."""
        return -math.log1p(-self.r / 2) if self.r < 2 else math.inf

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for expected, catch in enumerate(self.catches, start=self.catches[0].year):
            if catch.year != expected:
                raise ValueError(
                    f"`catches` has {catch.year} where {expected} is due. Give each year once, in order"
                )
        if self.share * (1 + 3 * self.share_cv) > 1:
            raise ValueError(
                f"a share of {self.share:g} with a CV of {self.share_cv:g} would often exceed 1. Lower `share_cv`"
            )
        return self


class Grid(Settings):
    """The TACs to try."""

    start: float = Field(0, ge=0)
    """The smallest TAC."""
    stop: float = Field(gt=0)
    """The largest TAC."""
    step: float = Field(gt=0)
    """The gap between TACs, and so the precision of each limit."""

    @property
    def size(self) -> int:
        return int((self.stop - self.start) / self.step + 1e-9) + 1

    @model_validator(mode="after")
    def _of_usable_size(self) -> Self:
        if not 1 - 1e-9 <= (self.stop - self.start) / self.step < MOST_TACS:
            raise ValueError(
                f"from {self.start:g} to {self.stop:g} by {self.step:g} must give 2 to {MOST_TACS:,} TACs. "
                "Change `stop` or `step`"
            )
        return self


class Sensitivity(Settings):
    """The base case with one input multiplied."""

    name: str = Field(pattern=r"^[a-z][a-z0-9_]*$")
    """The `scenario` of its results."""
    parameter: Parameter
    """The input. `r` moves `f_target` in step with F_MSY; `k` leaves the first biomass as it is."""
    multiplier: float = Field(gt=0)
    """What the input is multiplied by."""
    k_cv: float | None = Field(None, ge=0)
    """A CV of carrying capacity for this case alone, set before anything is multiplied."""

    def applied_to(self, stock: Stock) -> Stock:
        values = dict(stock) | ({} if self.k_cv is None else {"k_cv": self.k_cv})
        if self.parameter == "last_catch":
            values["catches"] = (*stock.catches[:-1], stock.catches[-1].times(self.multiplier))
        else:
            values["b_over_bmsy" if self.parameter == "biomass" else self.parameter] *= self.multiplier
        if self.parameter == "r":
            values["f_target"] *= Stock(**values).f_msy / stock.f_msy
        if self.parameter == "k":
            values["b_over_bmsy"] /= self.multiplier
        return Stock(**values)


class TacRisk(Settings):
    unit: str = "lb"
    """The unit of every weight in the file."""
    stock: Stock
    """The stock and its past catches."""
    grid: Grid
    """The TACs to try."""
    paths: int = Field(20_000, ge=1_000, le=1_000_000)
    """How many histories to simulate."""
    risks: tuple[Risk, ...] = Field(tuple(step / 20 for step in range(1, 20)), min_length=1)
    """The risks of overfishing to find a TAC for."""
    low_risk: Risk = 0.25
    """The risk whose TAC is headlined, and whose change gives each sensitivity's elasticity."""
    sensitivities: tuple[Sensitivity, ...] = ()
    """Cases to set beside the base case."""

    @model_validator(mode="after")
    def _sensitivities_are_possible(self) -> Self:
        names = [BASE]
        for case in self.sensitivities:
            if case.name in names:
                raise ValueError(f"the sensitivity name '{case.name}' is already taken. Rename it")
            names.append(case.name)
            try:
                varied = case.applied_to(self.stock)
            except ValidationError as error:
                problem = error.errors()[0]
                reason = ": ".join([*map(str, problem["loc"]), problem["msg"].removeprefix("Value error, ")])
                raise ValueError(f"the sensitivity '{case.name}' is impossible ({reason})") from None
            if case.multiplier == 1 or varied == self.stock:
                raise ValueError(f"the sensitivity '{case.name}' changes nothing. Remove it")
        return self
