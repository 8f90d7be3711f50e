"""The settings of the production model, of its sampler and of its projections."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, PositiveFloat, model_validator

from analysis.production.dynamics import DEPLETION_FLOOR
from analysis.production.priors import Prior
from analysis.settings import Settings

Groups = bool | tuple[tuple[str, ...], ...]
_FOX_PEAK = 0.36788


class Priors(Settings):
    """Weights are in the unit of the catch."""

    r: Prior
    """The intrinsic growth rate, per year."""
    k: Prior
    """The carrying capacity."""
    p1: Prior = Prior(family="lognormal", median=0.9, cv=0.25)
    """Biomass over K at the start of the first year."""
    shape: Prior | None = None
    """The shape M of a `pella` curve: 1 is Schaefer's, and more moves B_MSY above half of K."""
    m: Prior | None = None
    """JABBA's shape, M + 1, in place of `shape`. It may lie on both sides of 1, which is Fox's curve."""
    q: Prior = Prior(family="log_uniform")
    """Each index's catchability: index per unit of biomass."""
    sigma2: Prior = Prior(family="inverse_gamma", shape=4, scale=0.01)
    """The variance of the process error, on the log scale."""
    tau2: Prior = Prior(family="inverse_gamma", shape=2, scale=0.01)
    """Each index's estimated observation variance, on the log scale."""
    q_by_index: dict[str, Prior] = Field(default_factory=dict)
    """Priors that replace `q` for the named indices."""
    tau2_by_index: dict[str, Prior] = Field(default_factory=dict)
    """Priors that replace `tau2` for the named indices."""
    radius: Prior | None = None
    """The true sampling radius of a survey of absolute biomass, in the unit of `survey_radius`."""
    final_depletion: Prior | None = None
    """Outside knowledge of biomass over K in the last catch year, as a lognormal without bounds."""

    @model_validator(mode="after")
    def _priors_are_possible(self) -> Self:
        named = {name: prior for name, prior in self if isinstance(prior, Prior)}
        named |= {f"q_by_index.{name}": prior for name, prior in self.q_by_index.items()}
        named |= {f"tau2_by_index.{name}": prior for name, prior in self.tau2_by_index.items()}
        for name, prior in named.items():
            if prior.value == 0 and not name.startswith("tau2"):
                raise ValueError(f"`{name}` is fixed at 0; it must be above 0")
            if not prior.is_proper and not name.startswith("q"):
                raise ValueError(f"the log_uniform prior of `{name}` needs `lower` above 0 and `upper`")
            if prior.family == "beta" and name.startswith(("k", "q", "radius")):
                raise ValueError(f"`{name}` has a unit, so a beta prior does not suit it; use a lognormal")
        final = self.final_depletion
        if final and (final.family != "lognormal" or final.lower or final.upper):
            raise ValueError("`final_depletion` must be a lognormal prior without bounds")
        return self


class OutsideMsy(Settings):
    """An estimate of MSY from another source, taken as one lognormal observation."""

    value: float = Field(gt=0)
    """The estimate, in the unit of the catch."""
    log_sd: float = Field(1.0, gt=0)
    """The standard deviation of its logarithm."""


class SoftBounds(Settings):
    """JABBA's penalties, and its defaults. Beyond a bound, the log density loses 500 times the squared
    excess in logarithms."""

    b_over_k: tuple[PositiveFloat, PositiveFloat] = (0.02, 1.3)
    """The least and the greatest B/K, in every year of the data."""
    process_sd: PositiveFloat = 0.2
    """The greatest square root of `sigma2`."""
    observation_sd: PositiveFloat = 1.0
    """The greatest square root of each `tau2`."""

    @model_validator(mode="after")
    def _bounds_are_in_order(self) -> Self:
        if self.b_over_k[0] >= self.b_over_k[1]:
            raise ValueError("`b_over_k` takes the lower bound, then the higher")
        return self


