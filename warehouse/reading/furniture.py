"""Passes over the lines of an export that are no records: repeated headers, totals and footers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from math import isclose
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.reading import numbers
from warehouse.reading.cells import ERROR, PADDING, Cells
from warehouse.reading.headers import headings_of, names_of, plain
from warehouse.reading.sheet import Batch, Sheet, shown

_COUNT = r"^\(?(no|[\d,.]+) (row|record|line|observation|obs|entrie|result)(s|\(s\))?( [a-z ]+)?\.?\)?$"
_RULE = r"^([-=_* +|]*(---|===|___)[-=_* +|]*|--?|```)$"
MACHINE_MADE = rf"{_COUNT}|{_RULE}|^\W*page \d+( of \d+)?\W*$|^\W*(end( of [a-z ]+)?|eof|confidential)\W*$"
"""Alone on a line, this is no record wherever it stands."""
TOTAL = r"^((grand|sub)[ -]?)?(totals?|sum)\b|\btotals?:?$"
LABEL = (
    r"^(# |\*+ ?[a-z]|-- |[a-z][a-z ]*:( |$)|(count|rows|records)$"
    r"|(sources?|notes?|generated|exported|printed|created|prepared|confidential)\b)"
)
"""Begins a footnote, which commas may have split into cells."""
PROSE = re.compile(
    r"(\W|\d{1,2}[.)] |[¹²³]|[a-z][.)] )*[^\W\d_]+[,:']?\s[^\t;|]*(;[^\t;|]*){0,2}", re.IGNORECASE
)
FOOTER = "footer or footnote"
LAST_ROWS = 20
LINES_NAMED = 5


class Verdict(NamedTuple):
    """Of a line that is no record."""

    what: str
    certain: bool
    text: str


@dataclass
class Furniture:
    """One pass over a sheet. What only may be a footnote must close the file, or adjoin what surely is none."""

    sheet: Sheet
    kind: FileKind | None
    passed: dict[str, list[int]] = field(default_factory=dict)
    first_text: str = ""

    def __post_init__(self) -> None:
        names, fields = names_of(self.sheet), self.kind.fields if self.kind else ()
        self.types = {
            names.index(name): one.type
            for one in fields
            for name in map(plain, headings_of(one))
            if name in names and (one.required or (one.needs_value and one.type != "text"))
        } or dict.fromkeys(range(len(names)), "text")
        """The columns that a record fills."""
        self.has_totals = self.kind is not None and self.kind.domain != "series"

    def removed(self) -> Iterator[Batch]:
        waiting: Batch | None = None
        closing: dict[int, Verdict] = {}
        for batch in self.sheet.batches():
            batch = Batch.joined([waiting, batch]) if waiting else batch
            found = {
                line: what for line, cells in self._suspects(batch) if (what := self._judge(line, cells))
            }
            found |= self._unlabelled_total(batch, found)
            waiting, closing = None, {}
            if found:
                rows = np.concatenate([batch.lines.to_numpy(), [row.line for row in batch.misshapen]])
                records = np.sort(rows[~np.isin(rows, list(found))])
                run = dict(zip(found, records.searchsorted(list(found)).tolist(), strict=True))
                sure = {run[line] for line, verdict in found.items() if verdict.certain}
                gone = {line: what for line, what in found.items() if run[line] in sure}
                closing = {n: what for n, what in found.items() if run[n] == len(records) and n not in gone}
                self._pass_over(gone)
                waiting = _only(batch, list(closing), True) if closing else None
                batch = _only(batch, [*gone, *closing], False)
            if len(batch.lines) or batch.misshapen:
                yield batch
        self._pass_over(closing)
        if self.passed:
            self.sheet.notes["furniture"] = f"passed over {'; '.join(map(self._told, self.passed))}."

    def _pass_over(self, found: dict[int, Verdict]) -> None:
        for line, (what, _, text) in sorted(found.items()):
            self.passed.setdefault(what, []).append(line)
            if what == FOOTER:
                self.first_text = self.first_text or text
                self.sheet.remarks[text] = None

    def _told(self, what: str) -> str:
        lines = self.passed[what]
        more = f" and {len(lines) - LINES_NAMED:,} more" if lines[LINES_NAMED:] else ""
        told = (
            f"the {what} on line{'s' if lines[1:] else ''} {', '.join(map(str, lines[:LINES_NAMED]))}{more}"
        )
        return f"{told} ({shown(self.first_text)})" if what == FOOTER else told

    def _suspects(self, batch: Batch) -> Iterator[tuple[int, Sequence[str]]]:
        """Arrow narrows millions of rows to the few that are worth a look."""
        yield from ((row.line, row.cells) for row in batch.misshapen)
        blanks = np.zeros(len(batch.lines), np.int16)
        for at in self.types:
            blanks += pc.binary_length(batch.columns[at]).to_numpy() == 0
        sparse = np.flatnonzero(3 * blanks >= len(self.types))
        if len(sparse):
            cells = [pc.utf8_trim(column.take(sparse), PADDING) for column in batch.columns]
            filled = [pc.not_equal(cell, "") for cell in cells]
            first = pc.coalesce(*(pc.if_else(f, cell, None) for f, cell in zip(filled, cells, strict=True)))
            labelled = pc.match_substring_regex(first, f"{TOTAL}|{LABEL}|{_COUNT}|{_RULE}", ignore_case=True)
            alone = pc.equal(reduce(pc.add, (f.cast(pa.int32()) for f in filled)), 1)
            sparse = sparse[pc.or_kleene(labelled, alone).fill_null(False).to_numpy(zero_copy_only=False)]
        # One column tells a header or a rule from a record.
        key = max(self.types, key=lambda at: (self.types[at] == "integer", bool(self.sheet.header[at])))
        distinct = batch.columns[key].unique()
        letters = pc.utf8_lower(pc.replace_substring_regex(distinct, r"[^\pL\pN]", ""))
        heading = pc.is_in(letters, pa.array(self._headers[0] + self._headers[1], pa.string()))
        odd = distinct.filter(pc.or_(heading, pc.match_substring_regex(distinct, f"(?i){_RULE}|{TOTAL}")))
        headed = pc.indices_nonzero(pc.is_in(batch.columns[key], odd)).to_pylist() if len(odd) else []
        count = len(batch.lines)
        rows = pa.array(
            sorted({*sparse.tolist(), *headed, *range(max(0, count - LAST_ROWS), count)}), pa.int64()
        )
        written = zip(*(column.take(rows).to_pylist() for column in batch.columns), strict=True)
        yield from zip(batch.lines.take(rows).to_pylist(), written, strict=True)

    def _judge(self, line: int, cells: Sequence[str]) -> Verdict | None:
        filled = {at: text for at, cell in enumerate(cells) if (text := cell.strip(PADDING + "\f"))}
        if not filled:
            return None
        (at, first), *rest = filled.items()
        text = ", ".join(filled.values())
        written = [name for name in map(plain, cells) if name]
        if written in self._headers:
            return Verdict("repeated header", True, text)
        # Rows under columns in another order would be read under the wrong headings.
        headings = {name for name in written if not name.isdigit()}.intersection(self._headers[0])
        if len(headings) > max(1, len(self.sheet.header) / 2):
            raise Refused(
                f"{self.sheet.name}, line {line}: a second header, with other columns. Split the file there."
            )
        if all(re.search(_RULE, cell) for cell in filled.values()):
            return Verdict("dashes", True, text)
        if re.search(MACHINE_MADE, ",".join(filled.values()).lower()) or text in self.sheet.remarks:
            return Verdict(FOOTER, True, text)
        if 3 * len(self.types.keys() - filled) < len(self.types) and self.types.get(at, "text") == "text":
            return None
        if re.search(TOTAL, first.lower()) and rest:
            sums = all(numbers.readings(cell) != (None, None) or re.match(ERROR, cell) for _, cell in rest)
            return Verdict("total", True, text) if sums and self.has_totals else None
        split = len(cells) != len(self.sheet.header) or 2 * len(self.types.keys() - filled) > len(self.types)
        alone = not rest or (split and not re.search(r"\d", text[len(first) :]))
        if re.search(LABEL, first.lower()) or (alone and PROSE.fullmatch(first)):
            return Verdict(FOOTER, False, text)
        return None

    @cached_property
    def _headers(self) -> list[list[str]]:
        """As read, and as written before a row of units was joined to it."""
        bare = [re.sub(r" \([^()]*\)$", "", heading) for heading in self.sheet.header]
        return [[name for name in map(plain, header) if name] for header in (self.sheet.header, bare)]

    def _unlabelled_total(self, batch: Batch, found: dict[int, Verdict]) -> dict[int, Verdict]:
        """A last row that holds nothing but the sums of its columns."""
        rows = [row for row in range(len(batch.lines))[-LAST_ROWS:] if batch.lines[row].as_py() not in found]
        if not self.has_totals or len(rows) < 3:
            return {}
        filled = [at for at, column in enumerate(batch.columns) if column[rows[-1]].as_py().strip()]
        if not filled or 2 * len(self.types.keys() - set(filled)) <= len(self.types):
            return {}
        records = _only(batch, list(found), False)
        for at in filled:
            cells = Cells.of(self.sheet, records, at)
            readings = (cells.numbers(comma).values for comma in (False, True))
            if not any(v[-1].is_valid and isclose(pc.sum(v).as_py(), 2 * v[-1].as_py()) for v in readings):
                return {}
        return {records.lines[-1].as_py(): Verdict("total", True, "")}


def _only(batch: Batch, lines: list[int], among: bool) -> Batch:
    """The rows that are, or are not, among these lines."""
    chosen = set(lines)
    kept = batch.kept(pc.equal(pc.is_in(batch.lines, pa.array(lines, pa.int64())), among))
    return replace(kept, misshapen=[row for row in batch.misshapen if (row.line in chosen) == among])
