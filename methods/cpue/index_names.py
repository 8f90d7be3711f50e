"""The names in the settings of a standardised index: its own, and those of the columns in its formulas."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from pydantic import Field

IndexName = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]


def require_known_columns(named: Iterable[str], known: Sequence[str]) -> None:
    if unknown := [name for name in named if name not in known]:
        raise ValueError(
            f"a formula names `{unknown[0]}`, which is no column here. Choose from {', '.join(known)}"
        )
