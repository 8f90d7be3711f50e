"""Where things are in a workspace."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from warehouse.errors import Refused

DATABASE_NAME = "warehouse.duckdb"


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def open(cls, folder: Path | str) -> Workspace:
        workspace = cls(Path(folder).resolve())
        if not workspace.settings_file.is_file():
            raise Refused(
                f"{workspace.root} is not a workspace: it has no bottomfish.toml. "
                "Name one with -w DIR, or make one with `bottomfish init DIR`."
            )
        return workspace

    @property
    def settings_file(self) -> Path:
        return self.root / "bottomfish.toml"

    @property
    def assessments(self) -> Path:
        return self.root / "assessments"

    @property
    def inbox(self) -> Path:
        return self.root / "inbox"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    @property
    def set_aside(self) -> Path:
        """Rows that a load did not accept, as files to fix and load."""
        return self.root / "set_aside"

    @property
    def runs(self) -> Path:
        """A folder for each run: its inputs, settings, results and posterior draws."""
        return self.root / "runs"

    @property
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def database(self) -> Path:
        return self.root / DATABASE_NAME

    @property
    def cache(self) -> Path:
        """Working files. Deleting them while nothing runs loses nothing."""
        return self.root / ".bottomfish"

    @property
    def build(self) -> Path:
        """The writer's private folder, emptied before and after each transaction."""
        return self.cache / "build"
