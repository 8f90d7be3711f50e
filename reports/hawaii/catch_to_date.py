"""The latest management year's catch so far, against the limit."""

import pandas as pd

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, KeyFigure, KeyFigures, Note, Section
from reports.frame.run import Run


def sections(run: Run) -> list[Section]:
    if not run.has("catch_to_date"):
        return []
    months = run.table("catch_to_date")
    if months["suppressed"].all():
        return [Section("Catch to date", [Note("The catch so far rests on too few fishers to be shown.")])]
    limit = months["catch_limit_lb"].max()
    return [Section("Catch to date", [_figures(months, limit), *_notes(months, limit), _plot(months, limit)])]


def _figures(months: pd.DataFrame, limit: float) -> KeyFigures:
    caught = months["catch_lb"].sum()
    is_floor = months["suppressed"].any() or not months["is_complete"].all()
    at_least = "at least " if is_floor else ""
    first, last = months["month"].iloc[[0, -1]].dt.strftime("%B %Y")
    figures = [
        KeyFigure("Reported Deep 7 catch", f"{at_least}{formats.whole(caught)} lb", f"{first} to {last}")
    ]
    if pd.notna(limit):
        figures += [
            KeyFigure(
                "Catch limit",
                f"{formats.whole(limit)} lb",
                f"for the year from {months['year'].iloc[0]}, as set in bottomfish.toml",
            ),
            KeyFigure(
                "Share of the limit taken",
                at_least + formats.percent(caught / limit),
                "the limit is reached"
                if caught >= limit
                else ""
                if is_floor
                else f"{limit - caught:,.0f} lb left",
                "bad" if caught >= limit else "plain",
            ),
        ]
    return KeyFigures(figures)


def _notes(months: pd.DataFrame, limit: float) -> list[Block]:
    notes: list[Block] = []
    if not months["is_complete"].all():
        notes.append(Note("Reports are missing for some months of this year, so its catch is higher.", True))
    if months["suppressed"].any():
        notes.append(
            Note("Months withheld to protect fewer than three fishers are left out of the total.", True)
        )
    if pd.isna(limit):
        notes.append(
            Note(
                "This page shows a limit only if `catch_limit_lb` is set under [hawaii] in bottomfish.toml. "
                "`bottomfish monitor` holds the catch against the adopted limits that are loaded."
            )
        )
    return notes


def _plot(months: pd.DataFrame, limit: float) -> Figure:
    so_far = months["catch_lb"].fillna(0).cumsum()
    scale = formats.scale_for([so_far.max(), limit], "lb")
    axes = plots.panel(y=scale.label("Catch so far"), wide=True, height=2.8)
    axes.plot(months.index, scale(so_far), "o-", label="Reported catch")
    axes.set_xticks(months.index, months["month"].dt.strftime("%b"))
    if pd.notna(limit):
        plots.reference(axes, scale(limit), "Catch limit", colour=plots.RED)
    axes.set_ylim(0, 1.08 * scale(pd.Series([so_far.max(), limit, 1]).max()))
    plots.legend(axes)
    return Figure(
        axes,
        "Reported Deep 7 catch in the main islands, added up over the management year. "
        "Reports without a date belong to no month and are not included.",
        "A rising line of catch by month.",
    )
