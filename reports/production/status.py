"""The stock's status, in plain words."""

import pandas as pd

from reports import formats
from reports.blocks import Findings, KeyFigure, KeyFigures, Tone
from reports.production import limits, quantities
from reports.run import Run


def findings(run: Run) -> Findings:
    status = quantities.final_status(run)
    return Findings([_overfished(status), _overfishing(status), *limits.finding(run)])


def key_figures(run: Run) -> KeyFigures:
    status = quantities.final_status(run)
    year, unit = formats.year(status["year"]), quantities.weight_unit(run)
    msy = run.estimates("msy").iloc[0]
    scale = formats.scale_for([msy["q90"]], unit) if msy["q10"] >= 1e6 else formats.Scale(1, unit)
    interval = f"{formats.rounded(scale(msy['q10']))} to {formats.rounded(scale(msy['q90']))} {scale.unit}"
    whole_catch = "" if quantities.catch_name(run) == "catch" else "Reported and unreported. "
    return KeyFigures(
        [
            _verdict(f"Overfished in {year}?", status["p_overfished"]),
            _verdict(f"Overfishing in {year}?", status["p_overfishing"]),
            *limits.key_figure(run),
            KeyFigure(
                "Maximum sustainable yield",
                formats.quantity(msy["mean"], unit),
                f"{whole_catch}80% interval {interval}",
            ),
        ]
    )


def _overfished(status: pd.Series) -> str:
    chance = status["p_overfished"]
    return (
        f"In {formats.year(status['year'])} the stock {formats.was(chance)} overfished. "
        f"Its biomass was {status['b_over_bmsy']:.0%} of the level that gives the maximum "
        f"sustainable yield (MSY), and the chance that it was below the limit of "
        f"{formats.exact(status['overfished_below'] * 100)}% is {formats.percent(chance)}."
    )


def _overfishing(status: pd.Series) -> str:
    chance = status["p_overfishing"]
    if pd.isna(chance):
        return (
            f"The harvest rate of {formats.year(status['year'])} is withheld, to protect confidential catch."
        )
    return (
        f"Overfishing {formats.was(chance)} occurring. "
        f"The harvest rate was {status['h_over_hmsy']:.0%} of the rate that gives MSY, "
        f"and the chance that it was above that rate is {formats.percent(chance)}."
    )


def _verdict(question: str, chance: float) -> KeyFigure:
    if pd.isna(chance):
        return KeyFigure(question, formats.WITHHELD.capitalize(), "Too few fishers")
    close = formats.CLOSE_CALL[0] < chance < formats.CLOSE_CALL[1]
    tone: Tone = "warn" if close else "bad" if chance > 0.5 else "good"
    detail = f"{formats.percent(chance)} chance that it was{': a close call' if close else ''}"
    return KeyFigure(question, "Yes" if chance > 0.5 else "No", detail, tone)
