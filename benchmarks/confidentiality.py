"""What the audit of a release costs, against building the marts that it reads, in CPU time.

`python -m benchmarks.confidentiality` prints the figures of docs/confidentiality.md. The reports are synthetic.
"""

import tempfile
import time
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from reports.confidentiality.audit import hawaii
from reports.confidentiality.dominance import NO_RULE
from tests.hawaii import direct_sql
from warehouse.intake.loading import apply_request
from warehouse.intake.schema import ensure_intake_tables
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace

YEARS, ROWS_PER_YEAR = 60, 2000
SPECIES = (19, 22, 21, 15, 17, 58, 97, 20, 16, 114)
MAIN_AREAS = (100, 320, 400, 500)
# Areas and their shares of the rows. The Northwestern zones and the unknown area have few fishers of each species.
FISHERIES = {
    "nothing to withhold": dict.fromkeys(MAIN_AREAS, 0.25),
    "small cells in every year": {**dict.fromkeys(MAIN_AREAS, 0.2325), 16200: 0.025, 17000: 0.015, 219: 0.03},
}


def reports(areas: dict[int, float]) -> pd.DataFrame:
    random, count = np.random.default_rng(1), YEARS * ROWS_PER_YEAR
    return pd.DataFrame(
        {
            "LICENSE": 1 + np.arange(count) % 300,
            "FISHED": np.datetime64("1961-07-01") + np.arange(count) * int(YEARS * 365.25) // count,
            "AREA": random.choice(list(areas), count, p=list(areas.values())),
            "GEAR": 3,
            "SPECIES": random.choice(SPECIES, count),
            "LBS": random.integers(40, 80, count),
        }
    )


def measure(name: str, areas: dict[int, float], folder: Path) -> None:
    workspace, con = Workspace(folder), duckdb.connect()
    workspace.settings_file.write_text("")
    reports(areas).to_csv(folder / "reports.csv", index=False)
    ensure_intake_tables(con)
    apply_request(con, workspace, LoadRequest(files=[str(folder / "reports.csv")]), lambda message: None)
    started = time.process_time()
    direct_sql.build(con)
    building = time.process_time() - started
    con.execute("create schema marts")
    for mart in direct_sql.MARTS:
        con.execute(f"create table marts.{mart} as from temp.{mart}")
    for turn in ("first", "again"):
        started = time.process_time()
        withheld = hawaii.verdict(con, NO_RULE)
        seconds = time.process_time() - started
        print(
            f"{name}, {turn}: {len(withheld)} figures withheld in {seconds:.2f} s, {seconds / building:.2f} builds"
        )


if __name__ == "__main__":
    for fishery, shares in FISHERIES.items():
        with tempfile.TemporaryDirectory() as scratch:
            measure(fishery, shares, Path(scratch))
