"""How trips became an index of abundance, a section for each period."""

import pandas as pd

from reports.cpue import figures, tables
from reports.frame import formats
from reports.frame.blocks import Block, Paragraph, Section
from reports.frame.run import Run


def sections(run: Run) -> list[Section]:
    if not run.has("cpue_years"):
        return []
    return [_period(run, period) for period in run.table("cpue_years")["series"].unique()]


def _period(run: Run, period: str) -> Section:
    years, models = run.table("cpue_years", series=period), run.table("cpue_models", series=period)
    title = f"Standardised CPUE, {years['year'].min()}–{years['year'].max()}"
    if run.table("cpue_index", series=period)["cpue"].isna().all():
        text = f"Every year of the {period} period rests on fewer than three fishers, so its figures are withheld."
        return Section(title, [Paragraph(text)])
    blocks: list[Block] = [
        _summary(period, years, models),
        figures.index(run, period),
        tables.selection(models, period),
        tables.type_iii(run.table("cpue_terms", series=period), period),
        *figures.steps_and_influence(run, period),
        figures.residuals(run, period),
        tables.by_year(run, period),
    ]
    return Section(title, blocks)


def _summary(period: str, years: pd.DataFrame, models: pd.DataFrame) -> Paragraph:
    chosen = models[models["selected"]].iloc[0]
    terms = formats.listed(tables.in_words(chosen["model"]).split(" + "))
    trips = "the trips" if years["suppressed"].any() else f"{formats.whole(chosen['trip_count'])} trips"
    text = (
        "Catch per trip (CPUE) changes with who fishes, where and when, as well as with the stock. A model "
        f"separates these. For the {period} period, the model of {terms} was fitted to {trips} with a catch, and "
        f"explains {formats.percent(chosen['r_squared'])} of the variation in their log weight."
    )
    if years["probability"].notna().any():
        text += " The index is delta-lognormal: that weight times the chance that a trip catches any Deep 7."
    if not years["is_indexed"].all():
        missing = formats.listed(years.loc[~years["is_indexed"], "year"])
        text += f" There is no value for {missing}; the notes say why."
    if years["suppressed"].any():
        text += " Years with fewer than three fishers are used but not shown."
    return Paragraph(text)
