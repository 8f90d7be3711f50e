"""The verdict of one check, as it is stored."""

from dataclasses import dataclass

from warehouse.tables import Column

CHECK_COLUMNS = (
    Column("suite", "varchar", "The group of checks."),
    Column("name", "varchar", "What must hold."),
    Column("passed", "boolean", "Whether it held."),
    Column("detail", "varchar", "What was found; on failure, also the remedy."),
    Column("blocking", "boolean", "Whether a failure stops publishing, or only warns."),
)


@dataclass(frozen=True)
class Check:
    suite: str
    name: str
    passed: bool
    detail: str = ""
    """What was found, against what threshold; on failure, also the remedy."""
    blocking: bool = True

    @property
    def blocks(self) -> bool:
        return self.blocking and not self.passed
