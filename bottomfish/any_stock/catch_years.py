"""The years that the catch covers, and what its blanks mean."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.series import Series, quoted
from warehouse.runs.input_changes import year_ranges


def catch_years(catches: Sequence[Series]) -> tuple[int, int]:
    """Blank rows before the first catch and after the last are no years of catch."""
    years = pd.concat([one.values for one in catches]).index
    if years.empty:
        raise DataError(f"{catches[0].table.label}: the catch, {quoted(catches)}, is blank in every year.")
    first, last = int(years.min()), int(years.max())
    for one in catches:
        if later := [int(year) for year in sorted(set(one.time.years[one.rows])) if year > last]:
            blank = f"blank in {year_ranges(tuple(later))}, so the catch ends in {last}"
            one.detail = "; ".join(filter(None, (one.detail, blank)))
        one.keep_years(first, last)
    return first, last


def blanks_are_zero(catches: Sequence[Series], choices: Choices) -> bool:
    """A fleet with no row in a long table caught nothing, unless it stops just short of the last year."""
    years = set(pd.concat([one.values for one in catches]).index)
    gaps = {one: sorted(years - set(one.values.index)) for one in catches}
    for one, missing in gaps.items():
        has_rows = bool(set(missing) & set(one.time.years[one.rows]))
        is_late = max(years) in missing and max(years) - 1 not in missing
        if missing and not choices.blank_as_zero and (has_rows or is_late or one.is_seasonal or not one.keys):
            rows = [row for row in one.rows if one.time.years[row] == missing[0]]
            raise Doubt(
                f"{one.table.where(rows[0]) if rows else one.table.label}: the catch of `{one.name}` is blank in "
                f"{year_ranges(tuple(map(int, missing)))}. Give the figure, or 0 if nothing was caught.",
                [Answer("nothing was caught wherever a fleet is blank", {"blank_as_zero": True})],
            )
    return any(gaps.values()) or choices.blank_as_zero