class ModelSettings(Settings):
    """The form of the model and its priors."""

    priors: Priors
    """The prior of each parameter."""
    curve: Literal["schaefer", "fox", "pella"] = "schaefer"
    """The production curve. `pella` needs `priors.shape`, `priors.m` or `b_msy_over_k`."""
    b_msy_over_k: float | None = Field(None, ge=0.05, le=0.95)
    """Fixes the shape of a `pella` curve by the share of K at which production peaks."""
    r_form: Literal["brodziak", "jabba"] = "brodziak"
    """What r means in a `pella` curve. `brodziak`: production is r B (1 - (B/K)^M). `jabba`: that over M."""
    p1_process_error: bool = False
    """Whether the first year's B/K is lognormal about `priors.p1` with the process variance."""
    observation_variance: Literal["weighted", "additive", "constant"] = "weighted"
    """`weighted`: tau2 W^2, W being the year's CV over the lowest CV of its index. `additive` (JABBA's):
    CV^2 + `fixed_observation_sd`^2 + tau2. `constant`: tau2, whatever the standard errors."""
    fixed_observation_sd: float = Field(0.0, ge=0)
    """The fixed part of the `additive` observation error, on the log scale."""
    share_q: Groups = False
    """Indices that share a catchability: true for all, or groups such as `[["early", "late"]]`."""
    share_tau2: Groups = False
    """Indices that share an observation variance, given as for `share_q`."""
    unreported_error: float = Field(0.0, ge=0, le=1)
    """Unreported catch is uniform within this share of its estimate: 0.2 for 0.8 to 1.2 times."""
    catch_log_sd: float = Field(0.0, ge=0, le=1)
    """JABBA's catch error, in place of `unreported_error`: the catch removed is lognormal about the total
    given, with this log SD. Harvest rates use the catch as given, and projected catches are exact."""
    unreported_ratio: float | None = Field(None, ge=0)
    """Unreported over reported catch, for projections and `msy_reported`. Left out, that of the last five
    years of the data. Set it where the series is total catch and limits are wanted in reported catch."""
    overfished_below: float = Field(1.0, gt=0, le=1)
    """The stock is overfished when biomass is below this share of B_MSY."""
    overfishing_slope_below: float | None = Field(None, gt=0, le=1)
    """Below this share of B_MSY, the overfishing threshold falls from H_MSY in proportion to biomass. Left out,
    it is H_MSY at any biomass."""
    soft_bounds: SoftBounds | None = None
    """Penalties on extreme biomass and variances. An empty table gives JABBA's; left out, there are none."""
    depletion_floor: float = Field(DEPLETION_FLOOR, ge=1e-6, le=0.05)
    """The least B/K that a year can leave, before process error. JABBA's is 0.001."""
    outside_msy: OutsideMsy | None = None
    """An estimate of MSY from another source."""
    survey_radius: float | None = Field(None, gt=0)
    """The radius that a survey of absolute biomass assumed. The survey then measures biomass times
    (radius / `survey_radius`)^2, with `priors.radius`. Left out, the survey measures biomass itself."""

    @model_validator(mode="after")
    def _options_agree(self) -> Self:
        shapes = sum(given is not None for given in (self.priors.shape, self.priors.m, self.b_msy_over_k))
        if self.curve == "pella" and shapes != 1:
            raise ValueError(
                'curve = "pella" needs either `priors.shape`, `priors.m` or `b_msy_over_k`, and only one'
            )
        if self.curve != "pella" and shapes:
            raise ValueError(f'a {self.curve} curve has no shape to set; remove it, or set curve = "pella"')
        if self.b_msy_over_k and self.b_msy_over_k < _FOX_PEAK and self.r_form == "brodziak":
            raise ValueError('`b_msy_over_k` below 0.368 needs r_form = "jabba"')
        if self.priors.m and self.r_form == "brodziak":
            raise ValueError('`priors.m` can be below 1, which needs r_form = "jabba"')
        if self.catch_log_sd and self.unreported_error:
            raise ValueError("`catch_log_sd` and `unreported_error` are two forms of catch error; keep one")
        if self.fixed_observation_sd and self.observation_variance != "additive":
            raise ValueError('`fixed_observation_sd` needs observation_variance = "additive"')
        if (self.survey_radius is None) != (self.priors.radius is None):
            raise ValueError("`survey_radius` and `priors.radius` go together; give both or neither")
        return self

    def with_priors(self, **priors: Prior | float) -> ModelSettings:
        """These settings with some priors replaced, and checked again."""
        return ModelSettings(**dict(self) | {"priors": Priors(**dict(self.priors) | priors)})


