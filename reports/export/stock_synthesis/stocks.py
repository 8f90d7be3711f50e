"""Gathers each species' catch and indices from an export's own tables, and so under its rules."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import pandas as pd

Read = Callable[[str], pd.DataFrame]
"""An exported table's rows, by name. Empty where the export lacks it."""

FISHING_YEARS = "Years are fishing years, July to June, named for their end."


@dataclass
class Stock:
    """Both frames have `fleet`, `year`, `value`, `unit` and `suppressed`. Indices have `cv` too."""

    source: str
    species: str
    synthetic: bool
    catch: pd.DataFrame = field(default_factory=pd.DataFrame)
    indices: pd.DataFrame = field(default_factory=pd.DataFrame)
    notes: list[str] = field(default_factory=list)


def stocks(read: Read, partial_years: set[int], whole_stocks: dict[str, str]) -> Iterator[Stock]:
    """`partial_years` are those of the trip reports. `whole_stocks` names what each assessment's catch is of."""
    for (zone, species), rows in _groups(read("marts.hawaii_catch"), "zone", "species"):
        rows = rows.rename(
            columns={"fishing_year": "year", "reported_lb": "reported", "unreported_lb": "unreported"}
        )
        notes = [FISHING_YEARS, *_partial(rows.loc[rows["year"].isin(partial_years), "year"])]
        yield Stock(
            f"marts.hawaii_{zone}",
            species,
            rows["synthetic"].any(),
            _fleets(rows.assign(unit="lb")),
            notes=notes,
        )
    for (territory, species), rows in _groups(read("marts.creel_species_catch"), "territory", "species"):
        catch = rows.assign(fleet="creel", value=rows["catch_lb"], unit="lb")
        notes = _partial(rows.loc[~rows["is_complete"], "year"])
        yield Stock(f"marts.creel_{territory}", species, rows["synthetic"].any(), catch, notes=notes)
    for (assessment,), whole in _groups(read("results.catch_used"), "assessment"):
        yield from _assessed(read, assessment, whole, whole_stocks[assessment])
    for (assessment, species), rows in _groups(read("results.survey_estimates"), "assessment", "species"):
        yield _surveyed(assessment, species, rows)


def _groups(rows: pd.DataFrame, *keys: str) -> list[tuple[tuple[str, ...], pd.DataFrame]]:
    return [(tuple(map(str, key)), group) for key, group in rows.groupby(list(keys))] if len(rows) else []


def _fleets(rows: pd.DataFrame) -> pd.DataFrame:
    """Unreported catch is a fleet of its own, so that it can be given its own error and selectivity."""
    names = ["reported", "unreported"] if rows["unreported"].sum() > 0 else ["reported"]
    return pd.concat([rows.assign(fleet=name, value=rows[name]) for name in names], ignore_index=True)


def _partial(years: pd.Series) -> list[str]:
    listed = ", ".join(map(str, years))
    return (
        [f"The records of these years are not whole, so their catch is too low: {listed}."] if listed else []
    )


def _assessed(read: Read, assessment: str, whole: pd.DataFrame, stock: str) -> Iterator[Stock]:
    def own(name: str, **equal_to: str) -> pd.DataFrame:
        rows = read(name)
        for column, value in {"assessment": assessment, **equal_to}.items():
            rows = rows[rows[column] == value] if len(rows) else rows
        return rows

    parts = _groups(own("results.catch_breakdown", breakdown="species"), "part")
    catches = {species.lower(): rows for (species,), rows in parts} | {stock: whole}
    # The indices that the model was given. One that names no species is of the whole stock.
    fitted, labelled = own("results.index_fits", scenario="base"), own("results.cpue_years")
    species_of = (
        dict(zip(labelled["series"], labelled["species"], strict=True)) if "species" in labelled else {}
    )
    if len(fitted):
        of = fitted["series"].map(species_of).astype(object).fillna(stock)
        fitted = fitted.assign(fleet=fitted["series"], value=fitted["observed"], species=of)
    indices = {species: rows for (species,), rows in _groups(fitted, "species")}
    for species in catches | indices:
        found = Stock(f"results.{assessment}", species, whole["synthetic"].any())
        found.notes.append(f"From run {whole['run_id'].iloc[0]}, in its years.")
        if species in catches:
            found.catch = _fleets(catches[species])
        if species in indices:
            found.indices = indices[species]
        yield found


def _surveyed(assessment: str, species: str, rows: pd.DataFrame) -> Stock:
    usable = rows["year"].notna() & rows["covers_frame"].astype("boolean").fillna(True)
    left_out, rows = ", ".join(rows.loc[~usable, "survey"]), rows[usable]
    # A fleet may have only one observation in a year.
    fleet = [
        "survey" if before == 0 else f"survey_{before + 1}" for before in rows.groupby("year").cumcount()
    ]
    notes = ["Years are calendar years."]
    if left_out:
        notes.append(f"Left out, since they name no year or miss part of the frame: {left_out}.")
    indices = rows.assign(fleet=fleet, value=rows["biomass_lb"], unit="lb")
    return Stock(f"results.{assessment}", species, rows["synthetic"].any(), indices=indices, notes=notes)
