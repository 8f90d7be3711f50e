"""The columns of a small table by year, read strictly: any fault refuses the file."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

import pyarrow as pa
import pyarrow.compute as pc

from warehouse.errors import Refused
from warehouse.kinds.series import YEAR_HEADERS
from warehouse.reading.cells import Cells, text_of
from warehouse.reading.conventions import Evidence
from warehouse.reading.headers import RECORDS_ROAD, ROW_NUMBERS, plain
from warehouse.reading.sheet import Batch, Sheet, is_blank, shown

MAX_CELLS = 2_000_000
FIRST_YEAR, LAST_YEAR = 1800, 2200
UNIT_SUFFIX = re.compile(r"(?<!per)[_ ][(\[]?(lb|klb|mlb|kg|t)s?[)\]]?$")
REMARKS = re.compile(r"(note|comment|remark)s?")


def all_rows(sheet: Sheet) -> Batch:
    batches, cells = [], 0
    for batch in sheet.batches():
        batches.append(batch.without_empty_rows())
        cells += len(batches[-1].lines) * len(sheet.header)
        if cells > MAX_CELLS:
            raise Refused(
                f"{sheet.name} has a year column but over {MAX_CELLS:,} cells, too many for annual series. "
                f"Keep only the series that are needed. {RECORDS_ROAD}"
            )
    whole = _without_footnotes(sheet, Batch.joined(batches or [Batch.of_rows([], len(sheet.header))]))
    for row in whole.misshapen:
        raise Refused(
            f"{sheet.name}, line {row.line}: {row.reason}{f' ({row.detail})' if row.detail else ''}. "
            "Give the row one cell for each column, and put quotes round a number with a comma in it."
        )
    if not len(whole.lines):
        raise Refused(f"{sheet.name} has a header but no rows. Export it again.")
    return whole


def _without_footnotes(sheet: Sheet, batch: Batch) -> Batch:
    """Closing lines that hold words in their first cell and nothing else, such as a source."""
    cells = zip(*(column.to_pylist() for column in batch.columns), strict=True)
    rows = [
        *zip(batch.lines.to_pylist(), cells, strict=True),
        *((row.line, row.cells) for row in batch.misshapen),
    ]
    end = None
    for line, (first, *rest) in sorted(rows, reverse=True):
        if not is_blank(rest) or not re.match(r"\s*[^\d\s].*[\s:]", first):
            break
        end = line
    if end is None:
        return batch
    sheet.notes["footnotes"] = f"the text from line {end} on was taken for a footnote."
    misshapen = [row for row in batch.misshapen if row.line < end]
    return replace(batch.kept(pc.less(batch.lines, end)), misshapen=misshapen)


@dataclass
class AnnualTable:
    sheet: Sheet
    batch: Batch
    evidence: Evidence
    lines: list[int] = field(init=False)

    def __post_init__(self) -> None:
        self.lines = self.batch.lines.to_pylist()

    def heading(self, at: int) -> str:
        return " ".join(self.sheet.header[at].split())

    def text(self, at: int) -> list[str | None]:
        return text_of(self.sheet, self.batch, at).to_pylist()

    def _cells(self, at: int) -> Cells:
        return Cells.of(self.sheet, self.batch, at)

    @property
    def has_many_rows_a_year(self) -> bool:
        years = [at for at, name in enumerate(self.sheet.header) if plain(name) in map(plain, YEAR_HEADERS)]
        return any(2 * len(set(self.text(at))) <= len(self.lines) for at in years)

    def _refusal(self, row: int, at: int, remedy: str) -> Refused:
        found = shown(self.batch.columns[at][row].as_py().strip())
        problem = f"is {found!r}" if found else "is blank"
        road = f" {RECORDS_ROAD}" if self.has_many_rows_a_year else ""
        return Refused(
            f"{self.sheet.name}, line {self.lines[row]}: {shown(self.heading(at))} {problem}. {remedy}{road}"
        )

    def is_row_number(self, at: int) -> bool:
        """Or an unnamed, empty column."""
        if not ROW_NUMBERS.fullmatch(plain(self.heading(at))):
            return False
        text = self.text(at)
        return not any(text) or (
            all(cell and cell.isdigit() for cell in text) and (at == 0 or "index" in self.heading(at))
        )

    def needed(self, at: int) -> list[str]:
        text = self.text(at)
        if None in text:
            raise self._refusal(text.index(None), at, "It names the row's series, so fill it in.")
        return [" ".join(cell.split()) for cell in text if cell]

    def year(self, value: float | None, row: int, at: int) -> int:
        if value is None or value % 1 or not FIRST_YEAR <= value <= LAST_YEAR:
            raise self._refusal(row, at, "Give a year of four digits, or remove the row.")
        return int(value)

    def sort_columns(self, columns: list[int], year: int) -> tuple[list[int], list[int], list[int]]:
        """A wide table's keys, series and remarks. One cell that looks like a number makes a series."""
        keys, measures, remarks = [], [], []
        years_repeat = len(set(self.text(year))) < len(self.lines)
        for at in columns:
            name, text = self.heading(at).lower(), self.text(at)
            written = self._cells(at).text.drop_null().to_pylist()
            numeric = any(re.match(r"[-+$(<>~\u2212]?[.,]?\d", cell) for cell in written)
            if REMARKS.fullmatch(name):
                remarks.append(at)
            elif numeric or not written or UNIT_SUFFIX.search(name) or self._is_flag(at):
                measures.append(at)
            elif years_repeat or None not in text:
                keys.append(at)
            else:
                remarks.append(at)
        where = f"{self.sheet.name}, line {self.sheet.header_line}"
        if not measures:
            raise Refused(f"{where}: no column beside the year holds numbers. Add one for each series.")
        names = [self.heading(at).lower() for at in measures]
        for at, name in zip(measures, names, strict=True):
            if not name or names.count(name) > 1:
                problem = (
                    f"two columns are called {shown(name)}" if name else f"column {at + 1} has no heading"
                )
                raise Refused(f"{where}: {problem}. Give each series its own name.")
        return keys, measures, remarks

    def _is_flag(self, at: int) -> bool:
        written = {cell.lower() for cell in self.text(at) if cell}
        return bool(written) and written <= {"true", "false", "yes", "no"}

    def numbers(self, columns: list[int]) -> dict[int, list[float | None]]:
        """True and false become 1 and 0."""
        found = {
            at: self._cells(at).flags().values.cast(pa.float64()).to_pylist()
            for at in columns
            if self._is_flag(at)
        }
        cells = {at: self._cells(at) for at in columns if at not in found}
        for at, column in cells.items():
            column.count_numbers(self.evidence.numbers[shown(self.heading(at))])
        commas = self.evidence.decide().decimal_comma
        for at, column in cells.items():
            comma = shown(self.heading(at)) in commas
            typed = column.numbers(comma)
            if typed.unreadable.true_count:
                wanted = (
                    f"a number with a decimal {'comma' if comma else 'point'}, or leave it blank if unknown"
                )
                row = typed.unreadable.to_pylist().index(True)
                if at == columns[0]:
                    self.year(None, row, at)
                raise self._refusal(row, at, f"Write {wanted}.")
            found[at] = typed.values.to_pylist()
        return found
