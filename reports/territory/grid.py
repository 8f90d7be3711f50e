"""The models of the grid of priors, ranked, and their average."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, Paragraph, Section, Table
from reports.frame.run import Run
from reports.territory.names import SERIES


def section(run: Run) -> Section:
    assessed = run.settings["assessed"]
    models = run.table("prior_grid", series=assessed)
    blocks: list[Block] = [_summary(run, models), _ranking(models, "The models, best first.")]
    if not is_averaged(run):
        blocks.append(_limits(run))
    for name, rows in run.table("prior_grid").groupby("series", sort=False):
        if name != assessed:
            caption = f"Models of {SERIES[name]} alone, best first. They give no advice."
            blocks.append(_ranking(rows.reset_index(drop=True), caption, folded=True))
    return Section("Other assumptions about the stock", blocks)


def is_averaged(run: Run) -> bool:
    """Whether the average gives the advice. In a run of an early version, the best ranked model did."""
    return run.table("prior_grid", scenario="base").empty


def _summary(run: Run, models: pd.DataFrame) -> Paragraph:
    credible, base = models[models["credible"]], models[models["scenario"] == "base"]
    average = run.table("stock_status", scenario="averaged").iloc[0]
    chosen = "was named in the settings" if run.settings["grid"].get("base") else "was chosen by its rank"
    advice = (
        f"The model that gives the advice {chosen}, and ranks {base['rank'].iloc[0]:.0f}."
        if len(base)
        else "The settings name no model, so the advice is the average."
    )
    return Paragraph(
        "CPUE says little about the carrying capacity (K) or about how depleted the stock was at the start "
        f"(P1), so {len(models)} pairs of prior assumptions were fitted and ranked by their error. "
        f"The credible set, within {formats.exact(run.settings['grid']['credible_delta'])} AIC units of the "
        f"best, has {len(credible)} of them and {formats.percent(credible['akaike_weight'].sum())} of the weight. "
        f"{advice} Averaged over the models by "
        f"weight, the chance that the stock was overfished in {formats.year(average['year'])} is "
        f"{formats.percent(average['p_overfished'])}, and that of overfishing "
        f"{formats.percent(average['p_overfishing'])}."
    )


def _ranking(models: pd.DataFrame, caption: str, *, folded: bool = False) -> Table:
    trusted = models.select_dtypes("number").where(models["converged"])
    shown = pd.DataFrame(
        {
            "Prior K": models["prior_k_lb"] / 1000,
            "Prior P1": models["prior_p1"],
            "K": trusted["k_lb"] / 1000,
            "r": trusted["r"],
            "MSY": trusted["msy_lb"] / 1000,
            "Chance overfished": trusted["p_overfished"],
            "Chance of overfishing": trusted["p_overfishing"],
            "RMSE": trusted["rmse"],
            "ΔAIC": trusted["delta_aic"],
            "Weight": trusted["akaike_weight"],
            "Credible": models["credible"]
            .map({True: "yes", False: "no"})
            .where(models["converged"], "not converged"),
        }
    )
    return Table(
        caption,
        shown,
        formats=dict.fromkeys(["Prior K", "Prior P1"], formats.exact)
        | dict.fromkeys(["Chance overfished", "Chance of overfishing", "Weight"], formats.percent)
        | {"ΔAIC": lambda delta: formats.MISSING if pd.isna(delta) else f"{delta:.1f}"},
        highlight=list(models.index[models["scenario"] == "base"]),
        note=f"Estimates are means. K and MSY are in thousand lb. "
        f"Chances are for {formats.year(models['year'].iloc[0])}. "
        "RMSE is the root mean square error of log CPUE.",
        folded=folded,
    )


def _limits(run: Run) -> Table:
    limits = run.table("catch_limits").pivot(index="risk", columns="scenario", values="catch_limit")
    shown = pd.DataFrame(
        {
            "Risk of overfishing": [f"{formats.exact(risk * 100)}%" for risk in limits.index],
            "Model that gives the advice (lb)": limits["base"].to_numpy(),
            "Averaged over the models (lb)": limits["averaged"].to_numpy(),
        }
    )
    caption = "The catch limit, from one model and from the weighted average of all."
    note = "A limit above MSY draws the stock down, so it holds for its year and not for the long run."
    return Table(caption, shown, formats=dict.fromkeys(shown.columns[1:], formats.exact), note=note)
