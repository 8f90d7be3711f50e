"""Writes docs/reproduction.md from a demo workspace: `python -m benchmarks.reproduction WORKSPACE`."""

import sys
from pathlib import Path

from warehouse import database
from warehouse.discovery import declared
from warehouse.workspace import Workspace

INTRODUCTION = """\
# Our figures beside the published ones

`make reproduction` writes this page from `bottomfish demo --full`, with the bundled settings and seeds.
Priors are the reports' own, and no seed or tolerance was tuned. The last digits of sampled figures vary between machines.

These choices were made by their fit to the published figures, so the agreement that they give is no independent check:

| Assessment | Choice | In the bundled settings |
|---|---|---|
| Deep 7 | A prior flat in q, not in log q | Yes |
| Deep 7 | Another weight or value for the 1993 index | No: sensitivities |
| Territories | A log SD of 1.0 for the outside MSY, which the report omits | Yes |
| Territories | The outside MSY left unlogged | No: shown by reweighting |
| TAC risk | A CV of r of 10%, where the report gives both 10% and 25% | Yes |
| TAC risk | A path is feasible by its biomass less catch, not by biomass alone | Yes |
| BFISH 2016 | Spring and fall pooled, and the per-unit figures read as kilograms | For the real samples |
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
