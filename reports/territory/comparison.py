"""The index method beside the production model."""

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Cell, Figure, Paragraph, Section, Table
from reports.frame.run import Run
from reports.production import quantities
from reports.territory.grid import is_averaged
from reports.territory.names import RULES, verdict

_MARKERS = dict(zip(RULES, "os^D", strict=True))


def section(run: Run) -> Section:
    status = run.table("index_status", series=run.settings["assessed"])
    model = quantities.final_status(run)
    last = status[status["year"] == model["year"]]
    return Section(
        "The index method beside the model",
        [
            Paragraph(
                "The index method reads biomass from a year's catch per unit of "
                "effort (CPUE) and fishing pressure from its effort. It takes no account of removals or of "
                "chance, so it swings more than the model does. The advice comes from the model."
            ),
            _table(run, model, last),
            Figure(
                [_biomass(run, status, model), _fishing(run, status)],
                "Status by year. The line and band are the model's median and 80% interval; the marks are the "
                "index method's. "
                "Fishing pressure has a mark for each estimate of effort at MSY.",
                "Biomass and fishing pressure relative to their levels at MSY, by both methods.",
            ),
        ],
    )


def _table(run: Run, model: pd.Series, last: pd.DataFrame) -> Table:
    rows: list[tuple[str, Cell, Cell]] = []
    models = [("Production model", "base"), ("Production models, averaged", "averaged")]
    for name, scenario in models[1:] if is_averaged(run) else models:
        status = quantities.final_status(run, scenario)
        rows.append(
            (
                f"{name} ({quantities.ratio_measure(run)})",
                verdict(status["b_over_bmsy"], status["p_overfished"] > 0.5, "overfished"),
                verdict(status["h_over_hmsy"], status["p_overfishing"] > 0.5, "overfishing"),
            )
        )
    rows += [
        (
            f"Index method: {RULES[row.rule][0].lower()}{RULES[row.rule][1:]}",
            verdict(row.cpue_over_cpue_msy, row.overfished, "overfished", withheld=row.suppressed),
            verdict(row.effort_over_effort_msy, row.overfishing, "overfishing", withheld=row.suppressed),
        )
        for row in last.itertuples()
    ]
    return Table(
        f"Status in {formats.year(model['year'])}, relative to the level at MSY.",
        pd.DataFrame(rows, columns=["Method", "Biomass or CPUE", "Harvest rate or effort"]),
        highlight=[0],
        note="A dash marks a figure that this series cannot give."
        if last["effort_over_effort_msy"].isna().any()
        else "",
    )


def _model_panel(run: Run, title: str, quantity: str) -> Axes:
    axes = plots.panel(title, y="Relative to the level at MSY", years=True, height=3.9)
    rows = run.estimates(quantity)
    plots.band(axes, rows["year"], rows["median"], rows["q10"], rows["q90"], label="Production model")
    return axes


def _biomass(run: Run, status: pd.DataFrame, model: pd.Series) -> Axes:
    axes = _model_panel(run, "Biomass", "b_over_bmsy")
    years = status.drop_duplicates("year")
    axes.plot(years["year"], plots.floats(years["cpue_over_cpue_msy"]), "o", color=plots.INK, label="CPUE")
    plots.reference(axes, 1, "Level at MSY")
    plots.reference(axes, model["overfished_below"], "Overfished below", colour=plots.RED)
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes


def _fishing(run: Run, status: pd.DataFrame) -> Axes:
    axes = _model_panel(run, "Fishing pressure", "h_over_hmsy")
    colours = dict(zip(RULES, (plots.ORANGE, plots.PURPLE, plots.GREEN, plots.INK), strict=True))
    for rule, rows in status.dropna(subset="effort_over_effort_msy").groupby("rule", sort=False):
        axes.plot(
            rows["year"],
            rows["effort_over_effort_msy"],
            _MARKERS[rule],
            color=colours[rule],
            markerfacecolor="none",
            label=RULES[rule],
        )
    plots.reference(axes, 1, "Overfishing above", colour=plots.RED)
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes
