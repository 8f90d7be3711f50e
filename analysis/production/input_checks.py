"""What makes a catch or index series unusable, said so that the user can mend it."""

import numpy as np
import pandas as pd

from analysis.errors import DataError

_FEWEST_YEARS = 3


def checked_catch(frame: pd.DataFrame) -> pd.DataFrame:
    """`year, catch, unreported`, in order of year."""
    parts = ["catch", "unreported"] if "unreported" in frame else ["catch"]
    rows = _numeric(frame, "The catch", parts).sort_values("year", kind="stable", ignore_index=True)
    _refuse_repeats(rows, "The catch", ["year"])
    for part in parts:
        label = "The catch" if part == "catch" else "The unreported catch"
        _refuse(rows, rows[part].isna(), label, "is blank. Give the figure, or 0 if nothing was caught.")
        _refuse(rows, rows[part] < 0, label, "is {found:g}. A catch cannot be negative: correct it.", part)
    if len(rows) < _FEWEST_YEARS:
        raise DataError(f"The catch covers {len(rows)} years. The model needs at least {_FEWEST_YEARS}.")
    for gap in np.flatnonzero(np.diff(rows["year"]) > 1)[:1]:
        before, after = rows["year"].iloc[[gap, gap + 1]]
        missing = f"{before + 1}" if after - before == 2 else f"{before + 1}-{after - 1}"
        raise DataError(
            f"{_where(rows.iloc[gap + 1])}The catch jumps from {before} to {after}: there is a gap at "
            f"{missing}. Add a row for every year, with 0 if nothing was caught."
        )
    if not rows[parts].to_numpy().any():
        raise DataError(
            "The catch is 0 in every year, which says nothing of the stock's size. Check the series."
        )
    return rows.reindex(columns=["year", "catch", "unreported"], fill_value=0.0)


def checked_index(frame: pd.DataFrame, first_year: int, last_year: int) -> pd.DataFrame:
    """`series, year, value, cv, source` for the years with a value; series keep their order."""
    if "series" not in frame or frame["series"].isna().any():
        raise DataError("The indices need a `series` column that names the index of every row.")
    if "se" in frame and "cv" in frame and (frame["se"].notna() & frame["cv"].notna()).any():
        raise DataError("An index has both `se` and `cv`. Give one of them.")
    errors = [column for column in ("se", "cv") if column in frame]
    rows = _numeric(frame, "The index", ["value", *errors]).assign(
        series=frame["series"].astype(str).to_numpy()
    )
    _refuse_repeats(rows, "Index {series}", ["series", "year"])
    if empty := [
        name for name in rows["series"].unique() if rows["value"][rows["series"] == name].isna().all()
    ]:
        raise DataError(f"Index {empty[0]} is blank in every year. Give its values, or leave it out.")
    rows = rows[rows["value"].notna()].reindex(columns=["series", "year", "value", "se", "cv", "source"])
    problem = "is {found:g}. An index must be above 0: correct it, or leave it blank if it is missing."
    _refuse(rows, rows["value"] <= 0, "Index {series}", problem, "value")
    problem = f"lies outside the catch years, {first_year}-{last_year}. Extend the catch, or drop that year."
    _refuse(rows, ~rows["year"].between(first_year, last_year), "Index {series}", problem)
    for column in errors:
        problem = "is {found:g}. It cannot be negative: correct it, or leave it blank."
        _refuse(rows, rows[column] < 0, "The standard error of index {series}", problem, column)
    order = np.lexsort((rows["year"], pd.factorize(rows["series"])[0]))
    return rows.assign(cv=rows["cv"].fillna(rows["se"] / rows["value"])).drop(columns="se").iloc[order]


def _numeric(frame: pd.DataFrame, label: str, columns: list[str]) -> pd.DataFrame:
    if missing := [column for column in ["year", *columns] if column not in frame]:
        raise DataError(f"{label} needs a `{missing[0]}` column. Its columns are {list(frame.columns)}.")
    given = frame.reset_index(drop=True)
    rows = pd.DataFrame({"source": given.get("source")}, index=given.index)
    for column in ["year", *columns]:
        values = pd.to_numeric(given[column], errors="coerce").astype(float)
        is_year = column == "year"
        bad = ~(values % 1 == 0) if is_year else given[column].notna() & ~np.isfinite(values)
        if bad.any():
            row = bad.idxmax()
            raise DataError(
                f"{_where(rows.loc[row])}{label} has '{given.loc[row, column]}' as `{column}`. "
                f"Give a {'whole' if is_year else 'finite'} number."
            )
        rows[column] = values.astype(int) if is_year else values
    return rows


def _refuse_repeats(rows: pd.DataFrame, label: str, keys: list[str]) -> None:
    _refuse(rows, rows.duplicated(keys), label, "is repeated. Keep one row for each year.")


def _refuse(rows: pd.DataFrame, bad: pd.Series, label: str, problem: str, column: str = "year") -> None:
    if bad.any():
        row = rows[bad].iloc[0]
        others = f" {bad.sum() - 1} more rows have this fault." if bad.sum() > 1 else ""
        subject = label.format(series=row.get("series"))
        raise DataError(
            f"{_where(row)}{subject} for {row['year']:.0f} {problem.format(found=row[column])}{others}"
        )


def _where(row: pd.Series) -> str:
    return f"{row['source']}: " if pd.notna(row["source"]) else ""
