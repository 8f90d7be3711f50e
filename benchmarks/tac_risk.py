"""The cost of the risk curve at 301 TACs against that at one, with 20,000 paths."""

from __future__ import annotations

import sys
import timeit
import tomllib
from importlib.resources import files

import numpy as np

from analysis.tac_risk.curves import risk_curves
from analysis.tac_risk.settings import Stock
from analysis.tac_risk.simulate import simulate

PATHS, MOST_RATIO = 20_000, 5


def seconds(stock: Stock, tacs: np.ndarray) -> float:
    """The best of 20 runs, the simulation included."""
    return min(
        timeit.repeat(lambda: risk_curves(stock, simulate(stock, PATHS, 1), tacs), number=1, repeat=20)
    )


def main() -> int:
    text = files("bottomfish").joinpath("templates/bundled/tac_risk_2008.toml").read_text(encoding="utf-8")
    stock = Stock(**tomllib.loads(text)["stock"])
    one, many = seconds(stock, np.array([99_000.0])), seconds(stock, np.linspace(0, 300_000, 301))
    print(
        f"1 TAC {one * 1e3:.2f} ms; 301 TACs {many * 1e3:.2f} ms; ratio {many / one:.2f} (at most {MOST_RATIO})"
    )
    return 0 if many / one <= MOST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
