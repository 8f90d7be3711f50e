import shutil

import pytest

from reports.frame import images
from tests.operations.small_stock import SETTINGS, blank_svg, write_series
from warehouse.workspace import Workspace


@pytest.fixture(scope="session")
def assessed(once, empty, cli):
    """A workspace with one small synthetic stock, loaded to 2018 and assessed as run 1. Read only."""

    def fill(folder):
        shutil.copytree(empty.root, folder, dirs_exist_ok=True)
        (folder / "assessments" / "small.toml").write_text(SETTINGS)
        cli("ingest", "-w", folder, "--synthetic", write_series(folder / "small.csv", 2018))
        cli("assess", "-w", folder, "small")

    return Workspace.open(once("assessed", fill))


@pytest.fixture(autouse=True)
def figures_left_blank(monkeypatch):
    """No test here looks at one, and they are a third of a run. Those of `assessed` and of `serve` are drawn."""
    monkeypatch.setattr(images, "svg_text", blank_svg)
