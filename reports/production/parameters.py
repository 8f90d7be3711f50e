"""The estimates of the model's parameters and reference points, beside their priors."""

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Section, Table
from reports.frame.run import Run
from reports.production import quantities


def section(run: Run) -> Section:
    blocks: list[Block] = [_table(run)]
    if run.has("prior_influence"):
        blocks.append(_influence(run))
    densities = quantities.in_order(run.table("densities", scenario="base"))
    if len(densities):
        curves = densities.groupby(["quantity", "series"], sort=False, dropna=False)
        blocks.append(
            Figure(
                [_density(quantities.name(*key), rows) for key, rows in curves],
                "Priors (dashed) against posteriors (filled). Where the two are alike, the data say little and "
                "the estimate rests on the prior. A very wide prior lies flat along the axis.",
                "Prior and posterior density.",
            )
        )
    return Section("Parameters and priors", blocks)


def _table(run: Run) -> Table:
    rows = run.table("estimates", scenario="base", year=None)
    rows = quantities.in_order(rows[rows["quantity"].isin(quantities.NAMES)])
    if quantities.catch_name(run) == "catch":
        rows = rows[rows["quantity"] != "msy_reported"]
    return Table(
        "Posterior estimates of the reference points and parameters.",
        pd.DataFrame([_estimate(row) for _, row in rows.iterrows()]),
    )


def _influence(run: Run) -> Table:
    rows = quantities.in_order(run.table("prior_influence"))
    shown = {
        "Quantity": list(map(quantities.name, rows["quantity"], rows["series"])),
        "Set by the prior": rows["prior_share"].clip(0, 1).map("{:.0%}".format),
        "Passed on to the limit, roughly": rows["limit_share"].map("{:z.0%}".format),
    }
    note = (
        "The share of a small rise in the prior that the estimate would follow. At 0% the data decide alone."
    )
    return Table("How far each estimate rests on its prior.", pd.DataFrame(shown), note=note)


def _estimate(row: pd.Series) -> dict[str, str]:
    scale = formats.scale_for([row["mean"]], row["unit"])
    text = {key: formats.rounded(scale(row[key])) for key in ("mean", "median", "q025", "q10", "q90", "q975")}
    varies = row["q975"] > row["q025"]
    return {
        "Quantity": quantities.name(row["quantity"], row["series"]),
        "Unit": scale.unit,
        "Mean": text["mean"],
        "Median": text["median"],
        "80% interval": f"{text['q10']} to {text['q90']}" if varies else "fixed",
        "95% interval": f"{text['q025']} to {text['q975']}" if varies else "fixed",
    }


def _density(name: str, rows: pd.DataFrame) -> Axes:
    rows = rows.sort_values("value")
    scale = formats.scale_for(rows["value"], rows["unit"].iloc[0])
    if 0 < (largest := rows["value"].max()) < 0.01:
        power = f"{largest:e}".partition("e")[2]
        scale = formats.Scale(float(f"1e{power}"), f"× 1e{int(power)} {scale.unit}".strip())
    axes = plots.small_panel(name, x=scale.unit)
    value = scale(rows["value"])
    axes.fill_between(value, rows["posterior"], color=plots.BLUE, alpha=0.3, linewidth=0)
    axes.plot(value, rows["posterior"], color=plots.BLUE, linewidth=1.3)
    axes.plot(value, rows["prior"], "--", color=plots.RED, linewidth=1.3)
    # A prior with a spike at zero must not flatten the posterior.
    axes.set_ylim(0, min(axes.get_ylim()[1], 2 * rows["posterior"].max()))
    return axes
