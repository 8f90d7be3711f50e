"""Priors as validated data. Every parameter of the model is positive, and so is every prior."""

from __future__ import annotations

import math
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from analysis.settings import Settings

Family = Literal["lognormal", "normal", "beta", "gamma", "inverse_gamma", "uniform", "log_uniform", "fixed"]

# Each inner tuple lists keys of which exactly one is needed.
_NEEDS: dict[Family, tuple[tuple[str, ...], ...]] = {
    "lognormal": (("mean", "median"), ("cv", "log_sd")),
    "normal": (("mean",), ("sd",)),
    "beta": (("alpha",), ("beta",)),
    "gamma": (("shape",), ("rate",)),
    "inverse_gamma": (("shape",), ("scale",)),
    "uniform": (("lower",), ("upper",)),
    "log_uniform": (),
    "fixed": (("value",),),
}


class Prior(Settings):
    """A prior, such as `{ family = "lognormal", mean = 0.1, cv = 0.25 }`. A bare number fixes the value."""

    family: Family
    """`lognormal` (mean or median; cv or log_sd), `normal` (mean, sd; cut off at zero), `beta` (alpha, beta),
    `gamma` (shape, rate), `inverse_gamma` (shape, scale), `uniform` (lower, upper), `log_uniform` (flat in
    the logarithm) or `fixed` (value). A gamma prior on 1/x is `inverse_gamma` with its rate as `scale`."""
    mean: float | None = Field(None, gt=0)
    """The arithmetic mean of a lognormal, or the centre of a normal."""
    median: float | None = Field(None, gt=0)
    """The median of a lognormal. JABBA's prior "means" are medians."""
    cv: float | None = Field(None, gt=0)
    """The coefficient of variation of a lognormal, as a share: 0.25 for 25%."""
    log_sd: float | None = Field(None, gt=0)
    """The standard deviation of the logarithm of a lognormal."""
    sd: float | None = Field(None, gt=0)
    """The standard deviation of a normal."""
    alpha: float | None = Field(None, gt=0)
    """The first shape of a beta."""
    beta: float | None = Field(None, gt=0)
    """The second shape of a beta."""
    shape: float | None = Field(None, gt=0)
    """The shape of a gamma or an inverse-gamma."""
    rate: float | None = Field(None, gt=0)
    """The rate of a gamma."""
    scale: float | None = Field(None, gt=0)
    """The scale of an inverse-gamma."""
    value: float | None = Field(None, ge=0)
    """The value of a fixed parameter."""
    lower: float | None = Field(None, ge=0)
    """The least value. Any family but `fixed` can be cut off."""
    upper: float | None = Field(None, gt=0)
    """The greatest value."""

    @model_validator(mode="before")
    @classmethod
    def _number_is_fixed(cls, given: Any) -> Any:
        is_number = isinstance(given, int | float) and not isinstance(given, bool)
        return {"family": "fixed", "value": given} if is_number else given

    @model_validator(mode="after")
    def _keys_suit_the_family(self) -> Self:
        given = set(self.model_dump(exclude_none=True)) - {"family"}
        needs = _NEEDS[self.family]
        wanted = " and ".join(" or ".join(f"`{key}`" for key in keys) for keys in needs) or "only bounds"
        allowed = {key for keys in needs for key in keys} | (set() if self.is_fixed else {"lower", "upper"})
        if given - allowed or any(len(given & set(keys)) != 1 for keys in needs):
            found = ", ".join(f"`{key}`" for key in sorted(given)) or "nothing"
            raise ValueError(f"a {self.family} prior takes {wanted}; found {found}")
        lower, upper = self.bounds
        if lower >= upper:
            raise ValueError(f"`lower` ({lower:g}) must be below the upper bound ({upper:g})")
        centre = self.mean or self.median
        if centre is not None and not lower <= centre <= upper:
            raise ValueError(
                f"the prior's centre, {centre:g}, lies outside its bounds, {lower:g} to {upper:g}"
            )
        return self

    @property
    def is_fixed(self) -> bool:
        return self.family == "fixed"

    @property
    def bounds(self) -> tuple[float, float]:
        return self.lower or 0.0, min(self.upper or math.inf, 1.0 if self.family == "beta" else math.inf)

    @property
    def is_proper(self) -> bool:
        """False for a `log_uniform` prior that lacks a bound, from which nothing can be drawn."""
        return self.family != "log_uniform" or bool(self.lower and self.upper)

    @property
    def parameters(self) -> tuple[float, float]:
        """The family's two usual parameters; for a lognormal, the mean and SD of the logarithm."""
        if self.family == "lognormal":
            log_sd = self.log_sd or math.sqrt(math.log1p((self.cv or 0) ** 2))
            return math.log(self.median or (self.mean or 0) / math.exp(log_sd**2 / 2)), log_sd
        first, second, *_ = [getattr(self, key) for (key,) in _NEEDS[self.family]] + [0.0, 0.0]
        return first, second

    def scaled(self, factor: float) -> Prior:
        """The prior of `factor` times the parameter. A beta moves its mean and keeps alpha + beta."""
        keys = self.model_dump(exclude_none=True)
        if self.family == "beta":
            alpha, beta = self.parameters
            return Prior(**keys | {"alpha": alpha * factor, "beta": alpha + beta - alpha * factor})
        for key in keys.keys() & {"mean", "median", "sd", "scale", "value", "lower", "upper"}:
            keys[key] *= factor
        if self.rate:
            keys["rate"] /= factor
        return Prior(**keys)

    def __str__(self) -> str:
        keys = self.model_dump(exclude_none=True, exclude={"family"})
        if self.is_fixed:
            return f"fixed at {self.value:,.10g}"
        listed = ", ".join(f"{key.replace('_', ' ')} {value:,.10g}" for key, value in keys.items())
        return self.family.replace("_", "-") + (f" ({listed})" if listed else "")
