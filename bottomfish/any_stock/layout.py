"""Works out the role of every column of a stock's tables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from analysis.errors import DataError
from bottomfish.any_stock.catch import CatchChooser, use_as_catch
from bottomfish.any_stock.catch_years import blanks_are_zero, catch_years
from bottomfish.any_stock.choices import SE_SCALES, Answer, Choices, Doubt
from bottomfish.any_stock.indices import Index, IndexChooser
from bottomfish.any_stock.kinds import judge
from bottomfish.any_stock.rows import Divided
from bottomfish.any_stock.series import Kind, Series, called, quoted
from bottomfish.any_stock.standard_errors import attach_errors, errors_table_series
from bottomfish.any_stock.stock_columns import keep_one_stock
from bottomfish.any_stock.table import Table, same_label
from bottomfish.any_stock.weights import find_units, refuse_mixed_units, settle_catch_units
from methods.production.catch_from_series import SeriesCatch
from methods.production.column_roles import LEFT_OUT
from methods.production.index_from_series import SeriesIndex
from warehouse.runs.input_changes import year_ranges

_UNUSED = {
    Kind.CATCH: "catch, in a table of indices",
    Kind.INDEX: "an index, in a table of catch",
    Kind.EFFORT: "effort",
    Kind.ERROR: "errors that are not needed",
}


@dataclass
class Layout:
    tables: list[Divided]
    catch: SeriesCatch
    indices: list[SeriesIndex]
    notes: list[str] = field(default_factory=list)
    """Each choice that the user should know of, beyond the roles."""


def lay_out(tables: Mapping[str, Table], choices: Choices, name: str | None = None) -> Layout:
    """`tables` has `catch`, and may have `cpue` and `se`, which may be the same table. `name` may be a stock's."""
    divided = divide(tables, choices, name)
    catch = divided["catch"]
    cpue = divided.get("cpue", catch)
    se = divided["se"] if divided.get("se", cpue) is not cpue else None
    if cpue is not catch and not (choices.catch_columns or choices.index_columns):
        _refuse_ignoring_both(catch.table, cpue.table, choices)
    catches = CatchChooser(
        catch.series, choices, cpue is catch, [] if cpue is catch else cpue.series
    ).choose()
    years = use_catch(catches, choices)
    blank_as_zero = blanks_are_zero(catches, choices)
    separate = errors_table_series(se.series, cpue.series) if se else None
    indices = IndexChooser(cpue.series, catches, separate or [], choices, catch.series).choose()
    if not indices and tables.keys() - {"catch"}:
        raise DataError(
            f"{cpue.table.label} has no index beside its catch. Give the indices in a table of their own."
        )
    notes = attach_errors(indices, cpue.series, separate, choices)
    for index in indices:
        _use_index(index, catches, years)
    if catches[1:]:
        notes.insert(0, f"{catch.table.label}: the catch is the sum of {quoted(catches)}.")
    distinct = list({id(one): one for one in divided.values()}.values())
    explain_unused(distinct)
    return Layout(distinct, _catch_source(catches, blank_as_zero), list(map(_index_source, indices)), notes)


def divide(tables: Mapping[str, Table], choices: Choices, name: str | None) -> dict[str, Divided]:
    """Each table's series of one stock, judged but not yet chosen."""
    if choices.se_scale not in (None, *SE_SCALES):
        raise DataError(
            f"The scale of the errors is {choices.se_scale!r}. Use one of: {', '.join(SE_SCALES)}."
        )
    _refuse_unknown_columns(list(tables.values()), choices)
    by_table: dict[Table, Divided] = {}
    for table in tables.values():
        stock = next((one.stock for one in by_table.values() if one.stock), None)
        if table not in by_table:
            by_table[table] = Divided(table, choices, stock or name)
    found = list(by_table.values())
    for one in found:
        find_units(one, choices)
        judge(one.series)
    _ignore(found, choices)
    _refuse_other_stocks(found, choices)
    return {role: by_table[table] for role, table in tables.items()}


def _refuse_unknown_columns(tables: list[Table], choices: Choices) -> None:
    for pairs in (choices.select, choices.column_units):
        for text in pairs:
            if "=" not in text:
                raise DataError(f"`{text}` needs the form COLUMN=VALUE.")
    named = [
        choices.year_column,
        *choices.fleet_columns,
        *(text.partition("=")[0] for text in choices.select),
    ]
    for name in filter(None, named):
        if not any(table.column(name) for table in tables):
            raise _no_column(name, tables)


def _no_column(name: str, tables: Sequence[Table]) -> DataError:
    found = " ".join(
        f"{table.label} has {', '.join(column.name for column in table.columns[:30])}."
        for table in dict.fromkeys(tables)
    )
    return DataError(f"No table has a column called `{name}`. {found}")


