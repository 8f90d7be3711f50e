"""The verdict on the territories' landings: species add up to components, and components to all."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality import cells
from reports.confidentiality.audit.parts import Part, grouped, is_confidential, secrets_among
from reports.confidentiality.audit.program import Figure, Name, Secret, System, total, withhold
from reports.confidentiality.dominance import dominated
from reports.confidentiality.release import TOP_SHARE, Release
from reports.confidentiality.rules import MARTS
from warehouse.database import has_table

SPECIES, COMPONENT, ALL = 1, 2, 3  # their worths


def verdict(con: DuckDBPyConnection, max_share: float) -> frozenset[Name]:
    """The landings to withhold wherever they stand, and, named `dominated`, the series' years of one fisher."""
    if not has_table(con, "marts", "creel_series"):
        return frozenset()
    true = {name: con.execute(f"from marts.{name}").df() for name in ("creel_series", "creel_species_catch")}
    release = Release(true.__getitem__, MARTS, [partial(dominated, max_share=max_share)])
    series, species = (
        rows.assign(
            suppressed=release.table(name)["suppressed"],
            excess=rows.reindex(columns=[TOP_SHARE])[TOP_SHARE].astype(float).fillna(0) - max_share,
        )
        for name, rows in true.items()
    )
    series["series"] = series["component"].mask(series["survey"] == "purchase", "purchase")
    series["secret"] = cells.too_few(series.assign(fisher_count=series["landings_fisher_count"]))
    series["secret"] |= series["excess"] > 0
    # An assessment shows the landings of all components together even where their CPUE is withheld.
    is_whole = series["component"] == "all"
    withheld = {
        *_names("landings", series[series["secret"] | (series["suppressed"] & ~is_whole)], "series"),
        *_names("species", species[species["suppressed"]], "species"),
    }
    surveyed = series[(series["survey"] == "creel") & series["landings_lb"].notna()]
    for territory, year in sorted({name[1:3] for name in withheld}):
        here = [
            rows[(rows["territory"] == territory) & (rows["year"] == int(year))]
            for rows in (surveyed, species)
        ]
        withheld |= withhold(_system(territory, year, *here), withheld)
    return frozenset({*withheld, *_names("dominated", series[series["excess"] > 0], "series")})


def _names(kind: str, rows: pd.DataFrame, column: str) -> Iterator[Name]:
    for territory, year, name in rows[["territory", "year", column]].itertuples(index=False):
        yield kind, territory, str(year), name


def _system(territory: str, year: str, series: pd.DataFrame, species: pd.DataFrame) -> System:
    system = System()
    parts = [
        _part(row) for row in species.itertuples() if row.component != "unclassified" and row.catch_lb > 0
    ]
    components = grouped(parts, lambda part: part.species_group)
    system.figures += [Figure(("species", territory, year, p.name), [total([p])], SPECIES) for p in parts]
    for siblings in components.values():
        system.secrets += secrets_among(siblings, [part for part in siblings if is_confidential([part])])
    for name, is_secret in zip(series["series"], series["secret"], strict=True):
        form = total(parts if name == "all" else components.get(name, []))
        system.figures.append(
            Figure(("landings", territory, year, name), [form], ALL if name == "all" else COMPONENT)
        )
        if is_secret:
            system.secrets.append(Secret(form))
    return system


def _part(row: Any) -> Part:
    return Part(
        row.catch_lb,
        row.year,
        "species",
        row.species,
        row.territory,
        row.component,
        row.fisher_count,
        row.excess,
    )
