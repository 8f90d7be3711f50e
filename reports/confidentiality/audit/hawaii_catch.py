"""A fishing year's catch as published: by zone and species, by island group and by month."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reports.confidentiality.audit.parts import Part, grouped, is_confidential, secrets_among
from reports.confidentiality.audit.program import Figure, Form, Secret, System, combined, total

# What a reader would miss least goes first. The assessment's own catch goes last.
SHARED_OUT, MINOR, DECIMALS, MAIN, TO_DATE, ZONE_TOTAL, YEAR_TOTAL = range(1, 8)


@dataclass(frozen=True)
class _Row:
    """A row of `marts.hawaii_catch`."""

    zone: str
    species: str
    is_main: bool
    form: Form
    behind: Part
    """The part that gives it most of its pounds."""

    @property
    def has_share(self) -> bool:
        """Whether any of it is catch of unknown area."""
        return self.behind.zone == "unknown" or len(self.form) > 1


def add_species(
    system: System, year: str, parts: Sequence[Part], ratios: Mapping[str, float], known: Sequence[Part]
) -> Form:
    """Gives the main islands' Deep 7 total.

    `ratios` are of unreported to reported catch, by species. `known` are further parts that hide nobody.
    """
    pieces = [part for part in parts if part.divided_by == "species"]
    shares = _zone_shares(pieces)
    rows = _rows(pieces, shares)
    _add_rows(system, year, rows, shares)
    for zone in dict.fromkeys(row.zone for row in rows):
        within = [row for row in rows if row.zone == zone]
        system.figures.append(Figure(("zone", year, zone), [_sum(within)], ZONE_TOTAL))
        _add_if_confidential(system, within)
    main = [row for row in rows if row.is_main]
    unreported = combined((ratios.get(row.species, 0), row.form) for row in main)
    system.figures.append(Figure(("total", year), [_sum(main), unreported], YEAR_TOTAL))
    _add_if_confidential(system, main)

    secret = [part for part in pieces if is_confidential([part])]
    for part in secret:
        # A sliver of other fishers' catch, shared out from an unknown area, hides nobody.
        slivers = [other for other in pieces if other.zone == "unknown" and other.name == part.name]
        system.secrets.append(Secret(total([part]), {*secret, *slivers, *known} - {part}))
    return _sum(main)


def _add_rows(
    system: System, year: str, rows: Sequence[_Row], shares: Mapping[str, tuple[float, Form]]
) -> None:
    """A row with shared-out catch tells its zone's share of the Deep 7 catch.

    Where that is most of the row, two such rows stand in the proportion of their zones. Where it is a sliver, the
    decimals tell. Only the assessment's own rows are not withheld for their decimals: the export warns of those.
    """
    main_tells = any(row.is_main and row.has_share for row in rows)
    if main_tells:
        system.figures.append(Figure(("decimals", year), [shares["mhi"][1]], DECIMALS))
    for row in rows:
        mostly = row.behind.zone == "unknown"
        tells = mostly or (row.has_share and not (row.zone == "mhi" and main_tells))
        forms = [row.form, shares[row.zone][1]] if tells else [row.form]
        worth = MAIN if row.is_main else SHARED_OUT if mostly else MINOR
        system.figures.append(Figure(("species", year, row.species, row.zone), forms, worth))
        if mostly:
            _add_if_confidential(system, [row])


def _add_if_confidential(system: System, rows: Sequence[_Row]) -> None:
    if is_confidential([row.behind for row in rows]):
        system.secrets.append(Secret(_sum(rows)))


def _sum(rows: Sequence[_Row]) -> Form:
    return combined((1, row.form) for row in rows)


def _zone_shares(pieces: Sequence[Part]) -> dict[str, tuple[float, Form]]:
    """Each zone's share of the Deep 7 catch of known area, and how the share moves, times that catch."""
    known = _known_deep7(pieces)
    whole = sum(part.value for part in known)
    shares = {
        zone: sum(part.value for part in within) / whole
        for zone, within in grouped(known, lambda part: part.zone).items()
    }
    return {
        zone: (share, {part: (part.zone == zone) - share for part in known})
        for zone, share in (shares or {"mhi": 1.0}).items()
    }


def _known_deep7(pieces: Sequence[Part]) -> list[Part]:
    return [part for part in pieces if part.species_group == "deep7" and part.zone != "unknown"]


def _rows(pieces: Sequence[Part], shares: Mapping[str, tuple[float, Form]]) -> list[_Row]:
    """A row is its own catch plus its zone's share of the catch of unknown area: a product, taken to first order."""
    whole = sum(part.value for part in _known_deep7(pieces)) or 1
    own = {(part.zone, part.name): part for part in pieces if part.zone != "unknown"}
    forms = {key: total([part]) for key, part in own.items()}
    behind = dict(own)
    for part in (part for part in pieces if part.zone == "unknown"):
        for zone, (share, moving) in shares.items():
            key = (zone, part.name)
            forms[key] = combined([(1, forms.get(key, {})), (share, {part: 1}), (part.value / whole, moving)])
            if key not in own or share * part.value > own[key].value:
                behind[key] = part
    return [
        _Row(zone, species, zone == "mhi" and part.species_group == "deep7", forms[zone, species], part)
        for (zone, species), part in behind.items()
    ]


def add_islands(system: System, year: str, parts: Sequence[Part], main: Form) -> None:
    islands = [part for part in parts if part.divided_by == "island"]
    if not islands:
        system.figures.append(Figure(("island", year, "unknown"), [main], MAIN))
        return
    # Catch without an island group is shared among the groups.
    scale = sum(slope * amount.value for amount, slope in main.items()) / sum(p.value for p in islands)
    system.figures += [Figure(("island", year, part.name), [{part: scale}], MAIN) for part in islands]
    system.identities.append(combined([(scale, total(islands)), (-1, main)]))
    system.secrets += secrets_among(islands, [part for part in islands if is_confidential([part])])


@dataclass(frozen=True)
class RunningTotal:
    """A season's catch to the end of a month. It can span two fishing years."""

    season: str
    month: str
    parts: Sequence[Part]
    ends_season: bool
    is_latest: bool


def add_months(
    system: System, parts: Sequence[Part], main: Form, running_totals: Sequence[RunningTotal]
) -> None:
    """Undated catch is in no table, but it is the year's total less its months."""
    months = [part for part in parts if part.divided_by == "month"]
    if not months:
        return
    system.identities.append(combined([(1, total(months)), (-1, main)]))
    system.figures += [Figure(("month", p.name), [total([p])], MINOR) for p in months if p.name != "undated"]
    system.secrets += secrets_among(months, [part for part in months if is_confidential([part])])
    for running in running_totals:
        if form := total(part for part in running.parts if part in months):
            worth = TO_DATE if running.is_latest else MINOR
            system.figures.append(Figure(("to_date", running.month), [form], worth))
            if running.ends_season:
                system.figures.append(Figure(("season", running.season), [form], worth))
            if is_confidential(running.parts):
                system.secrets.append(Secret(form))
