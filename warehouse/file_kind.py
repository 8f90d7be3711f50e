"""A kind of input file, as data. A module of `warehouse.kinds` lists its kinds in `KINDS`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal

from warehouse.discovery import declared
from warehouse.tables import Column

FieldType = Literal["text", "code", "integer", "number", "date", "flag"]
"""`text` is trimmed. `code` is also put in upper case, and `012` or `12.0` becomes `12`."""

SQL_TYPES: dict[FieldType, str] = {
    "text": "varchar",
    "code": "varchar",
    "integer": "integer",
    "number": "double",
    "date": "date",
    "flag": "boolean",
}
TERRITORIES = ("guam", "american_samoa", "cnmi")
TERRITORY = Column("territory", "varchar", "The territory: `guam`, `american_samoa` or `cnmi`.")


@dataclass(frozen=True)
class Field:
    """A column that is read from the file. Blank, `NA` and `NULL` are null.

    A number's name ends or begins with its unit, if it has one: `kept_lb`, `hours_fished`. Another unit or a
    scale in the file's heading is converted to that.
    """

    name: str
    type: FieldType
    description: str
    headers: tuple[str, ...] = ()
    """What files call it, `name` if none is given. Case, spaces and punctuation do not matter."""
    required: bool = False
    """A file of this kind has the column. Kinds are told apart by these."""
    needs_value: bool = False
    """A row where it is blank is set aside."""
    lenient: bool = False
    """An unreadable value becomes null, and the load says so. Otherwise its row is set aside."""
    year_from: str | None = None
    """For a date, the integer field that gives the century of a two-digit year, and whose day numbers fit."""
    repeats: bool = False
    """A number that holds for each row of a trip, so a cell merged over them gives it to all. Others count once."""
    later: bool = False
    """First read after the first release. Older workspaces gain it from their archive, and compare rows as before."""
    as_written: bool = False
    """A number that is not converted, whatever its heading says."""


@dataclass(frozen=True)
class NoCatch:
    """The fields by which a report of no catch is known: a true flag, or species 0. It needs no weight."""

    flag: str
    species: str
    weight: str
    part_weight: str
    """Such as the weight sold. That it is 0 says nothing of a weight that is missing."""


@dataclass(frozen=True)
class Computed:
    """A column made by SQL from the typed fields. With a field's name, it takes that field's place."""

    name: str
    type: str
    description: str
    sql: str


@dataclass(frozen=True)
class Rule:
    """Sets a row aside where `when`, SQL over the typed and computed columns, is true.

    `$today` in it stands for the date of the load, so that a rebuild gives the same rows.
    """

    reason: str
    when: str


@dataclass(frozen=True)
class FileKind:
    """Lands as the view `raw.NAME`: its columns, then `load_id, file_id, line, synthetic, row_hash`."""

    name: str
    domain: Literal["series", "hawaii", "creel", "bfish", "records", "monitoring"]
    description: str
    fields: tuple[Field, ...]
    computed: tuple[Computed, ...] = ()
    rules: tuple[Rule, ...] = ()
    doubts: tuple[Rule, ...] = ()
    """Like rules, but over the typed fields alone, and the row is kept: the load only says how many."""
    key: tuple[str, ...] = ()
    """The columns that name one record, which is then in force once.

    A key that comes again with other values is set aside within a file, and across files needs `--replace-rows`.
    With no key, equal rows within a file all count, and rows that another file already gave count once.
    """
    identity: tuple[str, ...] = ()
    """With no key: the columns by which a revised row is noticed. By default the required ones."""
    ignored: tuple[str, ...] = ()
    """Columns, such as a record number, that do not make two rows different."""
    scope: tuple[str, ...] = ()
    """The partition. `--replace` supersedes the months of it that a file spans, or all of it where rows have no month."""
    territories: tuple[str, ...] = ()
    """One: the territory of every such file. Several: `--territory` or a TERRITORY column chooses.

    The column `territory` is then added, and is part of the key, the identity and the scope.
    """
    default_territory: str | None = None
    """Taken, with a message, where neither `--territory` nor the file tells."""
    synthetic_apart: tuple[str, ...] = ()
    """Synthetic and real rows may share a domain where these columns differ. `territory` always is one."""
    reference: bool = False
    """A code list or frame, which may stand beside both synthetic and real rows."""
    strict: bool = False
    """One bad row refuses the file, in place of being set aside."""
    no_catch: NoCatch | None = None
    by_name_only: bool = False
    """Never told by its columns: it needs `--kind`."""
    year: str | None = None
    """SQL for the year by which a load is summarised."""
    totals: tuple[tuple[str, str], ...] = ()
    """The summary's figures beside the row count: a heading and an SQL aggregate."""

    def __post_init__(self) -> None:
        names = {column.name for column in self.columns}
        named = (*self.key, *self.identity, *self.ignored, *self.scope, *self.synthetic_apart)
        if unknown := sorted(set(named) - names):
            raise ValueError(f"The file kind {self.name} has no column {', '.join(unknown)}.")

    @property
    def columns(self) -> tuple[Column, ...]:
        columns = {TERRITORY.name: TERRITORY} if self.territories else {}
        columns |= {f.name: Column(f.name, SQL_TYPES[f.type], f.description) for f in self.fields}
        columns |= {c.name: Column(c.name, c.type, c.description) for c in self.computed}
        return tuple(columns.values())

    def with_territory(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys((TERRITORY.name, *names))) if self.territories else names


@cache
def all_kinds() -> dict[str, FileKind]:
    return {kind.name: kind for kinds in declared("warehouse.kinds", "KINDS").values() for kind in kinds}
