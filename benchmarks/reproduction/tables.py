"""The published figures, and tables that set ours beside them."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd

EXPECTED = Path("tests/data/expected")


def expected(name: str) -> pd.DataFrame:
    return pd.read_csv(EXPECTED / f"{name}.csv")


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, rule, *rows))


def comparison(rows: Iterable[tuple[str, float, float]], heading: str = "Quantity") -> str:
    """A table from (label, published, ours)."""
    return markdown(
        (heading, "Published", "Ours", "Difference"),
        (
            (label, figure(published), figure(ours), f"{ours / published - 1:+.1%}" if published else "")
            for label, published, ours in rows
        ),
    )


def figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
