"""A user's modules may bear the names of our top-level packages."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

from bottomfish.private_names import PACKAGES
from tests.operations.small_stock import write_series

pytestmark = pytest.mark.slow

PROJECT = Path(__file__).parents[2]
SCRIPT = """
import warehouse
import pandas as pd
import bottomfish
import reports

print("started")
stock = pd.read_csv("stock.csv")
few = {"diagnostics": {"peels": 2, "prior_factors": [], "fishing_power": []}}
result = bottomfish.fit(stock[["year", "catch_lb"]], stock[["year", "cpue"]], full=True, settings=few)
print(warehouse.database, reports.OWNER, len(result.tables["fits"]) > 2)
try:
    bottomfish.fit(stock[["year", "catch_lb"]].assign(catch_lb=-1))
except bottomfish.DataError:
    print("refused")
"""


def run(folder, *words):
    environment = os.environ | {"PYTHONPATH": str(PROJECT)}
    done = subprocess.run(
        [sys.executable, *words], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_script_among_modules_of_every_name_fits_in_workers_and_keeps_its_own(tmp_path):
    for name in PACKAGES:
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the user module was run')")
    (tmp_path / "warehouse.py").write_text("database = 'mine'")
    (tmp_path / "reports.py").write_text("OWNER = 'mine too'")
    (tmp_path / "analysis.py").write_text(SCRIPT)
    write_series(tmp_path / "stock.csv", 2019)

    assert run(tmp_path, "analysis.py").splitlines() == ["started", "mine mine too True", "refused"]


def test_the_command_runs_in_a_folder_of_such_modules(tmp_path, workspace):
    for name in PACKAGES:
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the user module was run')")
    words = ("fit", "small", "--catch", write_series(tmp_path / "stock.csv", 2019), "--cpue", "stock.csv")

    assert "small: run 1 accepted" in run(tmp_path, "-m", "bottomfish", *words, "-w", workspace.root)


def test_our_code_imports_itself_only_in_ways_that_can_be_redirected():
    for package in (*PACKAGES, "bottomfish"):
        for path in (PROJECT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Import):
                    assert not [a.name for a in node.names if a.name.split(".")[0] in PACKAGES], path
                elif isinstance(node, ast.Attribute) and package != "bottomfish":
                    assert node.attr not in ("import_module", "PackageLoader"), path
