"""How the findings move with the assumptions, and which further fits were left out."""

from itertools import cycle
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Cell, Figure, Note, Section, Table
from reports.frame.run import Run
from reports.production import quantities, sensitivity_limits

_RATIOS = ("b_over_bmsy", "h_over_hmsy")
_PATHS_NAMED = 5
_WITHOUT = (
    "Status without each index in turn. Where an index is the only one for its years, only the catch and the "
    "priors then speak for them, and a large change is to be expected."
)


def sections(run: Run) -> list[Section]:
    fits = run.table("fits") if run.has("fits") else pd.DataFrame()
    if not run.has("sensitivities") and len(fits) < 2:
        return []
    blocks: list[Block] = [
        Note(f"{fit.description}: left out of every table and figure. {fit.note}", warning=True)
        for fit in fits[~fits["converged"].astype(bool)].itertuples()
    ]
    if run.has("sensitivities"):
        rows = run.table("sensitivities").merge(fits[["scenario", "purpose", "description"]])
        if quantities.point_estimate(run) == "median":
            rows = rows.assign(value=rows["median"].fillna(rows["value"]), change=rows["median_change"])
        blocks += [*sensitivity_limits.blocks(run), _table(run, rows)]
        measure = "medians" if quantities.point_estimate(run) == "median" else "ratios of means"
        for purpose, caption in (
            (
                "sensitivity",
                "Status under the sensitivities. Those that move it most are named; the rest are grey.",
            ),
            ("leave_out", _WITHOUT),
        ):
            if len(own := rows[(rows["purpose"] == purpose) & rows["quantity"].isin(_RATIOS)]):
                ranked = own.sort_values("change", key=abs, ascending=False).drop_duplicates("scenario")
                blocks.append(
                    Figure(
                        [_paths(run, ranked, name) for name in _RATIOS],
                        f"{caption} Lines are {measure}.",
                        "Status by year.",
                    )
                )
    return [Section("Sensitivities", [*blocks, _gates(fits)])]


def _table(run: Run, rows: pd.DataFrame) -> Table:
    values = rows.pivot(index="scenario", columns="quantity", values="value").loc[rows["scenario"].unique()]
    scale = formats.scale_for(values["msy"], rows.loc[rows["quantity"] == "msy", "unit"].iloc[0])
    k_scale = formats.scale_for(values["k"], rows.loc[rows["quantity"] == "k", "unit"].iloc[0])

    def chances(name: str) -> list[Cell]:
        base = values.loc["base", name] > 0.5
        return [
            Cell(formats.percent(p)) if (p > 0.5) == base else Cell(f"{formats.percent(p)} *", "warn")
            for p in values[name]
        ]

    shown = {
        "Model": rows.drop_duplicates("scenario").set_index("scenario")["description"],
        "r": values["r"].map("{:.3f}".format),
        k_scale.label("K"): k_scale(values["k"]),
        scale.label("MSY"): scale(values["msy"]),
        "B/B_MSY": values["b_over_bmsy"].map("{:.2f}".format),
        "H/H_MSY": values["h_over_hmsy"].map("{:.2f}".format, na_action="ignore"),
        "Overfished": chances("p_overfished"),
        "Overfishing": chances("p_overfishing"),
    }
    if len(limits := sensitivity_limits.main_limits(run)):
        heading = formats.label("Limit at 50% risk", limits["unit"].iloc[0])
        shown[heading] = limits.set_index("scenario")["catch_limit"].reindex(values.index).map(formats.exact)
    point = "medians" if quantities.point_estimate(run) == "median" else "means, and ratios of them,"
    return Table(
        f"Posterior {point} under other assumptions, and the chance of each status in "
        f"{formats.year(rows['year'].max())}.",
        pd.DataFrame(shown),
        note="* Reverses the base model's finding. Changes of a few percent may be sampling noise.",
        highlight=[0],
    )


def _paths(run: Run, ranked: pd.DataFrame, ratio: str) -> Axes:
    axes = plots.panel(quantities.name(ratio), years=True, height=4.2)
    named = len(ranked) if ranked["purpose"].iloc[0] == "leave_out" else _PATHS_NAMED

    def draw(scenario: str, **style: Any) -> None:
        path = quantities.ratio_by_year(run, ratio, scenario)
        axes.plot(path.index, path, **style)

    draw(
        "base",
        color=plots.INK,
        linewidth=2.2,
        label=run.table("fits", scenario="base")["description"].iloc[0],
        zorder=4,
    )
    for colour, model in zip(cycle(plots.COLOURS), ranked.iloc[:named].itertuples()):
        draw(model.scenario, color=colour, linewidth=1.2, label=model.description, zorder=3)
    for scenario in ranked["scenario"].iloc[named:]:
        draw(scenario, color=plots.GREY, linewidth=0.6, alpha=0.5)
    plots.reference(axes, 1)
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes


def _gates(fits: pd.DataFrame) -> Table:
    shown = {
        "Model": fits["description"],
        "Converged": [Cell("Yes") if passed else Cell("No", "bad") for passed in fits["converged"]],
        "Largest R-hat": fits["r_hat"].map("{:.3f}".format, na_action="ignore"),
        "Fewest effective draws": fits["ess"].map(formats.whole),
        "Divergent": fits["divergent_share"].map(lambda share: formats.percent(share, 2)),
    }
    return Table("Convergence of every fit.", pd.DataFrame(shown), folded=True)
