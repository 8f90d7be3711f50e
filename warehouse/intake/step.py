"""One load, correction or undo, with all that it takes to do it again."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime

from pydantic import BaseModel, ConfigDict

from warehouse.config.sections.intake import Settings
from warehouse.file_kind import FileKind
from warehouse.reading.conventions import Conventions
from warehouse.reading.sheet import Sheet
from warehouse.series_map import SeriesMap

STEP_FORMAT = 2
"""The format of the steps that this release makes."""

RowName = tuple[int, str]
"""A line of a file, and the series where a line holds several. Otherwise that is empty."""


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Edit(_Stored):
    """Rows to withdraw or amend. New values may be personal, so they are the step's file and stay in archive/."""

    file_id: int
    rows: tuple[RowName, ...]


class Dismissal(_Stored):
    file_id: int | None = None
    lines: tuple[int, ...] = ()
    """The set-aside rows of that file."""
    warnings: tuple[str, ...] = ()
    """Their messages."""


class Step(_Stored):
    format: int = 1
    """The rules by which the step was first performed, and is always repeated. Steps of format 1 state none."""
    load_id: int
    at: datetime
    """In UTC. Its date is the `today` against which rows are judged."""
    files: tuple[tuple[str, str], ...] = ()
    """Names and checksums."""
    kind: str | None = None
    replace: bool = False
    synthetic: bool = False
    dataset: str | None = None
    datasets: tuple[str, ...] = ()
    series_maps: dict[str, SeriesMap] = {}
    territory: str | None = None
    undo: int | None = None
    settings: Settings = Settings()
    in_place_of: tuple[int, ...] = ()
    """Files, by their numbers in the ledger, as are `undo_files`."""
    replace_rows: bool = False
    undo_files: tuple[int, ...] = ()
    edit: Edit | None = None
    dismissal: Dismissal | None = None
    reason: str | None = None

    @property
    def action(self) -> str:
        """As in `ledger.loads`."""
        if self.undo is not None:
            return "undo_file" if self.undo_files else "undo"
        if self.edit:
            return "amend" if self.files else "withdraw"
        if self.dismissal:
            return "dismiss"
        if self.in_place_of:
            return "in_place_of"
        return "replace" if self.replace else "replace_rows" if self.replace_rows else "load"


@dataclass(frozen=True)
class Incoming:
    """One table of a step, about to be read."""

    step: Step
    sheet: Sheet
    kind: FileKind
    file_id: int
    tag: str
    dataset: str | None
    path: str = ""
    """Where the user has the file, for the commands that messages recommend."""


@dataclass(frozen=True)
class Reading:
    """How a table was read."""

    rows_read: int
    rows_set_aside: int
    synthetic: bool
    label: str | None
    layout: str
    conventions: Conventions
    notes: list[str]
    corrections: bool = False
    uncompared: list[str] = field(default_factory=list)
    """The headings of row numbers and export dates."""