def _ignore(divided: list[Divided], choices: Choices) -> None:
    """Whole columns are left out already. A name may also be that of a fleet or series in a long table."""
    tables = [one.table for one in divided]
    for name in (*choices.ignore_columns, *(text.rpartition("=")[0] for text in choices.column_units)):
        if not any(one.table.column(name) or called(one.series, name) for one in divided):
            raise _no_column(name, tables)
    for one in divided:
        for name in choices.ignore_columns:
            for series in called(one.series, name):
                series.leave_out("as you asked")


def _refuse_ignoring_both(catch: Table, cpue: Table, choices: Choices) -> None:
    """Whoever drops a fleet's index seldom means to drop its catch."""
    for name in choices.ignore_columns:
        one, other = catch.column(name), cpue.column(name)
        if (
            one
            and other
            and not one.is_text
            and not np.array_equal(one.numbers, other.numbers, equal_nan=True)
        ):
            raise DataError(
                f"`{name}` heads both a fleet and an index, and would be left out of both {catch.label} and "
                f"{cpue.label}. Name the columns of catch, or the indices, that are to be used."
            )


def _refuse_other_stocks(divided: list[Divided], choices: Choices) -> None:
    labelled = [one for one in divided if one.stock]
    for one in labelled[1:]:
        if not same_label(one.stock or "", labelled[0].stock or ""):
            column = next(column for column, (role, _) in one.roles.items() if role == "stock")
            raise Doubt(
                f"{labelled[0].table.label} is of `{labelled[0].stock}`, but {one.table.label} of `{one.stock}`.",
                [Answer("they are the same stock", {"ignore_columns": (column.name,)})]
                if not any(each.other_stocks for each in labelled)
                else [],
            )
    if not keep_one_stock(divided) and choices.stock and not labelled:
        raise DataError(
            f"{divided[0].table.label} names no stock `{choices.stock}`, in a column or in a heading. "
            "If it holds one stock alone, name none."
        )


def use_catch(catches: list[Series], choices: Choices) -> tuple[int, int]:
    """Returns the first and last year of catch."""
    use_as_catch(catches)
    settle_catch_units(catches, choices)
    return catch_years(catches)


def _use_index(index: Index, catches: list[Series], years: tuple[int, int]) -> None:
    one = index.series
    if index.effort:
        index.effort.use_as("effort", f"the index is `{one.name}` divided by this")
        index.effort.keep_years(*years)
    if one not in catches:
        one.use_as("index", f"divided by `{index.effort.name}`" if index.effort else "")
        fit_to_catch(one, catches, years)
    if index.errors:
        index.errors.use_as("standard error", f"of `{one.name}`")


def fit_to_catch(index: Series, catches: list[Series], years: tuple[int, int]) -> None:
    """A survey often runs a year ahead of the catch. In JABBA's separate tables that is a slip, and is refused."""
    refuse_mixed_units([index])
    has_own_time = index.time.column.heading.words != ("year",) and index.time.reading
    if index.table is catches[0].table or has_own_time or index.keys:
        if not any(years[0] <= year <= years[1] for year in index.values.index):
            return
        if dropped := index.keep_years(*years):
            outside = f"{year_ranges(tuple(dropped))} left out, being outside the years of catch"
            index.detail = "; ".join(filter(None, (index.detail, outside)))


def explain_unused(divided: Sequence[Divided]) -> None:
    for one in (one for table in divided for one in table.series if one.role == LEFT_OUT):
        one.detail = one.detail or _UNUSED.get(one.kind, "not named as catch or as an index")


def _catch_source(catches: list[Series], blank_as_zero: bool) -> SeriesCatch:
    return SeriesCatch(
        source="series",
        dataset=catches[0].table.dataset,
        reported=tuple(one.name for one in catches if one.role == "catch"),
        unreported=tuple(one.name for one in catches if one.role != "catch"),
        blank_as_zero=blank_as_zero,
    )


def _index_source(index: Index) -> SeriesIndex:
    one = index.series
    keys: dict[str, object] = {"source": "series", "dataset": one.table.dataset, "series": one.name}
    if index.name != one.name:
        keys["name"] = index.name
    if index.effort:
        keys["effort"] = index.effort.name
        if index.effort.table is not one.table:
            keys["effort_dataset"] = index.effort.table.dataset
    if index.errors:
        keys["se" if index.scale == "absolute" else "cv"] = index.errors.name
        keys["se_scale"] = index.error_factor * (0.01 if index.scale == "percent" else 1)
        if index.errors.table is not one.table:
            keys["se_dataset"] = index.errors.table.dataset
    return SeriesIndex.model_validate(keys)
