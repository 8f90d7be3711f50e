"""Keeps stocks apart where each has columns, or rows of a long table, under its own name."""

from __future__ import annotations

from collections.abc import Sequence

from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Doubt
from bottomfish.any_stock.rows import Divided
from bottomfish.any_stock.series import Kind, Series, names, of_kind, quoted
from bottomfish.any_stock.totals import subject
from bottomfish.any_stock.words import Words, heading_of


def keep_one_stock(divided: Sequence[Divided]) -> bool:
    """The first table is that of the catch. Returns whether any heading names the stock."""
    catch, choices = divided[0], divided[0].choices
    wanted = _name_words(choices.stock or catch.stock or catch.name or "")
    catches = [one for one in of_kind(catch.series, Kind.CATCH, Kind.NAMED) if not one.words & words.GEAR]
    catches += [one for one in of_kind(catch.series, Kind.CATCH) if one not in catches and one.keys]
    own = [one for one in of_kind(catch.series, Kind.CATCH, Kind.NAMED) if wanted and wanted <= one.words]
    rivals = {_name_words(name) for table in divided for name in table.other_stocks}
    species = {subject(one) for one in catches if one.words & words.SPECIES and not _is_asked_for(one, catch)}
    unnamed = {
        subject(other) - subject(one)
        for one in own
        for other in of_kind(catch.series, Kind.CATCH, Kind.NAMED)
        if other not in own and subject(one) - wanted <= subject(other)
    } - {frozenset()}
    if own and not choices.catch_columns:
        if choices.stock and not catch.stock:
            rivals |= unnamed
        elif wanted & words.SPECIES:
            rivals |= {name for name in unnamed if name & words.SPECIES}
        if unnamed - rivals and not any(name & words.GEAR for name in (wanted, *unnamed)) and not catch.stock:
            raise _which(catch, [wanted, *sorted(unnamed, key=sorted)])
    elif len({name & words.SPECIES for name in species}) > 1 and not choices.catch_columns:
        raise _which(catch, sorted({name & words.SPECIES for name in species}, key=sorted))
    for table in divided:
        has_own = any(wanted and wanted <= one.words for one in table.series)
        for one in table.series:
            is_rival = any(name and name <= one.words for name in rivals)
            by_species = has_own and one.words & words.SPECIES and not one.words & words.GEAR
            if (is_rival or by_species) and not wanted <= one.words and not _is_asked_for(one, table):
                one.leave_out("of another stock")
            elif table is catch and own and rivals and one.kind is Kind.NAMED and not subject(one):
                one.leave_out("a total over stocks")
    return bool(own)


def _name_words(name: str) -> Words:
    return frozenset(heading_of(name).words) - words.FILLER


def _is_asked_for(one: Series, table: Divided) -> bool:
    choices = table.choices
    as_fleets = any(key.column.is_called(name) for key in one.keys for name in choices.fleet_columns)
    return as_fleets or one.name.lower() in map(str.lower, choices.catch_columns + choices.index_columns)


def _which(catch: Divided, stocks: list[Words]) -> Doubt:
    series = [
        one for one in of_kind(catch.series, Kind.CATCH, Kind.NAMED) if any(s <= one.words for s in stocks)
    ]
    spelled = [
        " ".join(dict.fromkeys(w for one in series for w in heading_of(one.name).words if w in stock))
        for stock in stocks[:3]
    ]
    return Doubt(
        f"{catch.table.label}: {quoted(series)} may be of separate stocks, which are never added up.",
        [
            *(Answer(f"`{name}` is meant", {"stock": name}) for name in spelled),
            Answer("they are fleets of one stock", {"catch_columns": names(series)}),
        ],
    )
