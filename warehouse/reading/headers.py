"""Finds the header row, tells the file's kind from it, and matches columns to fields."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from warehouse.errors import Refused
from warehouse.file_kind import Field, FileKind, all_kinds
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.reading.sheet import Sheet, is_blank, shown

HEADER_SEARCH_ROWS = 100
NEARLY_ALL = 0.6
"""A file with this share of a kind's required columns is taken for a faulty file of that kind."""

SET_ASIDE_HEADERS = ("SET_ASIDE_ID", "SET_ASIDE_FILE", "SET_ASIDE_LINE", "SET_ASIDE_REASON")
ROW_NUMBERS = re.compile(r"|x|unnamed\d+|indexlevel\d+")
"""What R and pandas call the row numbers that they write."""
FIRST_KINDS = {
    "annual_series", "hdar_reports", "hawaii_species", "hawaii_areas", "hawaii_unreported_ratios",
    "hawaii_price_index", "bfish_frame", "bfish_species", "bfish_fishing_samples", "bfish_camera_drops",
    "bfish_fishing_catch", "bfish_camera_counts", "bfish_camera_lengths", "creel_calendar", "creel_sample_days",
    "creel_coverage", "creel_trailer_counts", "creel_reference", "creel_boat_log", "creel_interviews",
    "creel_catch", "creel_flat_file", "creel_purchases", "creel_species_codes",
}  # fmt: skip
"""Those of workspace format 1."""
RECORDS_ROAD = (
    "If each row is a trip, set or tow, load the file with `bottomfish ingest FILE --kind records --dataset NAME`, "
    'and standardise it with an [[index]] of source = "records".'
)


class NotATable(Refused):
    """Nothing in the file looks like any kind, so a zip file or workbook may pass over it."""


@lru_cache(maxsize=10_000)
def plain(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading.casefold())


def names_of(sheet: Sheet) -> list[str]:
    return [plain(sheet.aliases.get(at, heading)) for at, heading in enumerate(sheet.header)]


def headings_of(field: Field) -> tuple[str, ...]:
    return field.headers or (field.name,)


@cache
def _spellings(field: Field) -> tuple[str, ...]:
    return tuple(map(plain, headings_of(field)))


def candidate_kinds(asked: FileKind | None, first_format: bool = False) -> list[FileKind]:
    """A kind that was added later must not claim a file that an old load took for another."""
    kinds = [kind for kind in all_kinds().values() if not kind.by_name_only]
    return [asked] if asked else [kind for kind in kinds if kind.name in FIRST_KINDS or not first_format]


@cache
def _known(first_format: bool = False) -> frozenset[str]:
    fields = (
        field for kind in candidate_kinds(None, first_format) for field in kind.fields if not field.later
    )
    return frozenset(name for field in fields for name in _spellings(field))


def names_a_record_field(heading: str) -> bool:
    return plain(heading) in _known() - {name for field in ANNUAL_SERIES.fields for name in _spellings(field)}


def find_header(rows: Sequence[Sequence[str]], name: str, first_format: bool = False) -> int:
    """The row with most known headings; among equals the first that is not a one-cell title."""
    if all(map(is_blank, rows)):
        raise NotATable(f"{name} is empty. Export it again.")
    scores = [
        (
            len(_known(first_format).intersection(map(plain, cells))),
            sum(bool(cell.strip()) for cell in cells) > 1,
        )
        for cells in rows
    ]
    return scores.index(max(scores))


def named_kind(name: str | None) -> FileKind | None:
    if name is not None and name not in all_kinds():
        raise Refused(f"There is no kind of file called {name}. The kinds are {', '.join(all_kinds())}.")
    return all_kinds()[name] if name else None


@dataclass(frozen=True)
class _Match:
    kind: FileKind
    found: int
    missing: list[Field]

    @classmethod
    def of(cls, kind: FileKind, headings: set[str]) -> _Match:
        absent = [field for field in kind.fields if headings.isdisjoint(_spellings(field))]
        found = sum(not field.later and field not in absent for field in kind.fields)
        return cls(kind, found, [field for field in absent if field.required])

    @property
    def near(self) -> bool:
        required = sum(field.required for field in self.kind.fields)
        return not self.missing or required - len(self.missing) >= max(NEARLY_ALL * required, 3)


