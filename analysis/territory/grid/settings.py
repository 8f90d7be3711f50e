"""The grid of priors."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from analysis.production.priors import Prior
from analysis.production.settings import ModelSettings
from analysis.settings import Settings

Pair = tuple[Annotated[float, Field(gt=0)], Annotated[float, Field(gt=0, le=2)]]
"""The centres of the priors of K and of P1."""


def pair_text(pair: Pair) -> str:
    """As the settings file has it."""
    return f"[{pair[0]:.12g}, {pair[1]:g}]"


def _distinct(pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
    for position, pair in enumerate(pairs):
        if pair in pairs[:position]:
            raise ValueError(f"{list(pair)} is listed twice, which would double its weight. Remove one")
    return pairs


Pairs = Annotated[tuple[Pair, ...], AfterValidator(_distinct)]


class GridSettings(Settings):
    """The models to fit and rank."""

    pairs: Pairs = Field(min_length=1)
    """A `[K, P1]` pair for each model: the centres that it gives `model.priors.k` and `model.priors.p1`."""
    base: Pair | None = None
    """The pair whose model gives the advice. Left out, the advice is the weighted average of all the models."""
    credible_delta: float = Field(default=2.0, gt=0)
    """A model is credible when its AIC is less than this above the best."""

    @model_validator(mode="after")
    def _base_is_in_the_grid(self) -> Self:
        if self.base and self.base not in self.pairs:
            raise ValueError(f"`base` is {list(self.base)}, which is not among `pairs`. Add it there")
        return self

    @property
    def advising(self) -> Pair | None:
        """The one model that gives the advice, unless the average does."""
        return self.pairs[0] if len(self.pairs) == 1 else self.base


def model_at(model: ModelSettings, pair: Pair) -> ModelSettings:
    k, p1 = pair
    return model.with_priors(k=_centred(model.priors.k, k), p1=_centred(model.priors.p1, p1))


def _centred(prior: Prior, centre: float) -> Prior:
    """The prior with its centre moved and its SD or CV kept."""
    keys = prior.model_dump(exclude_none=True)
    moved = dict.fromkeys(keys.keys() & {"mean", "median", "value"}, centre)
    if not moved:
        raise ValueError(f"a {prior.family} prior has no centre to move. Use a normal or a lognormal")
    return Prior(**keys | moved)
