"""The TAC for each risk, the simulated histories and the sensitivities."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Figure, Findings, KeyFigure, KeyFigures, Paragraph, Section, Table
from reports.frame.run import Run

_INPUTS = {
    "biomass": "First biomass",
    "biomass_cv": "CV of first biomass",
    "r": "Growth rate",
    "r_cv": "CV of growth rate",
    "last_catch": "Last catch",
    "share": "Share under the TAC",
    "share_cv": "CV of share",
    "k": "Carrying capacity",
    "k_cv": "CV of capacity",
}


def sections(run: Run) -> list[Section]:
    if not run.has("tac_risks"):
        return []
    curves = run.table("tac_risks", scenario="base")
    sensitivities = [_sensitivities(run)] if run.has("tac_sensitivities") else []
    return [_findings(run, curves), _by_risk(run, curves), _history(run), *sensitivities]


def _risk(share: float) -> str:
    return f"{share * 100:g}%"


def _findings(run: Run, curves: pd.DataFrame) -> Section:
    first = curves.iloc[0]
    limits = run.table("catch_limits", scenario="base")
    headlined = limits[limits["risk"].isin([run.settings["low_risk"], 0.5])]
    figures = [
        KeyFigure(
            f"TAC at {_risk(row.risk)} risk",
            formats.exact_quantity(row.catch_limit, row.unit),
            f"for {row.year}",
        )
        for row in headlined.dropna(subset="catch_limit").itertuples()
    ]
    figures.append(
        KeyFigure("Biomass over B_MSY", f"{first['b_over_bmsy']:.2f}", f"start of {first['year']}")
    )
    return Section("Findings", [Findings(run.headline), KeyFigures(figures)])


def _by_risk(run: Run, curves: pd.DataFrame) -> Section:
    year, unit = curves.iloc[0][["year", "unit"]]
    target, f_msy = (run.estimates(name)["mean"].iloc[0] for name in ("f_target", "f_msy"))
    rows = run.table("catch_limits", scenario="base").merge(
        curves, how="left", left_on="catch_limit", right_on="tac"
    )
    shown = pd.DataFrame(
        {
            "Risk of overfishing": rows["risk"].map(_risk),
            formats.label("TAC", unit): rows["catch_limit"].map(formats.exact),
            "Risk of F above F_MSY": rows["p_over_f_msy"].map(formats.percent),
            "Chance that it exceeds the stock": rows["p_not_taken"].map(formats.percent),
            f"B/B_MSY in {year + 1}": rows["b_over_bmsy_after"],
        }
    )
    table = Table(
        f"The largest TAC for {year} within each risk of overfishing.",
        shown,
        {shown.columns[-1]: lambda value: formats.number(value, 2)},
        note=" ".join(rows["note"].dropna().head(1)),
        highlight=rows.index[rows["risk"].isin([run.settings["low_risk"], 0.5])].to_list(),
    )
    # The curves are flat once overfishing is all but certain.
    drawn = curves.head(max(int((curves["p_over_f_target"] < 0.995).sum()) + 1, 2))
    scale = formats.scale_for(drawn["tac"], unit)
    risk = plots.panel(f"Risk in {year}", x=scale.label("TAC"), y="Risk")
    risk.plot(scale(drawn["tac"]), drawn["p_over_f_target"], label="F above target")
    risk.plot(scale(drawn["tac"]), drawn["p_over_f_msy"], "--", label="F above F_MSY")
    plots.percent_axis(risk)
    left = plots.panel("Mean biomass", x=scale.label("TAC"), y="B/B_MSY, start of year")
    for offset, column, style in ((1, "_after", "-"), (0, "", "--"), (-1, "_before", ":")):
        left.plot(scale(drawn["tac"]), drawn[f"b_over_bmsy{column}"], style, label=str(year + offset))
    for axes in (risk, left):
        axes.set_ylim(bottom=0)
        plots.legend(axes)
    return Section(
        "Total allowable catch by risk",
        [
            Paragraph(
                f"Overfishing means a fishing mortality F above the target of {target:.3g} a year. The risk of "
                f"exceeding F_MSY, {f_msy:.3g}, is shown beside it. A catch larger than the stock counts as both."
            ),
            table,
            Figure(
                [risk, left],
                "Risk and biomass against the TAC.",
                "Risk rises and biomass falls with the TAC.",
            ),
        ],
    )


def _history(run: Run) -> Section:
    path, samples = run.table("tac_deterministic_path"), run.table("tac_sample_paths")
    scale = formats.scale_for(samples["biomass"], samples["unit"].iloc[0])
    means = plots.panel("Every input at its mean", y=scale.label("Weight"), years=True)
    for column, label in (("biomass", "Biomass"), ("catch", "Catch"), ("production", "Production")):
        means.plot(path["year"], plots.floats(scale(path[column])), "o-", label=label)
    paths = plots.panel("Simulated histories", y=scale.label("Biomass"), years=True)
    for feasible, colour, label in ((False, plots.ORANGE, "Infeasible"), (True, plots.BLUE, "Feasible")):
        lines = samples[samples["is_feasible"] == feasible].pivot(
            index="year", columns="path", values="biomass"
        )
        if not lines.empty:
            paths.plot(scale(lines), color=colour, linewidth=0.8, alpha=0.6)[0].set_label(label)
    for axes in (means, paths):
        axes.set_ylim(bottom=0)
        plots.legend(axes)
    caption = (
        f"The whole stock's start-of-year biomass, catch and surplus production without uncertainty, and the "
        f"first {samples['path'].max()} simulated paths. An infeasible path drops to zero after the catch that it "
        "could not yield."
    )
    return Section(
        "The stock's history", [Figure([means, paths], caption, "Biomass paths up to the TAC's year.")]
    )


def _sensitivities(run: Run) -> Section:
    rows = run.table("tac_sensitivities")
    low, unit = _risk(rows["low_risk"].iloc[0]), rows["unit"].iloc[0]
    rows["label"] = [_label(row) for row in rows.itertuples()]
    shown = pd.DataFrame(
        {
            "Case": rows["label"],
            formats.label(f"TAC at {low} risk", unit): rows["low_risk_tac"].map(formats.exact),
            formats.label("TAC at even odds", unit): rows["neutral_risk_tac"].map(formats.exact),
            "Elasticity": rows["elasticity"].round(1) + 0,
            "Infeasible paths": rows["p_infeasible"].map(formats.percent),
        }
    )
    table = Table(
        "One input changed at a time.",
        shown,
        {"Elasticity": lambda value: formats.MISSING if pd.isna(value) else f"{value:.1f}"},
        note=" ".join(
            [
                f"Elasticity is the percentage change in the TAC at {low} risk for each 1% change in the input.",
                *(f"{row.label}: {row.note}" for row in rows.dropna(subset="note").itertuples()),
            ]
        ),
        highlight=[0],
    )
    figure = Figure(
        [_limits_by_case(rows, low), _curves_by_case(run, rows)],
        "The TACs of each case, and its whole risk curve. The cases with the largest elasticities are named.",
        "TACs and risk curves of the base case and each sensitivity.",
    )
    return Section("Sensitivities", [table, figure])


def _label(row: Any) -> str:
    return "Base case" if pd.isna(row.parameter) else f"{_INPUTS[row.parameter]} × {row.multiplier:.3g}"


def _limits_by_case(rows: pd.DataFrame, low: str) -> Axes:
    scale = formats.scale_for(rows["neutral_risk_tac"], rows["unit"].iloc[0])
    axes = plots.panel("TAC by case", x=scale.label("TAC"), height=_height(rows))
    places = -np.arange(len(rows))
    for column, marker, label in (
        ("low_risk_tac", "o", f"{low} risk"),
        ("neutral_risk_tac", "s", "50% risk"),
    ):
        values = plots.floats(scale(rows[column]))
        (dots,) = axes.plot(values, places, marker, label=label)
        axes.axvline(values[0], color=dots.get_color(), linewidth=0.8, linestyle=":")
    axes.set_yticks(places, rows["label"], fontsize=9)
    axes.set_xlim(left=0)
    plots.legend(axes)
    return axes


def _curves_by_case(run: Run, rows: pd.DataFrame) -> Axes:
    curves = run.table("tac_risks")
    scale = formats.scale_for(curves["tac"], rows["unit"].iloc[0])
    axes = plots.panel("Risk by case", x=scale.label("TAC"), y="Risk of overfishing", height=_height(rows))
    strongest = rows.loc[rows["elasticity"].abs().dropna().nlargest(3).index, "scenario"]
    colours = {"base": plots.INK} | dict(zip(strongest, (plots.RED, plots.GREEN, plots.PURPLE), strict=False))
    for row in rows.itertuples():
        curve = curves[curves["scenario"] == row.scenario]
        style: dict[str, Any] = {"color": plots.GREY, "linewidth": 0.7, "alpha": 0.5}
        if row.scenario in colours:
            style = {"color": colours[row.scenario], "label": row.label, "zorder": 3}
        axes.plot(scale(curve["tac"]), curve["p_over_f_target"], **style)
    plots.percent_axis(axes)
    plots.legend(axes)
    return axes


def _height(rows: pd.DataFrame) -> float:
    return max(3.2, 1.3 + 0.22 * len(rows))
