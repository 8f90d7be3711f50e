"""Retrospective peels and hindcasts."""

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Paragraph, Section, Table
from reports.frame.run import Run
from reports.production import quantities

_YEARS_SHOWN = 25


def sections(run: Run) -> list[Section]:
    if not run.has("retrospectives") or not run.table("retrospectives")["peel"].any():
        return []
    rho = run.table("mohns_rho").set_index("quantity")["rho"]
    paths = run.table("retrospectives")
    blocks: list[Block] = [
        Paragraph(
            "The model is fitted again as if the data had ended one year earlier, then two, and so on. Mohn's rho "
            "is the mean relative error of those fits in their own last year: above zero, each new year of data "
            "has tended to revise the estimate down."
        ),
        Figure(
            [peel_panel(paths[paths["quantity"] == name], value) for name, value in rho.items()],
            "Posterior medians from all the data and from each shorter series, which ends at its dot.",
            "Retrospective estimates of biomass, harvest rate and status.",
        ),
        error_table(paths, rho),
    ]
    if run.has("hindcasts"):
        blocks.append(_hindcasts(run))
    return [Section("Retrospectives and hindcasts", blocks)]


def peel_panel(paths: pd.DataFrame, rho: float) -> Axes:
    name = quantities.name(paths["quantity"].iloc[0])
    paths = paths[paths["year"] > paths["year"].max() - _YEARS_SHOWN - paths["peel"].max()]
    scale = formats.scale_for(paths["median"], paths["unit"].iloc[0])
    axes = plots.panel(f"{name}: rho {_signed(rho)}", y=scale.unit.capitalize(), years=True)
    for position, (peel, path) in enumerate(paths.groupby("peel")):
        colour, width = (plots.colour(position - 1), 1.2) if peel else (plots.INK, 1.8)
        label = formats.year(path["year"].max())
        axes.plot(
            path["year"], scale(path["median"]), "o-", markevery=[-1], label=label, color=colour, lw=width
        )
    axes.update_datalim([(paths["year"].max(), 0)])  # so that the margin is a share of the whole height
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes


def error_table(paths: pd.DataFrame, rho: pd.Series) -> Table:
    ends = paths[(paths["peel"] > 0) & (paths["year"] == paths.groupby("peel")["year"].transform("max"))]
    errors = ends.pivot(index="year", columns="quantity", values="error")[rho.index].sort_index(
        ascending=False
    )
    shown = pd.concat([errors.rename(index=formats.year), rho.to_frame("Mohn's rho").T]).map(_signed)
    shown = shown.rename(columns=quantities.name).reset_index(names="Data end in")
    return Table("Relative error of each peel in its last year.", shown, highlight=[len(shown) - 1])


def _signed(value: float) -> str:
    return formats.MISSING if pd.isna(value) else f"{value:+z.2f}"


def _hindcasts(run: Run) -> Figure:
    panels = []
    for skill in run.table("hindcast_skill").itertuples():
        rows = run.table("hindcasts", series=skill.series)
        index = run.table("index_fits", scenario="base", series=skill.series)
        index = index[index["year"] >= rows["year"].min() - 10]
        scale = formats.scale_for(index["observed"], index["unit"].iloc[0])
        axes = plots.panel(
            f"{skill.series}: MASE {formats.number(skill.mase)}", y=scale.label("Index"), years=True
        )
        axes.plot(
            index["year"], scale(index["observed"]), "o-", color=plots.INK, linewidth=0.8, label="Observed"
        )
        axes.plot(rows["year"], scale(rows["forecast"]), "D", color=plots.ORANGE, label="Model forecast")
        axes.plot(rows["year"], scale(rows["naive"]), "x", color=plots.BLUE, label="Last observation")
        plots.legend(axes)
        panels.append(axes)
    return Figure(
        panels,
        "Each peel's forecast of the next year's index. A mean absolute scaled error (MASE) under 1 means that "
        "the model forecasts better than repeating the last observation does.",
        "Observed indices against one-year forecasts.",
    )
