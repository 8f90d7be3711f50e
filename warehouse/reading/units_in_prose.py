"""A weight's unit or scale that is stated outside the headings: in a title, a footnote or a row of units."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from warehouse.reading.sheet import Sheet, shown
from warehouse.reading.units import Stated, stated_in, unit_in

MOST_WORDS = 5
UNITS_ROW = "the row of units below the header was read as part of it."


def _only_a_unit(text: str) -> Stated | None:
    stated = unit_in(text)
    worded = re.search(r"[^\W\d]|[$'’^]", text)
    return stated if worded and stated.says_something and not stated.name and not stated.doubt else None


def weights_in(text: str) -> Iterator[tuple[str, Stated]]:
    """Phrases such as `(kg)` and `in thousands of pounds`. `Trips over 1000 lb` holds none."""
    for part in re.split(r",\s|\.\s|\s-\s|[();:\[\]\t]", text):
        opening, *after_in = (words.split() for words in re.split(r"(?i)\bin\b", part))
        for words in (opening, *after_in):
            for count in range(min(len(words), MOST_WORDS), 0, -1):
                phrase = " ".join(words[:count]).rstrip(".,")
                if stated := _only_a_unit(phrase):
                    whole = words is not opening or count == len(words)
                    meant = whole or (stated.scale != 1 and phrase[0].isalpha())
                    if meant and (stated.is_weight or (stated.unit is None and stated.per is None)):
                        yield phrase, stated
                    break


def unit_around(sheet: Sheet) -> Stated | None:
    """What the title and footnotes say of weights. Footnotes are known once the batches have been read."""
    found = {stated: words for text in sheet.remarks for words, stated in weights_in(text)}
    if len(found) > 1:
        doubt = f"the text around the table names {' and '.join(map(shown, found.values()))}"
        return replace(next(iter(found)), doubt=doubt)
    return next(iter(found), None)


def with_units_row(header: Sequence[str], below: Sequence[str]) -> list[str] | None:
    """The headings with their units, where the row below them gives those."""
    cells = [cell.strip().strip("()[]") for cell in below[: len(header)]]
    if any(re.fullmatch(r"[-+$\d.,/: ]*\d[-\d.,/: ]*", cell) for cell in cells):
        return None
    units = {
        at: stated for at, cell in enumerate(cells) if (stated := _only_a_unit(cell)) and stated.unit != "day"
    }
    # A capital letter alone is more likely a code or a flag.
    if not any(at and (cells[at].islower() or cells[at][1:]) for at in units):
        return None
    if any(re.search(r"\d", cell) for at, cell in enumerate(cells) if at not in units):
        return None
    new = {at for at, stated in units.items() if replace(stated_in(header[at]), name="") != stated}
    return [f"{heading} ({cells[at]})" if at in new else heading for at, heading in enumerate(header)]
