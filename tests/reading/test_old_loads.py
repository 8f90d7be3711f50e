"""A load stored in workspace format 1 is repeated as it ran, misreadings and all.

tests/data/old_loads.json holds what commit b5d3fc4 made of each file.
"""

import hashlib
import json

import pytest

from tests.reading import files
from tests.reading.files import CASES, HEADER, csv, parquet, reports, rows_of, workbook, xlsx
from warehouse.intake import journal

RECORDED = CASES.parents[1] / "old_loads.json"
WORKED = (
    "day_number_1904.xlsx", "decimal_codes.parquet", "dot_licence.csv", "dot_sold.csv", "error_cell.xlsx",
    "header_and_footer.csv", "interviews.parquet", "merged_cells.xlsx", "no_catch.csv", "rounded_licence.csv",
    "thousands.csv", "typed_numbers.xlsx", "uncalculated.xlsx", "utc.parquet",
)  # fmt: skip
SETTINGS = {"max_set_aside_share": 1.0, "decimal_mark": "comma"}
COLUMNS = {
    "hdar_reports": "line, license, fished_date, area, gear, species_code, kept_lb, sold_lb, hours_fished, last_name",
    "creel_flat_file": "line, interview_pk, est_lbs",
    "annual_series": "line, series, year, value, unit",
    "set_aside": "line, reason, cells",
}
FILES = {name: (CASES / name).read_bytes() for name in WORKED} | {
    "later_kind.csv": b"year,port,area,nautical_miles\n2020,401,331,30\n",
    "typed.xlsx": xlsx(reports(LBS=[1.125], HOURS=["5:30"], LNAME=["#REF!"])),
    "typed.parquet": parquet(reports(LBS=[None, 1.125], LBS_SOLD=[0, 0], LICENSE=[2e11, 7])),
    "units.csv": b"In kg\nLICENSE,FISHED,AREA,GEAR,SPECIES,LBS,KG_SOLD\n,,,,,kg,kg\n1,19175,3,3,19,5,5\nTotal,,,,,5,5",
    "short.csv": (csv(reports()) + "1,2020-08-14,331\nThe end\nof it\n").encode(),
    "totals.xlsx": workbook({"Data": rows_of(reports()), "Totals": [HEADER, [2, "2020-08-15", 3, 3, 19, 9]]}),
    "beside.zip": files.zipped(
        {
            "a.csv": csv(reports(FISHED=[19175], FYEAR=[2013])),
            "b.dbf": b"\3\x7c\1\1\1\0\0\0\x41\0\2\0" + bytes(20),
        }
    ),
}


def replayed(intake, name):
    checksum = hashlib.sha256(FILES[name]).hexdigest()
    (intake.workspace.archive / "loads").mkdir(parents=True)
    (intake.workspace.archive / checksum).write_bytes(FILES[name])
    step = {"load_id": 1, "at": "2025-06-01T00:00:00", "files": [[name, checksum]], "settings": SETTINGS}
    (intake.workspace.archive / "loads" / "000001.json").write_text(json.dumps(step))
    journal.replay(intake.con, intake.workspace, lambda message: None)
    tables = {table: intake.rows(f"select {c} from raw.{table} order by all") for table, c in COLUMNS.items()}
    return json.loads(json.dumps({table: rows for table, rows in tables.items() if rows}, default=str))


@pytest.mark.parametrize("name", FILES)
def test_an_old_load_gives_the_same_rows(intake, name):
    assert replayed(intake, name) == json.loads(RECORDED.read_text())[name]
