"""How well the model follows each index of abundance."""

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Cell, Figure, Note, Paragraph, Section, Table
from reports.frame.run import Run

TITLE = "Fit to the indices"
TESTS = {"trend_p": "Trend", "normality_p": "Normality", "variance_p": "Even spread", "runs_p": "Runs"}


def section(run: Run) -> Section:
    fits = run.table("index_fits", scenario="base")
    if fits.empty:
        warning = "This assessment has no index of abundance, so its results rest on the catch and the priors alone."
        return Section(TITLE, [Note(warning, warning=True)])
    panels = [
        draw(str(series), rows.sort_values("year"))
        for series, rows in fits.groupby("series", sort=False)
        for draw in (_fit, _residuals)
    ]
    blocks: list[Block] = [
        Paragraph(
            "The model takes each index to rise and fall with biomass. Where it fits well, the residuals "
            "scatter evenly about zero, with no trend and no long runs on one side."
        ),
        Figure(
            panels,
            "Each index with the model's median fit, the fit's 80% interval (dark) and the range expected to "
            "hold 95% of observations (pale); and its residuals, the log of observed over fitted.",
            "Yearly values of the index against the model.",
        ),
    ]
    if fits["observed"].isna().any():
        blocks.append(Note("Index values from fewer than three fishers are withheld. The model used them."))
    return Section(TITLE, [*blocks, *_tests(run)])


def _fit(series: str, rows: pd.DataFrame) -> Axes:
    scale = formats.scale_for(rows["fitted_q90"], rows["unit"].iloc[0])
    label = scale.unit if rows["unit"].notna().all() else scale.label("Index")
    axes = plots.panel(f"Index: {series}", y=label, years=True)
    year, fitted = rows["year"], scale(rows[["fitted", "fitted_q10", "fitted_q90"]])
    low, high = scale(rows["predicted_q025"]), scale(rows["predicted_q975"])
    if len(rows) > 1:
        axes.fill_between(year, low, high, color=plots.BLUE, alpha=0.08, linewidth=0)
        plots.band(axes, year, *(fitted[column] for column in fitted), label="Fitted")
    else:
        plots.points(
            axes, year + 0.1, *(fitted[column] for column in fitted), colour=plots.BLUE, label="Fitted"
        )
        axes.set_xlim(year.iloc[0] - 2, year.iloc[0] + 2)
    axes.plot(year, scale(rows["observed"]), "o", color=plots.INK, markersize=3.5, label="Observed")
    # One very uncertain year must not flatten the rest.
    largest = scale(rows[["observed", "fitted_q90"]].max().max())
    axes.set_ylim(0, min(axes.get_ylim()[1], 1.6 * largest))
    plots.legend(axes)
    return axes


def _residuals(series: str, rows: pd.DataFrame) -> Axes:
    axes = plots.panel(f"Residuals: {series}", y="Log residual", years=True)
    plots.points(
        axes,
        rows["year"],
        rows["log_residual"],
        0 * rows["year"],
        rows["log_residual"],
        label="Observed over fitted",
    )
    plots.reference(axes, 0, style="-")
    reach = 1.15 * rows["log_residual"].abs().max()
    if reach > 0:
        axes.set_ylim(-reach, reach)
    if len(rows) == 1:
        axes.set_xlim(rows["year"].iloc[0] - 2, rows["year"].iloc[0] + 2)
    plots.legend(axes)
    return axes


def _tests(run: Run) -> list[Block]:
    tests = run.table("residual_tests", scenario="base")
    if tests.empty:
        return []
    shown = pd.DataFrame({"Index": tests["series"], "Years": tests["year_count"], "RMSE": tests["rmse"]})
    for column, heading in TESTS.items():
        shown[heading] = [_p_value(p) for p in tests[column]]
    note = "A p-value under 0.05, in bold, points to a pattern that the model misses. A dash means too few years."
    return [
        Table(
            "The root mean square (RMSE) of the log residuals, and p-values of tests on them.",
            shown,
            note=note,
        )
    ]


def _p_value(p: float) -> Cell:
    if pd.isna(p):
        return Cell(formats.MISSING)
    text = "<0.001" if p < 0.001 else f"{p:.3f}"
    return Cell(text, "warn", strong=True) if p < 0.05 else Cell(text)
