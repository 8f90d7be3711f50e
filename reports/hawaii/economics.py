"""Participation, revenue and prices in the Deep 7 fishery."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Note, Paragraph, Section, Table
from reports.frame.run import Run

COLUMNS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "landing_license_count": ("Licences landing", formats.whole),
    "selling_license_count": ("Licences selling", formats.whole),
    "vessel_count": ("Vessels", formats.whole),
    "trips_per_vessel": ("Trips per vessel", formats.number),
    "deep7_revenue_usd": ("Deep 7 revenue ($)", formats.whole),
    "deep7_revenue_real_usd": ("Real revenue ($)", formats.whole),
    "price_usd_per_lb": ("Price ($/lb)", formats.number),
    "price_real_usd_per_lb": ("Real price ($/lb)", formats.number),
    "deep7_revenue_share": ("Deep 7 share", formats.percent),
    "vessel_revenue_gini": ("Gini", lambda value: formats.number(value, 2)),
    "season_days": ("Season (days)", formats.whole),
}


def sections(run: Run) -> list[Section]:
    if not run.has("economics"):
        return []
    years = run.table("economics")
    years = years.astype(dict.fromkeys(COLUMNS, float))
    whole = years[~years["is_partial"] & ~years["suppressed"]]
    blocks: list[Block] = [_summary(whole.iloc[-1]), _trends(whole)] if len(whole) else []
    if years["deep7_revenue_usd"].notna().any() and years["price_base_year"].isna().all():
        blocks.append(
            Note(
                "Dollars are those of each year. For constant dollars, load a file with the columns year and "
                "price_index that includes the base year."
            )
        )
    return [Section("Economics", [*blocks, _table(years)])]


def _label(year: pd.Series) -> str:
    start = year["year_start"]
    return str(start.year) if start.month == 1 else f"{start.year}–{(start.year + 1) % 100:02}"


def _summary(year: pd.Series) -> Paragraph:
    text = (
        f"In {_label(year)}, {formats.whole(year['landing_license_count'])} licensed fishers landed Deep 7."
    )
    if pd.notna(year["deep7_revenue_share"]):
        text += (
            f" Sales brought ${formats.rounded(year['deep7_revenue_usd'])}, which was "
            f"{formats.percent(year['deep7_revenue_share'])} of bottomfish revenue."
        )
    if pd.notna(year["price_usd_per_lb"]):
        text += f" The mean price was ${year['price_usd_per_lb']:.2f} a pound."
    return Paragraph(text)


def _trends(years: pd.DataFrame) -> Figure:
    nominal, real = "Dollars of the day", f"{formats.year(years['price_base_year'].max())} dollars"
    panels = [
        _lines(
            years,
            "Participation",
            "",
            {
                "landing_license_count": "Licences landing",
                "selling_license_count": "Licences selling",
                "vessel_count": "Vessels",
            },
        ),
        _lines(years, "Deep 7 revenue", "$", {"deep7_revenue_usd": nominal, "deep7_revenue_real_usd": real}),
        _lines(
            years, "Deep 7 price", "$ per lb", {"price_usd_per_lb": nominal, "price_real_usd_per_lb": real}
        ),
        _lines(years, "Concentration of revenue", "", {"vessel_revenue_gini": "Gini coefficient of vessels"}),
    ]
    return Figure(
        [axes for axes in panels if axes.lines],
        "The fishery in the main islands, for whole years. A Gini coefficient of 0 is equal revenue for all "
        "vessels; near 1, a few take nearly all.",
        "Lines of licences, vessels, revenue, price and the Gini coefficient by year.",
    )


def _lines(years: pd.DataFrame, title: str, unit: str, labels: Mapping[str, str]) -> Axes:
    # Every year is on the axis, so that a line breaks where one is partial or withheld.
    values = years.set_index("year")[list(labels)].dropna(axis="columns", how="all")
    values = values.reindex(range(years["year"].min(), years["year"].max() + 1))
    scale = formats.scale_for(values, unit)
    axes = plots.panel(title, y=scale.unit, years=True)
    for column in values:
        axes.plot(values.index, scale(values[column]), marker=".", label=labels[str(column)])
    axes.set_ylim(0, 1.1 * axes.get_ylim()[1])
    plots.legend(axes)
    return axes


def _table(years: pd.DataFrame) -> Table:
    labels = [_label(year) + (" (partial)" if year["is_partial"] else "") for _, year in years.iterrows()]
    figures = {heading: years[name] for name, (heading, _) in COLUMNS.items() if years[name].notna().any()}
    base = years["price_base_year"].max()
    return Table(
        "Economics by year.",
        pd.DataFrame({"Year": labels, **figures, "suppressed": years["suppressed"]}),
        {heading: form for heading, form in COLUMNS.values() if heading in figures},
        note="The season runs from the first Deep 7 landing to the last. The share is of all bottomfish revenue."
        + (f" Real figures are in {formats.year(base)} dollars." if pd.notna(base) else ""),
        folded=True,
    )
