"""The model of a standardisation, and the periods of the 2014 one."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from analysis.settings import Settings

YEAR = "year"
NOMINAL = "nominal"
SINGLE_SERIES = "single_series"
INTERACTION = "area:quarter"
TERMS = (YEAR, "area", "quarter", INTERACTION, "license")


@dataclass(frozen=True)
class Columns:
    """What the columns of a frame of records are."""

    catch: str
    effort: str | None = None
    """Without one, each record is one unit of effort."""
    year: str = YEAR
    fisher: str | None = None
    """Errors are clustered by it, figures are counted by it, and none of its levels is stored."""
    area: str = "area"
    """The factor that `area_weights` weight."""
    factors: tuple[str, ...] = ()
    """Numeric columns that are codes."""


def _readable(formula: str) -> str:
    from analysis.cpue.formula import parse  # formulaic imports SciPy

    parse(formula)
    return " ".join(formula.split())


class CpueModel(Settings):
    """How records of catch and effort become an index of abundance."""

    default_candidates: ClassVar[tuple[str, ...]] = (YEAR,)

    terms: Annotated[str, AfterValidator(_readable)] | None = None
    """The model, such as `area + log(experience) + (1|fisher_id)`. The year is always in it, as a factor."""
    candidates: tuple[Annotated[str, AfterValidator(_readable)], ...] = ()
    """Several models in place of `terms`. AIC chooses among them, for each part on its own."""
    family: Literal["delta_lognormal", "lognormal"] = "delta_lognormal"
    """`delta_lognormal` models the chance of a catch as well as its size. `lognormal` refuses a catch of zero."""
    area_weights: dict[str, Annotated[float, Field(ge=0)]] = Field(default_factory=dict)
    """Each area's weight in the index, such as its habitat: `{ north = 120, south = 45 }`. Left out, equal."""
    separation: Literal["refuse", "allow"] = "refuse"
    """What to do where all records of a level caught something, or none did. `allow` takes the chance of a
    catch there as 1 or 0."""
    leave_out_years: tuple[int, ...] = ()
    """Years whose records are not used, such as one in which nothing was caught."""

    @property
    def formulas(self) -> tuple[str, ...]:
        return self.candidates or (self.default_candidates if self.terms is None else (self.terms,))

    @property
    def columns(self) -> list[str]:
        """The columns that the formulas name, apart from `year`."""
        from analysis.cpue.formula import columns_of

        return sorted({name for formula in self.formulas for name in columns_of(formula)} - {YEAR})

    @model_validator(mode="after")
    def _one_way_to_name_the_model(self) -> Self:
        if self.terms is not None and self.candidates:
            raise ValueError("both `terms` and `candidates` are set. Keep one")
        if self.area_weights and not any(self.area_weights.values()):
            raise ValueError("every one of `area_weights` is zero. Give at least one area a weight")
        return self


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
    """How trips become indices of abundance by the method of 2014."""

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
    clustered_errors: bool = False
    """Let the standard errors allow for a licence's trips being alike. The 2014 assessment did not."""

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
