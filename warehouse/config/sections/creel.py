"""How creel surveys are expanded and screened."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from warehouse.config.section import Section


class ReferencePorts(Section):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    first_year: int
    """The first year of these reference ports. They hold until the next entry's first year."""
    ports: Annotated[tuple[str, ...], Field(min_length=1)]
    """The sampled ports whose trips stand for those of the unsampled ports."""


class Territory(Section):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    bottomfishing_method: int = 2
    """The METHOD_FK of bottomfishing."""
    neighbouring_ports: tuple[tuple[str, ...], ...] = ()
    """Sets of ports that lend each other interviews where a domain has too few."""
    reference_ports: tuple[ReferencePorts, ...] = ()
    """The ports that stand for the unsampled ones, from each first_year on. With none, no catch is added."""
    reference_years: tuple[int, ...] = ()
    """The years whose identified catch sets the species shares of groups. With none, every year counts."""

    @model_validator(mode="after")
    def _first_years_differ(self) -> Self:
        years = [entry.first_year for entry in self.reference_ports]
        if len(set(years)) < len(years):
            raise ValueError("two entries of reference_ports have the same first_year. Keep one")
        return self


class Guam(Territory):
    neighbouring_ports: tuple[tuple[str, ...], ...] = (("1", "2"),)
    """Sets of ports that lend each other interviews where a domain has too few. 1 is Agana and 2 is Agat."""
    reference_ports: tuple[ReferencePorts, ...] = (
        ReferencePorts(first_year=1900, ports=("1",)),
        ReferencePorts(first_year=1989, ports=("1", "3")),
        ReferencePorts(first_year=1995, ports=("2", "3")),
    )
    """The ports that stand for the unsampled ones, from each first_year on. With none, no catch is added."""


class AmericanSamoa(Territory):
    bottomfishing_method: int = 4
    """The METHOD_FK of bottomfishing."""


class Settings(Section):
    """Creel surveys of Guam, American Samoa and CNMI, and CNMI's purchase records."""

    read_by_dbt: ClassVar[bool] = True

    min_interviews: int = Field(default=3, ge=2)
    """A domain with fewer interviews borrows from the other day type, neighbouring ports, then earlier years."""
    min_bmus_share: float = Field(default=0.5, gt=0, le=1)
    """A bottomfishing trip counts toward a component's CPUE when the component is this share of its weight."""
    cpue_estimator: Literal["ratio_of_sums", "mean_of_ratios"] = "ratio_of_sums"
    """A year's CPUE: total weight over total effort, or the mean of each trip's own CPUE."""
    max_hours_fished: float = Field(default=240.0, gt=0)
    """An interview with more hours is taken for a mistake, and left out of CPUE."""
    weight_tolerance: float = Field(default=0.05, ge=0, le=1)
    """An interview is left out of CPUE when its catch rows miss its total by more than this share, and 0.5 lb."""
    max_unclassified_share: float = Field(default=0.05, ge=0, le=1)
    """A year is incomplete when more of its bottomfishing catch than this cannot be given a species."""
    unsampled_charters: bool = False
    """Whether charter trips are added for unsampled ports. NOAA's expansion adds none."""
    excluded_purchase_species: tuple[str, ...] = ()
    """Species in the purchase records that are not bottomfish, as the records spell them."""
    guam: Guam = Guam()
    """Guam's survey."""
    american_samoa: AmericanSamoa = AmericanSamoa()
    """American Samoa's survey."""
    cnmi: Territory = Territory()
    """CNMI's survey."""
