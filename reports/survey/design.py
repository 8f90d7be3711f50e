"""The strata, the next survey's allocation, and what was left out."""

from __future__ import annotations

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Paragraph, Section, Table
from reports.frame.run import Run

RULES = {
    "borrowed_variance": "One PSU: variance borrowed",
    "mean_of_other_strata": "No PSU: mean of the rest",
}


def strata(run: Run, survey: str) -> Section:
    rows = run.table("survey_strata", survey=survey)
    names = sorted(rows["species"].unique(), key=lambda name: name != "total")
    tables = [
        _strata_table(
            rows[rows["species"] == name], f"{name.capitalize()} by stratum in {survey}.", position > 0
        )
        for position, name in enumerate(names)
    ]
    text = (
        "A camera unit is the circle that one drop samples; fishing samples are converted to it. The mean over "
        "the frame weights each stratum by its share of the cells."
    )
    return Section("Strata", [Paragraph(text), *tables])


def _strata_table(rows: pd.DataFrame, caption: str, folded: bool) -> Table:
    frame = pd.DataFrame(
        {
            "Stratum": rows["stratum"],
            "Cells": rows["cell_count"],
            "Share of frame": rows["cell_count"] / rows["cell_count"].sum(),
            "PSUs": rows["psu_count"],
            "Pounds per unit": rows["biomass_lb_per_unit"],
            "SE": rows["biomass_se_lb_per_unit"],
        }
    )
    if rows["rule"].notna().any():
        frame["Rule"] = rows["rule"].map(RULES).fillna("")
    return Table(caption, frame, {"Share of frame": lambda share: formats.percent(share, 1)}, folded=folded)


def next_survey(run: Run) -> list[Section]:
    rows = run.table("survey_allocation")
    if rows.empty:
        return []
    survey, species = rows["survey"].iloc[0], rows["species"].iloc[0]
    text = (
        f"Neyman allocation gives more PSUs to strata that are large and patchy. It uses the spread of "
        f"{species} biomass in {survey}, and keeps at least two in each stratum. One survey measures that "
        "spread roughly: a stratum where it found nothing gets the minimum, so the expected CV is a best case."
    )
    allocation = pd.DataFrame(
        {
            "Stratum": rows["stratum"],
            "Cells": rows["cell_count"],
            "SD (lb per unit)": rows["sd_lb_per_unit"],
            "PSUs last time": rows["last_psu_count"],
            "PSUs next time": rows["psu_count"],
        }
    )
    sizes = run.table("survey_sample_sizes").pivot(index="species", columns="target_cv", values="psu_count")
    sizes = sizes.rename(index=str.capitalize, columns=lambda cv: f"CV {cv * 100:g}%")
    blocks = (
        Paragraph(text),
        Table(f"Allocation of {rows['psu_count'].sum():,} PSUs.", allocation),
        Table(
            "PSUs needed for a target CV.",
            sizes.rename_axis("Species").reset_index(),
            note="Each row assumes an allocation made for that row alone.",
        ),
    )
    return [Section("The next survey", blocks)]


def left_out(run: Run) -> list[Section]:
    rows = run.table("survey_audit")
    if rows.empty:
        return []
    headings = {"survey": "Survey", "finding": "Found", "row_count": "Count", "handling": "Rule"}
    rows = rows.assign(finding=rows["finding"].str[0].str.upper() + rows["finding"].str[1:])
    overall = rows.groupby(["finding", "handling"], as_index=False)["row_count"].sum()
    blocks = (
        Table(
            "All surveys together.",
            overall[["finding", "row_count", "handling"]].rename(columns=headings),
            note="The table marts.bfish_audit gives the file and line of each.",
        ),
        Table("By survey.", rows[["survey", "finding", "row_count"]].rename(columns=headings), folded=True),
    )
    return [Section("What was left out or doubted", blocks)]
