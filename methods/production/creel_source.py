"""What a catch and an index from a creel survey share: the territory, and which of its fish."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, Self

from pydantic import model_validator

from analysis.errors import DataError
from methods.method import NoData
from methods.production.source import Source

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


class CreelSource(Source):
    territory: Literal["guam", "american_samoa", "cnmi"]
    """Whose creel survey to read."""
    component: Literal["all", "deep", "shallow"] = "all"
    """All the bottomfish management unit species (BMUS), or the deep or shallow ones."""
    species: tuple[str, ...] = ()
    """Scientific names, in place of a component. A species has its share of the groups that hold it."""
    accept_years: tuple[int, ...] = ()
    """Years to take as whole although the survey's records of them have a gap."""

    @model_validator(mode="after")
    def _one_choice_of_fish(self) -> Self:
        if self.species and self.component != "all":
            raise ValueError("both `species` and `component` choose the fish. Remove one")
        return self

    def marts(self) -> Sequence[str]:
        names = ("series", "files", "species_catch", "cpue_interviews", "interview_catch")
        return [f"creel_{name}" for name in names]

    def loaded(self, con: DuckDBPyConnection) -> tuple[bool, list[str]]:
        """Whether the survey is synthetic, and the checksums of its files. Or `NoData`."""
        of_survey = "where territory = ? and survey = 'creel'"
        if not con.execute(f"from marts.creel_series {of_survey}", [self.territory]).fetchall():
            raise NoData(
                f"no creel interviews of {self.territory} are loaded; load its survey with "
                f"`bottomfish ingest FILE... --territory {self.territory}`"
            )
        files = con.execute(f"from marts.creel_files {of_survey}", [self.territory]).df()
        return bool(files["synthetic"].any()), sorted(set(files["file_checksum"]))

    def scientific_names(self, con: DuckDBPyConnection) -> list[str]:
        """`species`, as the marts spell them."""
        if not self.species:
            return []
        caught = con.execute(
            "select species from marts.creel_species_catch where territory = $1 "
            "union select species from marts.creel_interview_catch where territory = $1 order by 1",
            [self.territory],
        ).fetchall()
        known = {name.lower(): name for (name,) in caught}
        if unknown := [name for name in self.species if name.lower() not in known]:
            raise DataError(
                f"The survey of {self.territory} has no catch of `{unknown[0]}`. Correct `species`; those caught are "
                f"{', '.join(known.values())}."
            )
        return [known[name.lower()] for name in self.species]
