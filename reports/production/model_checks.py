"""Process deviations, predictive checks and the classical tests of each chain."""

import pandas as pd

from reports.frame import formats, plots
from reports.frame.blocks import Block, Cell, Figure, Section, Table
from reports.frame.run import Run
from reports.production import quantities


def sections(run: Run) -> list[Section]:
    if not run.has("process_deviations"):
        return []
    blocks: list[Block] = [_deviations_and_predictions(run)]
    if run.has("predictive_checks"):
        blocks.append(_predictive_checks(run))
    return [Section("Model checks", [*blocks, _chain_tests(run)])]


def _deviations_and_predictions(run: Run) -> Figure:
    rows = run.table("process_deviations")
    deviations = plots.panel("Process deviations", y="Log of biomass over expected", years=True)
    plots.band(deviations, rows["year"], rows["median"], rows["q10"], rows["q90"])
    plots.reference(deviations, 0)
    caption = (
        "How far each year's biomass lies from what growth and catch alone would give, with its 80% interval. "
        "A long spell on one side of zero is a change that the model cannot explain."
    )
    if not run.has("index_fits"):
        return Figure(deviations, caption, "Process deviations by year.")
    predictions = plots.panel("Observations against predictions", y="Index over its fitted value", years=True)
    for position, (name, fits) in enumerate(
        run.table("index_fits", scenario="base").groupby("series", sort=False)
    ):
        ratios = (
            fits[column] / fits["fitted"] for column in ("observed", "predicted_q025", "predicted_q975")
        )
        plots.points(predictions, fits["year"], *ratios, colour=plots.colour(position), label=str(name))
    plots.reference(predictions, 1)
    plots.legend(predictions)
    caption += " Then each observation, on the range in which the model expects 95% of new ones."
    return Figure([deviations, predictions], caption, "Process deviations and predictive intervals by year.")


def _predictive_checks(run: Run) -> Table:
    rows = run.table("predictive_checks")
    shown = {
        "Index": rows["series"],
        "Chi-square p-value": rows["p_value"].map("{:.3f}".format),
        "Inside the 95% interval": rows["coverage"].map(formats.percent),
    }
    note = "A p-value near 0 means that the index scatters more than the model expects; near 1, less."
    return Table("Posterior predictive checks.", pd.DataFrame(shown), note=note)


def _chain_tests(run: Run) -> Table:
    rows = quantities.in_order(run.table("chain_tests"))
    shown = {
        "Quantity": list(map(quantities.name, rows["quantity"], rows["series"], rows["year"])),
        "Chain": rows["chain"],
        "Geweke z": rows["geweke_z"].map("{:.2f}".format, na_action="ignore"),
        "Stationary from draw": [
            Cell("Never", "warn") if pd.isna(start) else formats.whole(start)
            for start in rows["stationary_from"]
        ],
        "Stationarity p-value": rows["stationarity_p"].map("{:.3f}".format),
        "Half-width over median": rows["halfwidth_ratio"].map("{:.3f}".format, na_action="ignore"),
    }
    note = "About one z in twenty lies beyond ±1.96 by chance. The scorecard allows for the number of tests."
    return Table(
        "Geweke and Heidelberger-Welch tests of each chain's ranks.",
        pd.DataFrame(shown),
        note=note,
        folded=True,
    )
