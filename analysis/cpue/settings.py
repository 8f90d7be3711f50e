"""The periods and candidate models of a standardisation."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from analysis.settings import Settings

INTERACTION = "area:quarter"
TERMS = ("year", "area", "quarter", INTERACTION, "license")
NOMINAL = "nominal"
SINGLE_SERIES = "single_series"


def terms_of(formula: str) -> tuple[str, ...]:
    return tuple(term.replace(" ", "") for term in formula.split("+"))


def _checked(formula: str) -> str:
    terms = terms_of(formula)
    for term in terms:
        if term not in TERMS:
            raise ValueError(f"'{formula}' has the term '{term}'. Join any of {', '.join(TERMS)} with +")
    if len(set(terms)) < len(terms):
        raise ValueError(f"'{formula}' repeats a term. Name each once")
    if terms[0] != "year":
        raise ValueError(f"'{formula}' does not begin with year. The year effect is the index: put it first")
    if INTERACTION in terms and not {"area", "quarter"} <= set(terms[: terms.index(INTERACTION)]):
        raise ValueError(
            f"'{formula}' has {INTERACTION} without its main effects. Put area and quarter before it"
        )
    return " + ".join(terms)


Formula = Annotated[str, AfterValidator(_checked)]

MAIN_EFFECTS = "year + area + quarter"
WITH_INTERACTION = f"{MAIN_EFFECTS} + {INTERACTION}"


class Period(Settings):
    """A run of years that is standardised on its own, and becomes an index with its own catchability."""

    name: str = Field(pattern=r"^[a-z][a-z0-9_]*$")
    """The name of the index."""
    first_year: int | None = None
    """The first fishing year. Left out, the period begins with the data."""
    last_year: int | None = None
    """The last fishing year. Left out, the period ends with the data."""
    candidates: tuple[Formula, ...] = Field((MAIN_EFFECTS, WITH_INTERACTION), min_length=1)
    """The models that AIC chooses among: year, then any of area, quarter, area:quarter and license."""

    @property
    def span(self) -> tuple[float, float]:
        return (
            float("-inf") if self.first_year is None else self.first_year,
            float("inf") if self.last_year is None else self.last_year,
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.name in (NOMINAL, SINGLE_SERIES):
            raise ValueError(f"the name '{self.name}' is taken by a comparison index. Choose another")
        if self.span[0] > self.span[1]:
            raise ValueError(f"first_year {self.first_year} is after last_year {self.last_year}. Swap them")
        if len({frozenset(terms_of(formula)) for formula in self.candidates}) < len(self.candidates):
            raise ValueError("two candidates have the same terms. Remove one")
        return self


class Standardisation(Settings):
    """How trips become indices of abundance."""

    periods: tuple[Period, ...] = Field(
        (
            Period(name="early", last_year=1993),
            Period(
                name="late",
                first_year=1994,
                candidates=(
                    MAIN_EFFECTS,
                    WITH_INTERACTION,
                    f"{MAIN_EFFECTS} + license",
                    f"{WITH_INTERACTION} + license",
                ),
            ),
        ),
        min_length=1,
    )
    """One index for each. The default divides at 1994, when a licence began to stay with its holder."""
    single_series: Formula = WITH_INTERACTION
    """The model of the comparison index that spans every year."""
    delta_lognormal: bool = False
    """Keep the trips that caught little or no Deep 7, and model the chance of a catch as well as its size."""

    @model_validator(mode="after")
    def _periods_are_distinct(self) -> Self:
        if len({period.name for period in self.periods}) < len(self.periods):
            raise ValueError("two periods have the same name. Rename one")
        for earlier, later in pairwise(sorted(self.periods, key=lambda period: period.span)):
            if later.span[0] <= earlier.span[1]:
                raise ValueError(
                    f"the periods '{earlier.name}' and '{later.name}' overlap, so trips would count twice. "
                    "End one before the other begins"
                )
        return self
