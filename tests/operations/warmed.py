"""Importing this does a command's start-up work, so that processes forked afterwards begin at once."""

import gc
import tempfile
from pathlib import Path

import pandas as pd

from analysis.production.kernel_cache import compiled_kernel
from dagster_project.instance import instance_for_run
from dagster_project.marts import dbt_project, dbt_runner
from expectations.production import CATCH
from expectations.validate import columns_needed, validate
from methods import production
from reports.frame import images
from tests.operations.small_stock import blank_svg
from warehouse.discovery import module
from warehouse.helper_processes import RARE_COLLECTIONS
from warehouse.workspace import Workspace

gc.set_threshold(*RARE_COLLECTIONS)
for name in ("bottomfish.ingesting", "bottomfish.assessing", "reports.production.page"):
    module(name)
for name in ("assets.data", "assets.assessments", "execute"):
    module(f"dagster_project.{name}")
for warm_up in (production.warm_up, images.warm_up, dbt_runner.warm_up, compiled_kernel):
    warm_up()
images.svg_text = blank_svg  # as in conftest.py
validate(CATCH, [pd.DataFrame(1, index=[0], columns=columns_needed(CATCH))])
with tempfile.TemporaryDirectory() as folder:
    scratch = Workspace(Path(folder))
    dbt_project.run(scratch, scratch.database, ["seed", "--select", "bfish_rules"])
    with instance_for_run(scratch, "warm-up"):
        pass
gc.freeze()  # Else each fork would copy every page as it collects.
