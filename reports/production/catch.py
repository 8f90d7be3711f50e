"""The catch that the model was given, whole and in parts."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Note, Paragraph, Section, Table
from reports.frame.run import Run
from reports.production import quantities

WITHHELD_NOTE = (
    "Catch from fewer than three fishers is withheld, and with it any figure that would give it away. "
    "The model used all catch."
)


def section(run: Run) -> Section:
    catch = run.table("catch_used").sort_values("year", ignore_index=True)
    if catch.empty:
        return Section("Catch", [])
    parts = run.table("catch_breakdown")
    blocks: list[Block] = [*_summary(catch), _whole(run, catch)]
    if len(parts):
        blocks.append(_in_parts(parts, catch))
    if catch["reported"].isna().any() or parts["reported"].isna().any():
        blocks.append(Note(WITHHELD_NOTE))
    return Section("Catch", [*blocks, _table(run, catch)])


def _summary(catch: pd.DataFrame) -> list[Block]:
    known = catch.dropna(subset="reported")
    if known.empty:
        return []
    total, unit = known["reported"] + known["unreported"].fillna(0), known["unit"].iloc[0]
    text = (
        f"The catch runs from {catch['year'].min()} to {catch['year'].max()}. "
        f"It peaked at {formats.quantity(total.max(), unit)} in {known.loc[total.idxmax(), 'year']} "
        f"and was {formats.quantity(total.iloc[-1], unit)} in {known['year'].iloc[-1]}."
    )
    if known["unreported"].sum() > 0:
        share = formats.percent(known["unreported"].sum() / total.sum())
        text += f" These figures include an estimate of unreported catch, {share} of the whole."
    return [Paragraph(text)]


def _whole(run: Run, catch: pd.DataFrame) -> Figure:
    layers = catch.set_index("year")[["reported", "unreported"]].rename(columns=str.capitalize)
    if not layers["Unreported"].sum() > 0:
        layers = layers[["Reported"]].rename(columns={"Reported": "Catch"})
    scale = formats.scale_for(layers.sum(axis="columns"), quantities.weight_unit(run))
    axes = plots.panel(y=scale.label("Catch"), years=True, wide=True)
    msy = scale(quantities.point(run, "msy"))
    plots.stacked_bars(axes, scale(layers), {"Unreported": plots.SKY})
    plots.reference(axes, msy, f"MSY ({quantities.point_estimate(run)})", colour=plots.INK)
    axes.set_ylim(0, 1.06 * max(msy, scale(layers.sum(axis="columns").max())))
    withheld = catch.loc[catch["reported"].isna(), "year"]
    if len(withheld):
        style: dict[str, Any] = {
            "color": plots.GREY,
            "clip_on": False,
            "transform": axes.get_xaxis_transform(),
        }
        axes.plot(withheld, [0] * len(withheld), "x", label="Withheld", **style)
    plots.legend(axes)
    return Figure(
        axes,
        "Catch by year, against the estimated maximum sustainable yield (MSY).",
        "Bars of each year's catch, with a level line at MSY.",
    )


def _in_parts(parts: pd.DataFrame, catch: pd.DataFrame) -> Figure:
    ways = dict(list(parts.groupby("breakdown", sort=False)))
    names = [str(way).replace("_", " ") for way in ways]
    panels = [_part_panel(name, rows, catch) for name, rows in zip(names, ways.values(), strict=True)]
    return Figure(panels, f"Reported catch by {formats.listed(names)}.", "Stacked bars of each year's catch.")


def _part_panel(name: str, rows: pd.DataFrame, catch: pd.DataFrame) -> Axes:
    layers = rows.pivot_table(index="year", columns="part", values="reported", aggfunc="max")
    layers = layers[layers.sum().sort_values(ascending=False).index]
    layers = layers.rename(columns=lambda part: str(part).replace("_", " ").title())
    if len(layers.columns) > len(plots.COLOURS):
        rest = layers.columns[len(plots.COLOURS) - 1 :]
        layers = layers.drop(columns=rest).assign(
            **{f"{len(rest)} others": layers[rest].sum(axis="columns", min_count=1)}
        )
    if years := list(rows.loc[rows["reported"].isna(), "year"].unique()):
        # The withheld parts together rest on enough fishers, and leaving them out would understate the year.
        layers = layers.reindex(sorted(rows["year"].unique()))
        remainder = catch.set_index("year")["reported"].reindex(years) - layers.sum(axis="columns")
        if remainder.notna().any():
            layers["Withheld parts"] = remainder.clip(lower=0)
    scale = formats.scale_for(layers.sum(axis="columns"), rows["unit"].iloc[0])
    axes = plots.panel(f"By {name}", y=scale.label("Reported catch"), years=True, height=3.7)
    plots.stacked_bars(axes, scale(layers), {"Withheld parts": "#c5ccd2"})
    plots.legend(axes)
    return axes


def _table(run: Run, catch: pd.DataFrame) -> Table:
    unit = quantities.weight_unit(run)
    shown = pd.DataFrame({"Year": catch["year"], formats.label("Reported", unit): catch["reported"]})
    if catch["unreported"].sum() > 0:
        shown[formats.label("Unreported", unit)] = catch["unreported"]
    shown["Taken from"] = catch["origin"]
    return Table("Catch by year.", shown.assign(suppressed=catch["reported"].isna()), folded=True)
