"""Reads a territory's landings and CPUE from its surveys and from loaded series."""

from __future__ import annotations

from dataclasses import dataclass, field

import pandas as pd
from duckdb import DuckDBPyConnection

from analysis.errors import DataError
from methods.method import Inputs, NoData
from methods.production.units import converted
from methods.sources.series import SeriesRef, read_series
from methods.territory.series import model_data
from methods.territory.settings import SeriesName, TerritorySettings

_SURVEYS = {"creel": "creel survey", "purchase": "purchase records"}
_FIGURES = ["landings", "landings_se", "landings_fisher_count", "cpue", "cpue_se", "cpue_fisher_count"]
# Warnings that bias the figures without leaving out a record or a year.
_QUOTED_TOPICS = ["no_coverage", "no_catch_rate", "species_codes"]


def read_inputs(con: DuckDBPyConnection, settings: TerritorySettings) -> Inputs:
    reader = _Reader(con, settings)
    assessed = reader.whole_years(reader.series(settings.assessed))
    frames = {
        name: assessed if name == settings.assessed else reader.series(name) for name in settings.series
    }
    least = settings.index_method.window_years
    for name, rows in list(frames.items()):
        if (count := rows["cpue"].count()) < least:
            shortfall = f"Series `{name}` has CPUE in {count} whole years, and the index method needs {least}"
            if name == settings.assessed:
                raise DataError(f"{shortfall}. Load more years, or lower index_method.window_years.")
            reader.notes.append(f"{shortfall}, so it is left out.")
            del frames[name]
    model_data(assessed)  # Raises now what would otherwise stop the run.
    frame = pd.concat(frames.values(), ignore_index=True)[["series", "year", *_FIGURES, "origin", "source"]]
    notes = [
        *dict.fromkeys(reader.notes),
        *(_survey_notes(con, settings.territory) if settings.territory else ()),
    ]
    return Inputs({"series": frame}, reader.synthetic, sorted(reader.checksums), notes)


