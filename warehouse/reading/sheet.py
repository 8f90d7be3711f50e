"""A table of cells, whatever format it came in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import pyarrow as pa
import pyarrow.compute as pc

from warehouse.errors import Refused

Row = tuple[int, list[str]]
"""A line number and its cells."""


@dataclass(frozen=True)
class Misshapen:
    """A row whose cells cannot be matched to the header."""

    line: int
    cells: list[str]
    reason: str
    detail: str


@dataclass(frozen=True)
class Batch:
    lines: pa.Array
    columns: list[pa.Array]
    """Every cell as text."""
    misshapen: list[Misshapen] = field(default_factory=list)
    numbers: dict[int, pa.Array] = field(default_factory=dict)
    """By column, the cells that the file stores as numbers. The others are null."""

    @classmethod
    def of_rows(cls, rows: Iterable[Row], width: int, pad: bool = False) -> Batch:
        """Rows of the header's width. Blank cells beyond it are dropped, and short rows filled if `pad`."""
        lines, whole, misshapen = [], [], []
        for line, cells in rows:
            if len(cells) != width:
                if is_blank(cells):
                    continue
                if not is_blank(cells[width:]) or (len(cells) < width and not pad):
                    reason = "too many cells" if len(cells) > width else "too few cells"
                    misshapen.append(Misshapen(line, cells, reason, f"{len(cells)} for {width} columns"))
                    continue
                cells = cells[:width] + [""] * (width - len(cells))
            lines.append(line)
            whole.append(cells)
        columns = list(zip(*whole, strict=True)) or [()] * width
        return cls(pa.array(lines, pa.int64()), [pa.array(c, pa.string()) for c in columns], misshapen)

    @classmethod
    def joined(cls, batches: Sequence[Batch]) -> Batch:
        return cls(
            pa.concat_arrays([batch.lines for batch in batches]),
            [pa.concat_arrays(parts) for parts in zip(*(batch.columns for batch in batches), strict=True)],
            [row for batch in batches for row in batch.misshapen],
            {
                at: pa.concat_arrays(
                    [b.numbers.get(at, pa.nulls(len(b.lines), pa.float64())) for b in batches]
                )
                for at in {at for batch in batches for at in batch.numbers}
            },
        )

    def kept(self, mask: pa.Array) -> Batch:
        return Batch(
            self.lines.filter(mask),
            [column.filter(mask) for column in self.columns],
            self.misshapen,
            {at: numbers.filter(mask) for at, numbers in self.numbers.items()},
        )

    def without_empty_rows(self) -> Batch:
        empty = pa.repeat(True, len(self.lines))
        for column in self.columns:
            blank = pc.or_(pc.equal(pc.binary_length(column), 0), pc.utf8_is_space(column))
            empty = pc.and_(empty, blank)
            if not empty.true_count:
                return self
        return self.kept(pc.invert(empty))


@dataclass(frozen=True)
class Sheet:
    name: str
    """For messages: the file's name, with the member or worksheet where there are several."""
    stem: str
    header: list[str]
    header_line: int
    batches: Callable[[], Iterator[Batch]]
    """Reads the rows below the header, from the start each time."""
    delimiter: str | None = None
    notes: dict[str, str] = field(default_factory=dict)
    """What the reader had to decide, by topic. Complete once the batches have been read."""
    remarks: dict[str, None] = field(default_factory=dict)
    """The lines of text above the header and, once the batches have been read, below the rows."""
    aliases: dict[int, str] = field(default_factory=dict)
    """By column, the heading of a field that is meant but not spelt."""
    day_numbers: str = "excel"
    """Whose count of days a number in a date column is, if nothing else tells."""
    first_format: bool = False
    """Read as the workspace's first format was, so that a load stored then gives the same rows again."""


def remarks_in(rows: Iterable[Sequence[str]]) -> dict[str, None]:
    return dict.fromkeys(", ".join(filter(None, map(str.strip, row))) for row in rows if not is_blank(row))


def refuse_unpacking(name: str, size: int, max_bytes: int) -> None:
    if size > max_bytes:
        raise Refused(
            f"{name} unpacks to more than {max_bytes // 10**6:,} MB. "
            "Split it, or raise max_unpacked_mb under [intake] in bottomfish.toml."
        )


def is_blank(cells: Sequence[str]) -> bool:
    return not "".join(cells).strip()


def without_trailing_blanks(cells: Sequence[str]) -> list[str]:
    kept = list(cells)
    while kept and not kept[-1].strip():
        kept.pop()
    return kept


def shown(text: str, limit: int = 60) -> str:
    """A user's text, made short and harmless for a message."""
    printable = "".join(c if c.isprintable() else " " for c in text[:limit])
    return printable + ("..." if len(text) > limit else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
