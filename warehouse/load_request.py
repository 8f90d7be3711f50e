"""What is asked of the intake, and what it answers."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class LoadRequest:
    """Plain values only, since a request travels as Dagster run configuration."""

    files: list[str] = field(default_factory=list)
    kind: str | None = None
    replace: bool = False
    dry_run: bool = False
    synthetic: bool = False
    dataset: str | None = None
    datasets: list[str] = field(default_factory=list)
    """A dataset for each file of annual series. With `replace`, the file supersedes all of its dataset."""
    series_maps: dict[str, str] = field(default_factory=dict)
    """By dataset, the JSON of the `SeriesMap` by which `fit` reads its file."""
    territory: str | None = None
    undo: int | None = None
    """The load to withdraw, in place of files to load."""


@dataclass(frozen=True)
class LoadOutcome:
    changed_tables: frozenset[str] = frozenset()
    """The tables of the `raw` schema whose rows in force changed."""
    load_id: int | None = None
    """None where nothing was loaded."""
    messages: tuple[str, ...] = ()
