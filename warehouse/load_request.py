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
    in_place_of: list[str] = field(default_factory=list)
    """The loaded files that these supersede."""
    replace_rows: bool = False
    """Each row supersedes the loaded rows of its key or landing, and no others."""
    undo_files: list[str] = field(default_factory=list)
    """With `undo`, the only files of that load to withdraw."""
    withdraw: str | None = None
    """The loaded file whose rows, chosen by `lines` and `where`, are to count no longer."""
    amend: str | None = None
    """Likewise, for rows that are to take the values in `changes`."""
    dismiss: str | None = None
    """The loaded file whose set-aside rows, or those of them on `lines`, are to wait no longer."""
    dismiss_warnings: list[str] = field(default_factory=list)
    """The ids or topics of warnings."""
    lines: list[int] = field(default_factory=list)
    where: list[str] = field(default_factory=list)
    """Each is COLUMN=VALUE, as are `changes`."""
    changes: list[str] = field(default_factory=list)
    reason: str | None = None

    @property
    def action(self) -> str | None:
        """The command that asks this. None where only the marts are to be built."""
        asked = {
            "undo": self.undo is not None,
            "withdraw": self.withdraw is not None,
            "amend": self.amend is not None,
            "dismiss": self.dismiss is not None or self.dismiss_warnings,
            "ingest": self.files,
        }
        return next((name for name, holds in asked.items() if holds), None)


@dataclass(frozen=True)
class LoadOutcome:
    changed_tables: frozenset[str] = frozenset()
    """The tables of the `raw` schema whose rows in force changed."""
    load_id: int | None = None
    """None where nothing was loaded."""
    messages: tuple[str, ...] = ()