def kind_of(sheet: Sheet, asked: FileKind | None) -> FileKind:
    headings = set(names_of(sheet))
    matches = [_Match.of(kind, headings) for kind in candidate_kinds(asked, sheet.first_format)]
    near = sorted((m for m in matches if m.near), key=lambda m: (-m.found, len(m.missing)))
    where = f"{sheet.name}, line {sheet.header_line}"
    found = f"Its columns are {shown(', '.join(sheet.header), 300)}."
    if not near and not asked:
        raise NotATable(
            f"{where}: this is no known kind of file. {found} Annual series need a `year` column; "
            f"for what another kind needs, name it with --kind: {', '.join(all_kinds())}. {RECORDS_ROAD}"
        )
    # A year column alone makes a series, so any other kind has the better claim.
    best, *others = [m for m in near if m.kind is not ANNUAL_SERIES] or near or matches
    if best.missing:
        missing = "; ".join(" or ".join(headings_of(field)) for field in best.missing)
        message = (
            f"{where}: a file of the kind {best.kind.name} needs the column {missing}. {found} "
            "Add or rename the column, or name another kind with --kind."
        ) + ("" if asked else f" {RECORDS_ROAD}")
        raise Refused(message) if near else NotATable(message)
    if rivals := [m.kind.name for m in others if m.found == best.found and not m.missing]:
        raise Refused(
            f"{where}: this could be {' or '.join([best.kind.name, *rivals])}. Say which with --kind."
        )
    return best.kind


def lacking(sheet: Sheet, kind: FileKind) -> list[Field]:
    """The kind's required fields that the sheet has no column for."""
    return _Match.of(kind, set(names_of(sheet))).missing


@dataclass(frozen=True)
class Layout:
    """Where things are among a sheet's columns."""

    fields: dict[str, int]
    extra: list[int]
    """The columns that the kind does not read, in the order of their headings."""
    bookkeeping: list[int]
    """The columns that a set-aside file adds."""
    fixes: int | None
    synthetic: int | None
    territory: int | None


def layout_of(sheet: Sheet, kind: FileKind) -> Layout:
    names = names_of(sheet)
    later = {name for field in kind.fields if field.later for name in _spellings(field)}

    def position(name: str) -> int | None:
        if names.count(name) > 1 and not (sheet.first_format and name in later):
            raise Refused(
                f"{sheet.name}, line {sheet.header_line}: there are {names.count(name)} columns called "
                f"{shown(sheet.header[names.index(name)])}. Keep one, or rename the others."
            )
        return names.index(name) if name in names else None

    # Where a file has two names for a field, such as SPECIES and SPECIES_FK, the other columns show its layout.
    present = {f.name: [(n, s) for n, s in enumerate(_spellings(f)) if s in names] for f in kind.fields}
    votes = Counter(rank for f in kind.fields if f.headers[1:] and not f.later for rank, _ in present[f.name])
    chosen = {name: max(found, key=lambda one: votes[one[0]])[1] for name, found in present.items() if found}
    fields = {name: at for name, spelling in chosen.items() if (at := position(spelling)) is not None}
    bookkeeping = [at for heading in SET_ASIDE_HEADERS if (at := position(plain(heading))) is not None]
    synthetic = position("synthetic")
    territory = position("territory") if kind.territories else None
    used = {*fields.values(), *bookkeeping, synthetic, territory}
    first = len(bookkeeping)
    extra = [
        at
        for at, name in enumerate(names)
        if at not in used and not (ROW_NUMBERS.fullmatch(name) and (at == first or name.startswith("index")))
    ]
    fixes = position(plain(SET_ASIDE_HEADERS[0]))
    return Layout(fields, sorted(extra, key=names.__getitem__), bookkeeping, fixes, synthetic, territory)
