"""The audit funnel: what became of each row of the trip reports."""

import pandas as pd

from reports.frame import formats, plots
from reports.frame.blocks import Figure, Paragraph, Section, Table
from reports.frame.run import Run

NOT_CATCH = ("set_aside", "duplicate")
ALL_WITHHELD = (
    " Pounds are shown only where they are those of the reports as now loaded, and give no fisher away."
)


def sections(run: Run) -> list[Section]:
    if not run.has("audit_funnel"):
        return []
    funnel, years = run.table("audit_funnel"), run.table("audit_years")
    return [Section("Audit of the trip reports", [_summary(funnel, years), _table(funnel), _by_year(years)])]


def _summary(funnel: pd.DataFrame, years: pd.DataFrame) -> Paragraph:
    text = (
        f"Each row of the reports for fishing years {years['year'].min()} to {years['year'].max()} is listed "
        "under the first rule that it meets. Rows that were set aside and duplicates count for nothing. "
        "Every other row of bottomfish counts as catch, and the later rules only choose the trips that give "
        "catch per unit of effort (CPUE)."
    )
    if not years["suppressed"].any():
        text += f" {formats.whole(years['cpue_trip_count'].sum())} trips passed them all."
    return Paragraph(text)


def _table(funnel: pd.DataFrame) -> Table:
    shown = pd.DataFrame(
        {
            "Rule": funnel["description"],
            "Rows": funnel["row_count"],
            "All species (lb)": funnel["weight_lb"],
            "Deep 7 (lb)": funnel["deep7_lb"],
            "Counts as catch": funnel["rule"].isin(NOT_CATCH).map({True: "no", False: "yes"}),
            "suppressed": funnel["suppressed"],
        }
    )
    if not funnel["suppressed"].any():
        shown.loc[len(shown)] = ["All rows", *shown.iloc[:, 1:4].sum(), "", False]
    return Table(
        "Report rows by the first rule that they meet.",
        shown,
        dict.fromkeys(shown.columns[1:4], formats.whole),
        note="Set-aside rows have no trustworthy weight. A row that two extracts both give is counted once."
        + (ALL_WITHHELD if funnel["weight_lb"].isna().all() and funnel["suppressed"].any() else ""),
        highlight=funnel.index[funnel["rule"] == "cpue_trip"].to_list(),
    )


def _by_year(years: pd.DataFrame) -> Figure:
    panels = []
    for column, title in (
        ("row_count", "Report rows, all fisheries"),
        ("cpue_trip_count", "Trips used for CPUE"),
    ):
        counts = years[column]
        scale = formats.scale_for(counts, None)
        layers = {"Whole year": counts.mask(years["is_partial"], 0)}
        if years["is_partial"].any():
            layers["Partial year"] = counts.where(years["is_partial"], 0)
        axes = plots.panel(title, y=scale.label("Number"), years=True)
        plots.stacked_bars(axes, scale(pd.DataFrame(layers).set_index(years["year"])))
        if len(layers) > 1:
            plots.legend(axes)
        panels.append(axes)
    return Figure(
        panels,
        "What went into the audit, without duplicates, and what came out, by fishing year.",
        "Bars of report rows and of CPUE trips in each fishing year.",
    )
