"""A survey of absolute biomass, from a survey assessment's results or from a loaded series."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, PositiveFloat, model_validator

from analysis.errors import DataError
from methods.method import Inputs, NoData
from methods.production.source import SURVEY_COLUMNS, Source
from methods.production.units import factor, unit_of
from methods.sources.series import SERIES_MART, SeriesRef, read_series

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

_OWN_KEYS = {
    "survey": {"assessment", "species", "surveys"},
    "series": {"dataset", "series", "se", "unit", "radius_m"},
}
_NEEDED_KEYS = {"survey": {"assessment"}, "series": {"dataset", "series"}}


class Survey(Source):
    """`first_year` and `last_year` are the survey's own years, before `year_offset` is added."""

    source: Literal["survey", "series"]
    """`survey` reads the results of a survey assessment, and `series` a loaded annual series."""
    year_offset: int = Field(ge=-1, le=1)
    """A survey of year Y sees the biomass at the start of the model's year Y + `year_offset`. It is 1 for
    BFISH: a fall survey lies in the fishing year that is named for the next June."""
    assessment: str | None = None
    """For `survey`: the survey assessment, such as `bfish`."""
    species: str = "total"
    """For `survey`: a species, or `total`."""
    surveys: tuple[str, ...] = ()
    """For `survey`: the surveys to use. Left out, all that covered the frame. Those of one year are averaged."""
    dataset: str | None = None
    """For `series`: the loaded dataset."""
    series: str | None = None
    """For `series`: the series of biomass."""
    se: str | None = None
    """For `series`: the series of its standard errors, unless the file has an `se` column."""
    unit: str | None = None
    """For `series`: the unit of weight, where the file names none."""
    radius_m: PositiveFloat | None = None
    """For `series`: the camera radius that it was made with. Left out, it is `model.survey_radius`."""

    @model_validator(mode="after")
    def _keys_suit_the_source(self) -> Self:
        given = {key for key, field in type(self).model_fields.items() if getattr(self, key) != field.default}
        if missing := sorted(_NEEDED_KEYS[self.source] - given):
            raise ValueError(f'source = "{self.source}" needs `{missing[0]}`')
        other = "series" if self.source == "survey" else "survey"
        if foreign := sorted(_OWN_KEYS[other] & given):
            raise ValueError(f'`{foreign[0]}` belongs to source = "{other}". Remove it')
        return self

    def marts(self) -> tuple[str, ...]:
        return (SERIES_MART,) if self.source == "series" else ()

    def after(self) -> tuple[str, ...]:
        return (self.assessment,) if self.assessment else ()

    def read(self, con: DuckDBPyConnection, radius_m: float | None = None) -> Inputs:
        """`radius_m` is the model's `survey_radius`. Estimates made with another radius are brought to it."""
        found = self._from_results(con) if self.source == "survey" else self._from_series(con)
        rows, notes = found.frames["survey"], list(found.notes)
        if rows.empty:
            raise DataError(
                "[survey] selects no estimate. Check its `first_year`, `last_year` and `surveys`. "
                + " ".join(notes)
            )
        made_at = rows["radius_m"].iloc[0]
        if made_at and not radius_m:
            notes.append(
                f"The survey's radius of {made_at:.1f} m is taken as exact. To let the model estimate it, "
                "set `model.survey_radius` and `model.priors.radius`."
            )
        elif made_at and radius_m:
            scale = (made_at / radius_m) ** 2
            rows = rows.assign(biomass=rows["biomass"] * scale, se=rows["se"] * scale)
            if abs(made_at - radius_m) >= 0.05:
                notes.append(
                    f"The survey was estimated with a radius of {made_at:.1f} m. It is multiplied by "
                    f"{scale:.3f} to match the model's {radius_m:.1f} m."
                )
        rows, averaged = _one_a_year(rows)
        first = rows["year"].iloc[0]
        notes.append(
            f"The survey of {first} is taken as the biomass at the start of {first + self.year_offset}, and so on."
        )
        rows = rows.assign(year=rows["year"] + self.year_offset, cv=rows["se"] / rows["biomass"])
        return replace(found, frames={"survey": rows[SURVEY_COLUMNS]}, notes=notes + averaged)

    def _from_results(self, con: DuckDBPyConnection) -> Inputs:
        rows = con.execute(
            "select survey, species, year, biomass_lb as biomass, se_lb as se, 'lb' as unit, covers_frame, "
            "corrected_radius_m as radius_m, survey || ' of ' || assessment as source, run_id, synthetic "
            "from results.survey_estimates where assessment = ? order by year, survey",
            [self.assessment],
        ).df()
        if rows.empty:
            raise NoData(
                f"`{self.assessment}` has no survey estimates; run `bottomfish assess {self.assessment}`"
            )
        run = [int(rows["run_id"].iloc[0])]
        files = con.execute("select checksum from history.run_files where run_id = ? order by all", run)
        checksums = [checksum for (checksum,) in files.fetchall()]
        cautions = con.execute(
            "select detail from history.checks where run_id = ? and not passed order by all", run
        )
        notes = [f"From `{self.assessment}`: {detail}" for (detail,) in cautions.fetchall()]
        chosen, partial = self._chosen(rows)
        return Inputs({"survey": chosen}, bool(rows["synthetic"].any()), checksums, notes + partial)

    def _chosen(self, rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
        for column, key, names in (
            ("species", "species", [self.species]),
            ("survey", "surveys", self.surveys),
        ):
            if unknown := sorted(set(names) - set(rows[column])):
                raise DataError(
                    f"survey.{key} has {unknown[0]!r}, which `{self.assessment}` does not estimate. "
                    f"Choose from: {', '.join(rows[column].unique())}."
                )
        rows = rows[rows["species"] == self.species]
        if self.surveys:
            rows = rows[rows["survey"].isin(self.surveys)]
        if len(undated := rows[rows["year"].isna()]):
            raise DataError(
                f"The survey {undated['survey'].iloc[0]} has no year in its name. Load it under a name such as "
                "BFISH_2020_F, or list the others in survey.surveys."
            )
        rows = self.within_years(rows.astype({"year": int}))
        partial = rows.loc[~rows["covers_frame"], "survey"]
        if self.surveys:
            return rows, [
                f"{name} did not cover the frame, and is used because it is named." for name in partial
            ]
        return rows[rows["covers_frame"]], [
            f"{name} did not cover the frame, and is left out." for name in partial
        ]

    def _from_series(self, con: DuckDBPyConnection) -> Inputs:
        def series(name: str | None) -> pd.DataFrame:
            return self.within_years(read_series(con, SeriesRef(dataset=str(self.dataset), series=str(name))))

        rows = series(self.series).dropna(subset="value")
        unit = unit_of(rows, f"the survey `{self.series}`", self.unit)
        checksums = set(rows["file_checksum"])
        if self.se:
            errors, label = series(self.se), f"the survey's standard error `{self.se}`"
            times = factor(unit_of(errors, label) or unit, unit, label)
            rows = rows.assign(se=rows["year"].map(errors.set_index("year")["value"] * times))
            checksums |= set(errors["file_checksum"])
        rows = rows.assign(biomass=rows["value"], unit=unit, radius_m=self.radius_m)
        return Inputs({"survey": rows}, bool(rows["synthetic"].any()), sorted(checksums))


def _one_a_year(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The plain mean of a year's surveys. Their variance rises with biomass, so weights would pull it down."""
    unusable = rows[~((rows["biomass"] > 0) & (rows["se"] > 0))]
    if len(unusable):
        row = unusable.iloc[0]
        raise DataError(
            f"{row['source']}: the survey of {row['year']} has biomass {row['biomass']:g} and standard error "
            f"{row['se']:g}. Both must be above 0. Give them (survey.se names a series of standard errors), "
            "or leave that survey out."
        )
    years = rows.assign(variance=rows["se"] ** 2).groupby("year")
    count = years.size()
    merged = years.agg({"biomass": "mean", "unit": "first", "source": " and ".join})
    merged["se"] = years["variance"].sum() ** 0.5 / count
    notes = [
        f"The surveys of {year} are averaged: {names}." for year, names in merged["source"][count > 1].items()
    ]
    return merged.reset_index(), notes
