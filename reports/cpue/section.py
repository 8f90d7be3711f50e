"""How records became an index of abundance, a section for each index."""

import pandas as pd

from reports.cpue import figures, residuals, tables
from reports.cpue.series import Series, in_words
from reports.frame import formats
from reports.frame.blocks import Block, Paragraph, Section
from reports.frame.run import Run


def sections(run: Run) -> list[Section]:
    if not run.has("cpue_years"):
        return []
    return [_section(Series(run, name)) for name in run.table("cpue_years")["series"].unique()]


def _section(series: Series) -> Section:
    years = series.table("years")
    name = "" if series.is_of_2014 else f" ({series.name})"
    title = f"Standardised CPUE{name}, {years['year'].min()}–{years['year'].max()}"
    if series.table("index")["cpue"].isna().all():
        text = f"Every year of the {series.label} rests on too few fishers, so its figures are withheld."
        return Section(title, [Paragraph(text)])
    blocks: list[Block] = [
        _summary(series, years),
        figures.index(series),
        *tables.selection(series),
        *tables.variances(series),
        tables.type_iii(series),
        *figures.steps_and_influence(series),
        residuals.overall(series),
        *residuals.by_term(series),
        tables.by_year(series),
    ]
    return Section(title, blocks)


def _summary(series: Series, years: pd.DataFrame) -> Paragraph:
    models = series.models
    chosen = models[models["selected"] & (models["part"] == "positive")].iloc[0]
    trips = "the trips" if years["suppressed"].any() else f"{formats.whole(chosen['trip_count'])} trips"
    text = (
        "Catch per unit of effort (CPUE) changes with who fishes, where and when, as well as with the stock. A model "
        f"separates these. For the {series.label}, the model {in_words(chosen['model'])} was fitted to {trips} with "
        f"a catch, and explains {formats.percent(chosen['r_squared'])} of the variation in their log CPUE."
    )
    if "(1|" in chosen["model"]:
        text += " A term such as (1|fisher) gives each of its levels a random intercept."
    if years["probability"].notna().any():
        text += " The index is delta-lognormal: that CPUE times the chance that a trip catches anything."
    if not years["is_indexed"].all():
        missing = formats.listed(years.loc[~years["is_indexed"], "year"])
        text += f" There is no value for {missing}; the notes say why."
    if years["suppressed"].any():
        text += " Years that rest on too few fishers are used but not shown."
    return Paragraph(text)