class SamplerSettings(Settings):
    """How the posterior is sampled. No setting loosens the convergence gate."""

    chains: int = Field(4, ge=2, le=64)
    """The number of chains."""
    draws: int = Field(2500, ge=10, le=100_000)
    """The draws kept from each chain."""
    tune: int = Field(400, ge=10, le=100_000)
    """The warm-up draws of each chain."""
    target_accept: float = Field(0.98, ge=0.5, lt=1)
    """The acceptance rate that warm-up aims at. Higher is slower and diverges less."""
    learn_correlations: bool | None = None
    """Whether warm-up learns how the unknowns are correlated. It takes longer, and can give more effective draws.
    Left out, it does for models of middling size. A retry may turn it on."""
    retries: int = Field(2, ge=0, le=3)
    """How often a fit that misses the gate is tried again, each time with smaller steps and longer chains."""
    gradient: Literal["kernel", "pytensor"] = "kernel"
    """Where the model's log density and gradient come from: the hand-derived kernel, or PyMC's own compiler,
    which gives the same posterior but compiles for each fit."""


class ProjectionSettings(Settings):
    """Catches are reported catches, in the unit of the catch; unreported catch is added to them."""

    bridge_catches: dict[str, tuple[Annotated[float, Field(ge=0)], ...]] = Field(default_factory=dict)
    """By scenario, the catch of each year between the data and the first year of the limit, such as
    `{ base = [244000], high = [325000] }`. One scenario must be `base`."""
    years: int = Field(2, ge=1, le=100)
    """The years of constant catch. Each has its limits; those of `risks` are set by the first."""
    catch_max: float | None = Field(None, gt=0)
    """The largest catch of the grid, which starts at 0. Left out, it is chosen to cover the risks."""
    catch_step: float | None = Field(None, gt=0)
    """The step of the grid. Left out, a round number that gives 200 to 500 steps."""
    harvest_rates: tuple[Annotated[float, Field(ge=0, lt=1)], ...] = ()
    """Constant harvest rates (total catch over biomass) to project beside the constant catches."""
    risks: tuple[Annotated[float, Field(ge=0, lt=1)], ...] = Field(
        (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5), min_length=1
    )
    """The accepted probabilities of overfishing for which limits are given."""
    process_error: bool = True
    """Whether projected biomass has process error."""
    depletion_floor: float | None = Field(None, ge=1e-6, le=0.05)
    """The least B/K that a projected year can leave, before process error. Left out, it is the model's."""

    @property
    def scenarios(self) -> dict[str, tuple[float, ...]]:
        return self.bridge_catches or {"base": ()}

    @model_validator(mode="after")
    def _scenarios_and_grid_agree(self) -> Self:
        if self.bridge_catches and "base" not in self.bridge_catches:
            raise ValueError("`bridge_catches` needs a scenario named `base`, which gives the advice")
        if len({len(catches) for catches in self.bridge_catches.values()}) > 1:
            raise ValueError("every scenario of `bridge_catches` needs the same number of years")
        if self.catch_max and self.catch_step and self.catch_step > self.catch_max:
            raise ValueError("`catch_step` is larger than `catch_max`")
        for name in ("risks", "harvest_rates"):
            if len(set(getattr(self, name))) < len(getattr(self, name)):
                raise ValueError(f"`{name}` lists a value twice; remove one")
        return self
