"""Headings that mean a field without spelling it: those with a unit, and those that dbf cut to ten letters."""

from __future__ import annotations

from dataclasses import replace

from warehouse.file_kind import Field, FileKind
from warehouse.reading.field_units import stated_of
from warehouse.reading.headers import SET_ASIDE_HEADERS, candidate_kinds, headings_of, plain
from warehouse.reading.sheet import Sheet, shown

DBF_LETTERS = 10


def with_aliases(sheet: Sheet, asked: FileKind | None) -> Sheet:
    """Only a kind whose required columns are then all there may claim a heading."""
    names = set(map(plain, sheet.header))
    cut = all(len(h.strip()) <= DBF_LETTERS for h in sheet.header if h not in SET_ASIDE_HEADERS)
    claims = []
    for kind in candidate_kinds(asked):
        spelt = {plain(spelling) for one in kind.fields for spelling in headings_of(one)}
        free = {at: heading for at, heading in enumerate(sheet.header) if plain(heading) not in spelt}
        absent = [one for one in kind.fields if names.isdisjoint(map(plain, headings_of(one)))]
        aliases: dict[int, str] = {}
        for one in absent if kind.domain != "series" else ():
            meant = [(at, s) for at, heading in free.items() if (s := _spelling(one, heading, cut))]
            if len(meant) == 1 and meant[0][0] not in aliases:
                aliases.update(meant)
            elif one.required:
                break
        else:
            claims.append((len(kind.fields) - len(absent) + len(aliases), -len(aliases), aliases))
    aliases = max(claims, key=lambda claim: claim[:2])[2] if claims else {}
    if whole := [
        f"{shown(sheet.header[at])} for {s}" for at, s in aliases.items() if _is_cut(sheet.header[at], s)
    ]:
        sheet.notes["aliases"] = f"headings cut to ten letters were taken: {', '.join(whole)}."
    return replace(sheet, aliases=aliases)


def _is_cut(heading: str, spelling: str) -> bool:
    return len(heading.strip()) == DBF_LETTERS and spelling.lower().startswith(heading.strip().lower())


def _spelling(one: Field, heading: str, cut: bool) -> str | None:
    stated = stated_of(heading) if one.type == "number" else None
    for spelling in headings_of(one):
        if cut and _is_cut(heading, spelling):
            return spelling
        # A bare unit names no quantity: LBS (1000) is LBS, but KG could be any weight.
        named = stated and stated.says_something and (stated.name or plain(spelling) in plain(heading))
        if stated and named and plain(stated.name) == plain(stated_of(spelling).name):
            return spelling
    return None
