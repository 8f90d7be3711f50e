import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from dagster_project.marts.dbt_project import project_checksum

pytestmark = pytest.mark.slow

# The demo of a wheel with all but two bundled assessments taken out, since the shared demo has run them all.
KEPT = ("deep7_2014.toml", "tac_risk_2008.toml")
PROGRAM = """
import sys
from bottomfish.cli import main
main(["demo", "workspace"], standalone_mode=False)
print(sys.modules["dagster_project.marts.dbt_project"].project_checksum())
print(sys.modules["dagster_project.marts.dbt_project"].project_folder(), sys.modules["analysis"].__file__)
"""


def files_of(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def test_the_wheel_runs_the_demo_elsewhere_and_writes_nothing_into_itself(tmp_path, empty):
    project, site, elsewhere = Path(__file__).parents[2], tmp_path / "site", tmp_path / "elsewhere"
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=project, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert not [name for name in wheel.namelist() if name.startswith(("dbt/", "tests/", "docs/"))]
        wheel.extractall(
            site, [name for name in wheel.namelist() if "/bundled/" not in name or name.endswith(KEPT)]
        )
    # With the same dbt project, the wheel would only make this database again.
    (elsewhere / "workspace").mkdir(parents=True)
    shutil.copy(empty.database, elsewhere / "workspace")
    before = files_of(site)

    environment = os.environ | {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM], cwd=elsewhere, env=environment, capture_output=True, text=True
    )

    assert done.returncode == 0, done.stderr
    assert (
        done.stdout.splitlines()[-1]
        == f"{site / 'dagster_project' / 'dbt'} {site / 'analysis' / '__init__.py'}"
    )
    assert done.stdout.splitlines()[-2] == project_checksum()
    assert "deep7_2014: run 1 accepted" in done.stdout
    assert not any(word in done.stderr for word in ("INFO", "DEBUG", "Warning:", "Traceback")), done.stderr
    assert (elsewhere / "workspace" / "reports" / "deep7_2014.html").is_file()
    assert files_of(site) == before
