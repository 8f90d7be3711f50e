"""The verdict of one check, as it is stored."""

from dataclasses import dataclass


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
