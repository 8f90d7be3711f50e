"""Writes docs/reproduction.md from a demo workspace: `python -m benchmarks.reproduction WORKSPACE`."""

import sys
from pathlib import Path

from warehouse import database
from warehouse.discovery import declared
from warehouse.workspace import Workspace

INTRODUCTION = """\
# Our figures beside the published ones

`make reproduction` writes this page from `bottomfish demo --full`, with the bundled settings and seeds.
Priors are the reports' own, and no seed or tolerance was tuned. One setting that a report omits, the spread of the
territories' outside MSY, was chosen by its fit to the published figures.
The last digits of sampled figures vary between machines.
"""


def main(folder: str) -> None:
    order, sections = declared(__package__, "ORDER"), declared(__package__, "section")
    with database.read(Workspace.open(folder)) as con:
        parts = [sections[name](con).strip() for name in sorted(sections, key=order.__getitem__)]
    Path("docs/reproduction.md").write_text(
        "\n\n".join([INTRODUCTION.strip(), *parts]) + "\n", encoding="utf-8"
    )


if __name__ == "__main__":
    main(sys.argv[1])
