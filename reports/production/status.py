"""The stock's status and limit, as key figures."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, Findings, KeyFigure, KeyFigures, Note, Tone
from reports.frame.run import Run
from reports.production import limits, quantities


def findings(run: Run) -> list[Block]:
    """The cautions stand apart, and stay where the other findings are withheld."""
    cautions = list(run.table("cautions")["text"])
    others = [sentence for sentence in run.headline if sentence not in cautions]
    return [Findings(others), *(Note(text, warning=True) for text in cautions)]


def key_figures(run: Run) -> KeyFigures:
    status = quantities.final_status(run)
    year, unit = formats.year(status["year"]), quantities.weight_unit(run)
    msy, point = run.estimates("msy").iloc[0], quantities.point_estimate(run)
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
                formats.quantity(msy[point], unit),
                f"{whole_catch}{point.capitalize()}; 80% interval {interval}",
            ),
        ]
    )


def _verdict(question: str, chance: float) -> KeyFigure:
    if pd.isna(chance):
        return KeyFigure(question, formats.WITHHELD.capitalize(), "Too few fishers")
    close = formats.CLOSE_CALL[0] < chance < formats.CLOSE_CALL[1]
    tone: Tone = "warn" if close else "bad" if chance > 0.5 else "good"
    detail = f"{formats.percent(chance)} chance that it was{': a close call' if close else ''}"
    return KeyFigure(question, "Yes" if chance > 0.5 else "No", detail, tone)
