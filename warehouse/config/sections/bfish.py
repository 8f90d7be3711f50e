"""[bfish]: how survey samples become densities."""

from typing import Literal

from pydantic import Field

from warehouse.config.section import Section


class Settings(Section):
    """How samples of the BFISH survey become densities."""

    read_by_dbt = True

    design: Literal[2016, 2020] = 2020
    """2020 uses the cells in the domain, and puts a sample in a stratum by its observed depth. 2016 uses the
    nine strata of Ault et al. (2018), and gives a sample the stratum of its cell."""

    min_length_cm: float | None = Field(default=None, ge=0, le=100)
    """The shortest fish that counts toward biomass. Left out, it is 29 in the 2020 design and 37 in 2016's."""

    pool_by_year: bool = False
    """Whether surveys of one calendar year count as one, as spring and fall 2016 do in Ault et al. (2018)."""