@dataclass
class _Reader:
    con: DuckDBPyConnection
    settings: TerritorySettings
    notes: list[str] = field(default_factory=list)
    checksums: set[str] = field(default_factory=set)
    synthetic: bool = False

    def series(self, name: SeriesName) -> pd.DataFrame:
        """By year. `origin` is blank in a year without whole landings, and `landings_gap` then says why."""
        rows, given = self._surveyed(name), self.settings.series[name]
        for figure, ref in (("landings", given.landings), ("cpue", given.cpue)):
            if ref:
                rows = self._with_loaded(rows, figure, ref)
        rows = rows.loc[self.settings.first_year : self.settings.last_year]
        accepted = rows.index.isin(self.settings.accept_years)
        for figure, label in (("landings", "Landings"), ("cpue", "CPUE")):
            gaps = rows[f"{figure}_gap"].dropna()
            dropped = rows[f"{figure}_gap"].notna() & ~(accepted & rows[figure].notna())
            rows.loc[dropped, [figure, f"{figure}_se", f"{figure}_fisher_count"]] = float("nan")
            if figure == "landings":
                rows.loc[dropped, "origin"] = None
            for (gap, is_dropped), years in gaps.groupby([gaps, dropped[gaps.index]]):
                verdict = "left out" if is_dropped else "taken as whole by `accept_years`"
                self.notes.append(f"{label} of {_spans(years.index)} {verdict}: {gap}.")
        return rows.reset_index().assign(series=name)

    def whole_years(self, rows: pd.DataFrame) -> pd.DataFrame:
        """The assessed series, without the incomplete years at either end of the survey."""
        name, territory = self.settings.assessed, self.settings.territory
        if rows.empty:
            raise self._nothing_loaded()
        landed = rows["origin"].notna()
        remedy = (
            f"Load what is missing, or take the landings from a loaded series with `series.{name}.landings`"
        )
        if not landed.any():
            reason = "; ".join(rows["landings_gap"].dropna().unique()[:3]) or "none are loaded"
            raise NoData(f"{territory} has no whole year of landings: {reason}. {remedy}")
        inside = landed.cummax() & landed[::-1].cummax()[::-1]
        years = rows.loc[inside, "year"]
        if territory and (absent := pd.RangeIndex(years.min(), years.max()).difference(years)).size:
            raise DataError(
                f"Nothing is loaded for {territory} in {_spans(absent)}, and the model needs the landings of every "
                f"year. {remedy}; or set `first_year` after the gap."
            )
        for row in rows[inside & ~landed].dropna(subset="landings_gap").itertuples():
            raise DataError(
                f"The landings of {territory} in {row.year} are not those of a whole year: {row.landings_gap}. "
                f"The model needs every year. {remedy}; or set `first_year` after it; or, if it has an estimate "
                "that you trust, list it in `accept_years`."
            )
        # A loaded CPUE outside the landings stays, so that the model's own check names its line.
        return rows[inside | rows["landings_gap"].isna()]

    def _nothing_loaded(self) -> Exception:
        name, territory = self.settings.assessed, self.settings.territory
        if not territory or len(self._surveyed(name)):
            return DataError(f"Series `{name}` has no year from `first_year` to `last_year`. Correct them.")
        if name == "purchase":
            return NoData(
                f"no purchase records of {territory} are loaded; load them with `bottomfish ingest FILE`, or set "
                '`assessed = "all"` to assess the creel survey'
            )
        return NoData(
            f"no creel interviews of {territory} are loaded; load its survey with "
            f"`bottomfish ingest FILE... --territory {territory}`"
        )

    def _surveyed(self, name: SeriesName) -> pd.DataFrame:
        territory, survey = self.settings.territory, _survey(name)
        rows = self.con.execute(
            "select year, landings_lb as landings, landings_se_lb as landings_se, landings_fisher_count, cpue, "
            "cpue_se, cpue_fisher_count, landings_gap, cpue_gap, ? as origin, 'marts.creel_series' as source "
            "from marts.creel_series where territory = ? and survey = ? and component = ? order by year",
            [_SURVEYS[survey], territory, survey, "all" if name == "purchase" else name],
        ).df()
        if len(rows):
            files = self.con.execute(
                "select file_checksum, synthetic from marts.creel_files where territory = ? and survey = ?",
                [territory, survey],
            ).df()
            self._rests_on(files)
        text = dict.fromkeys(["landings_gap", "cpue_gap", "origin", "source"], "str")
        return rows.astype(dict.fromkeys(_FIGURES, float) | text).set_index("year")

    def _with_loaded(self, rows: pd.DataFrame, figure: str, ref: SeriesRef) -> pd.DataFrame:
        loaded, label = read_series(self.con, ref), f"series `{ref.series}` of `{ref.dataset}`"
        self._rests_on(loaded)
        if figure == "landings":
            if loaded["unit"].isna().all():
                self.notes.append(f"The {label} names no unit, and is taken to be in pounds.")
            else:
                loaded = converted(loaded, ["value", "se"], "lb", label)
        # A blank does not hide what the survey has for that year.
        loaded = loaded[loaded["value"].notna() | ~loaded["year"].isin(rows.index)].set_index("year")
        rows = rows.reindex(rows.index.union(loaded.index))
        given = {figure: loaded["value"], f"{figure}_se": loaded["se"], "source": loaded["source"]}
        given |= {f"{figure}_fisher_count": float("nan"), f"{figure}_gap": None}
        for column, values in (given | ({"origin": ref.dataset} if figure == "landings" else {})).items():
            rows.loc[loaded.index, column] = values
        return rows

    def _rests_on(self, rows: pd.DataFrame) -> None:
        self.checksums |= set(rows["file_checksum"])
        self.synthetic |= bool(rows["synthetic"].any())


def _survey(name: SeriesName) -> str:
    return "purchase" if name == "purchase" else "creel"


def _spans(years: pd.Index) -> str:
    runs = years.to_series().groupby((years.to_series().diff() != 1).cumsum())
    return ", ".join("-".join(map(str, sorted({run.min(), run.max()}))) for _, run in runs)


def _survey_notes(con: DuckDBPyConnection, territory: str) -> list[str]:
    quoted = con.execute(
        "select message from marts.creel_warnings where territory = ? and list_contains(?, topic) order by all",
        [territory, _QUOTED_TOPICS],
    ).fetchall()
    left_out = con.execute(
        "select description, left_out_of, sum(row_count) from marts.creel_audit where territory = ? "
        "and rule in (select topic from marts.creel_warnings) group by all order by all",
        [territory],
    ).fetchall()
    return [message for (message,) in quoted] + [
        f"Left out of {figures}: {records} ({count:,}). See marts.creel_left_out."
        for records, figures, count in left_out
    ]
