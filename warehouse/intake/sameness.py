"""Which of a file's unread columns make two rows differ."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.reading.cells import trimmed
from warehouse.reading.headers import plain
from warehouse.reading.sheet import Sheet

_ROW_NUMBER = (
    r"(row|line|obs|rec|record|seq|sequence)(n|no|nr|nbr|num|number|id|index)?|index|idx|objectid|fid"
)
_MADE = r"(export|extract|download|print|quer[yi]|generat|pull|refresh|snapshot|dump)(e|ed|ion)?|run|asof"
_WHEN = r"date|dt|time|datetime|timestamp|ts|stamp|on|at"
INCIDENTAL_HEADING = re.compile(rf"{_ROW_NUMBER}|(date)?({_MADE})({_WHEN})(utc)?|(date)?({_MADE})(?<=ed)")
STAMP = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}|(19|20)\d\d[01]\d[0-3]\d|\d\d?[- ]?[a-z]{3}[- ]?\d{2,4})"
    r"([ T:].*)?",
    re.IGNORECASE,
)
COUNTS_FROM_ONE, COUNTS_FROM_ANYWHERE = 3, 10
"""The fewest rows in which a column that goes up by one is taken for row numbers."""


def incidental_columns(sheet: Sheet, positions: Iterable[int]) -> list[int]:
    """Those of these columns that hold row numbers or the date of the export, by their heading or their cells."""
    positions = list(positions)
    named = [at for at in positions if INCIDENTAL_HEADING.fullmatch(plain(sheet.header[at]))]
    open_ = {at: _Watch() for at in positions if at not in named}
    for batch in sheet.batches() if open_ else ():
        open_ = {
            at: watch for at, watch in open_.items() if watch.see(batch.columns[at], len(batch.misshapen))
        }
        if not open_:
            break
    return sorted([*named, *(at for at, watch in open_.items() if watch.convinced)])


@dataclass
class _Watch:
    """Follows a column for as long as it holds one date, or counts its rows."""

    first: str | None = None
    last: int | None = None
    rows: int = 0

    def see(self, column: pa.Array, skipped: int) -> bool:
        if not len(column):
            return True
        text = trimmed(column)
        if text.null_count:
            return False
        self.first, self.rows = self.first or text[0].as_py(), self.rows + len(text)
        if self._is_stamp:
            return pc.all(pc.equal(text, self.first)).as_py()
        if not pc.all(pc.match_substring_regex(text, r"^[0-9]{1,15}$")).as_py():
            return False
        numbers = text.cast(pa.int64()).to_numpy()
        steps = np.diff(numbers, prepend=numbers[0] - 1 if self.last is None else self.last)
        self.last = int(numbers[-1])
        return bool(steps.min() >= 1 and (steps - 1).sum() <= skipped)

    @property
    def _is_stamp(self) -> bool:
        return bool(STAMP.fullmatch(self.first or ""))

    @property
    def convinced(self) -> bool:
        enough = COUNTS_FROM_ONE if self.first in ("0", "1") else COUNTS_FROM_ANYWHERE
        return self.rows > 1 if self._is_stamp else self.rows >= enough
