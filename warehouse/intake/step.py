"""One load or undo, with all that it takes to do it again."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from pydantic import BaseModel, ConfigDict

from warehouse.config.sections.intake import Settings
from warehouse.file_kind import FileKind
from warehouse.reading.conventions import Conventions
from warehouse.reading.sheet import Sheet
from warehouse.series_map import SeriesMap

STEP_FORMAT = 2
"""The format of the steps that this release makes."""


class Step(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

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


@dataclass(frozen=True)
class Incoming:
    """One table of a step, about to be read."""

    step: Step
    sheet: Sheet
    kind: FileKind
    file_id: int
    tag: str
    dataset: str | None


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
