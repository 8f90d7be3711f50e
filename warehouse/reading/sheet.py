"""A table of text cells, whatever format it came in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import pyarrow as pa
import pyarrow.compute as pc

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
    misshapen: list[Misshapen] = field(default_factory=list)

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
        )

    def without_empty_rows(self) -> Batch:
        empty = pa.repeat(True, len(self.lines))
        for column in self.columns:
            empty = pc.and_(empty, pc.equal(pc.binary_length(pc.utf8_trim_whitespace(column)), 0))
            if not empty.true_count:
                return self
        keep = pc.invert(empty)
        return Batch(
            self.lines.filter(keep), [column.filter(keep) for column in self.columns], self.misshapen
        )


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
