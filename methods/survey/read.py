"""Reads the survey's marts, and the commercial weights that a calibration asks for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from analysis.errors import DataError
from analysis.survey.settings import Calibration
from methods.method import Inputs, NoData
from methods.survey.settings import SurveySettings
from warehouse.intake.ledger import files_in_force
from warehouse.kinds import bfish

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

QUERIES = {
    "frame": "select * exclude (synthetic) from marts.bfish_frame order by all",
    "effort": "select * exclude (synthetic) from marts.bfish_effort order by all",
    "density": "select * exclude (year, gear_count, synthetic) from marts.bfish_density order by all",
    "lengths": "select * exclude (year, gear, synthetic) from marts.bfish_lengths order by all",
    "audit": (
        "select survey, rule, count(*) as row_count, finding, handling "
        "from marts.bfish_audit join seeds.bfish_rules using (rule) where warns group by all order by all"
    ),
}


def marts(settings: SurveySettings) -> list[str]:
    samples = [] if settings.summaries else [f"bfish_{name}" for name in QUERIES]
    return samples + (["hawaii_fish_weights"] if settings.reads_commercial_records else [])


def read(con: DuckDBPyConnection, settings: SurveySettings) -> Inputs:
    frames, kinds = {}, []
    if not settings.summaries:
        frames = {name: con.execute(sql).df() for name, sql in QUERIES.items()}
        _require_samples(con, frames)
        kinds += [kind.name for kind in bfish.KINDS]
    if settings.calibration and settings.reads_commercial_records:
        frames["commercial"] = _commercial_weights(con, settings.calibration)
        kinds.append("hdar_reports")
    checksums, synthetic = files_in_force(con, kinds)
    return Inputs(frames, synthetic, checksums)


def _require_samples(con: DuckDBPyConnection, frames: dict[str, pd.DataFrame]) -> None:
    if frames["effort"].empty:
        raise NoData(
            "no survey samples are loaded; `bottomfish ingest` the six BFISH tables, "
            "or try `bottomfish simulate bfish`"
        )
    if not files_in_force(con, [bfish.FRAME.name])[0]:
        raise DataError(
            "Survey samples are loaded, but no frame. Load it: `bottomfish ingest psu_frame.csv`."
        )
    if frames["frame"].empty:
        raise DataError(
            f"No cell of the frame belongs to the {frames['effort']['design'].iloc[0]} design. That of 2020 "
            "needs the columns inDomain and STRATA_2020, and that of 2016 STRATA. Load a frame that has "
            "them, or change `design` under [bfish] in bottomfish.toml."
        )
    if frames["density"].empty:
        faults = frames["audit"].drop_duplicates("rule")
        raise DataError(
            "No survey sample can be used. marts.bfish_audit lists them. "
            + " ".join("There are " + faults["finding"] + ". " + faults["handling"])
        )


def _commercial_weights(con: DuckDBPyConnection, calibration: Calibration) -> pd.DataFrame:
    from reports.confidentiality.cells import FEWEST_FISHERS

    records = con.execute(
        "select weight_per_fish_lb, record_count, year_fisher_count from marts.hawaii_fish_weights "
        "where fishing_year = ? and species = ? order by all",
        [calibration.fishing_year, calibration.species],
    ).df()
    if records.empty:
        raise DataError(
            f"No trip report of fishing year {calibration.fishing_year} gives both the weight and the number "
            f"of {calibration.species}. Load reports with the column CAUGHT, change "
            "calibration.fishing_year, or take `commercial` out of calibration.mean_length_from."
        )
    if records.pop("year_fisher_count").min() < FEWEST_FISHERS:
        raise DataError(
            f"Fewer than {FEWEST_FISHERS} fishers reported numbers of {calibration.species} in fishing year "
            f"{calibration.fishing_year}, so their mean length is confidential. Choose another year."
        )
    return records
