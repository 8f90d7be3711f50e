"""A production assessment's line on the index page."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Cell, Tone
from reports.frame.run import Run
from reports.frame.summary import BLANK, KobePoint, Summary, trend_cell
from reports.production import limits, quantities


def summary(run: Run) -> Summary:
    status, ratios = quantities.final_status(run), quantities.ratio_by_year(run, "b_over_bmsy").dropna()
    point = KobePoint(status["b_over_bmsy"], status["h_over_hmsy"], quantities.ratio_measure(run))
    limit = limits.key_figure(run)
    return Summary(
        formats.year(status["year"]),
        _status(status["p_overfished"], status["p_overfishing"]),
        trend_cell("B/B_MSY", ratios.index.astype(int).tolist(), ratios.tolist(), level=1),
        Cell(limit[0].value, strong=True, detail=f"{limit[0].label}. {limit[0].detail}") if limit else BLANK,
        _diagnostics(run),
        None if pd.isna(point.b_over_bmsy) or pd.isna(point.h_over_hmsy) else point,
    )


def _status(overfished: float, overfishing: float) -> Cell:
    stock = "Overfished" if overfished > 0.5 else "Not overfished"
    if pd.isna(overfishing):
        fishing, detail = "overfishing withheld", f"{formats.percent(overfished)} chance overfished"
    else:
        fishing = "overfishing" if overfishing > 0.5 else "no overfishing"
        detail = f"Chances: {formats.percent(overfished)} and {formats.percent(overfishing)}"
    worst = pd.Series([overfished, overfishing], dtype=float).max()
    tone: Tone = "bad" if worst > 0.5 else "warn" if worst > formats.CLOSE_CALL[0] else "good"
    return Cell(f"{stock}; {fishing}", tone, detail=detail)


def _diagnostics(run: Run) -> Cell:
    counts, cautions = run.table("scorecard")["verdict"].value_counts(), len(run.table("cautions"))
    tally = ", ".join(
        f"{counts[verdict]} {verdict}" for verdict in ("pass", "warn", "fail") if verdict in counts
    )
    tone: Tone = "bad" if "fail" in counts else "warn" if "warn" in counts or cautions else "good"
    return Cell(tally, tone, detail=f"{cautions} caution{'' if cautions == 1 else 's'}" if cautions else "")
