"""Length frequencies, and the fit of weight to length."""

from __future__ import annotations

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Note, Section, Table
from reports.frame.run import Run
from reports.survey.latest import species_by_biomass

CLASS_CM = 2


def frequencies(run: Run, survey: str) -> list[Section]:
    rows = run.table("survey_lengths", survey=survey)
    if rows.empty:
        return []
    cut = run.table("survey_estimates")["min_length_cm"].iloc[0]
    names = [name for name in ("total", *species_by_biomass(run, survey)) if name in set(rows["species"])]
    figure = Figure(
        [_frequency(name, rows[rows["species"] == name], cut) for name in names],
        f"Fish in the frame by fork length in {survey}, with one standard error above each bar. Fish left of "
        f"the dashed line, at {cut:g} cm, do not count toward biomass.",
        "Length frequency of each species",
    )
    return [Section("Lengths", [figure])]


def _frequency(species: str, rows: pd.DataFrame, cut: float) -> Axes:
    scale = formats.scale_for(rows["abundance"], "")
    axes = plots.panel(species.capitalize(), x="Fork length (cm)", y=scale.label("Fish"), height=2.5)
    middle, fish = rows["length_cm"] + CLASS_CM / 2, scale(rows["abundance"])
    axes.bar(middle, fish, width=0.9 * CLASS_CM, color=plots.SKY)
    axes.vlines(
        middle, fish, fish + scale(plots.floats(rows["abundance_se"])), color=plots.GREY, linewidth=0.8
    )
    axes.axvline(cut, color=plots.INK, linestyle="--", linewidth=1)
    return axes


def weight_fits(run: Run) -> list[Section]:
    fits = run.table("survey_weight_length")
    if fits.empty:
        return []
    frame = pd.DataFrame(
        {
            "Species": fits["species"].str.capitalize(),
            "Fish": fits["fish_count"],
            "a": fits["a"],
            "SE of a": fits["a_se"],
            "b": fits["b"],
            "SE of b": fits["b_se"],
        }
    )
    table = Table(
        "Weight in kg = a × (fork length in cm)^b, fitted to the weighed catch.",
        frame,
        {"a": lambda a: formats.number(a, 4), "b": lambda b: formats.number(b, 4)},
        "Biomass uses the curves of the species list, not these. To use these, load a species list with them.",
    )
    blocks: list[Block] = [table]
    computed = fits.loc[fits["weights_are_computed"].astype("boolean").fillna(False), "species"]
    if len(computed):
        text = (
            f"The weights of {formats.listed(computed)} lie exactly on a curve. They were worked out from the "
            "lengths, so the fit only returns the curve that was used for that."
        )
        blocks.append(Note(text, warning=True))
    blocks += [
        Note(f"No fit for {row.species}. {row.note}") for row in fits.dropna(subset="note").itertuples()
    ]
    return [Section("Weight and length", blocks)]
