"""The tables of the `history` and `results` schemas."""

from dataclasses import replace
from functools import cache

from duckdb import DuckDBPyConnection

from warehouse.checks import CHECK_COLUMNS
from warehouse.discovery import declared
from warehouse.tables import Column, Table, ensure_tables

RUN_ID = Column("run_id", "integer", "The run, as `bottomfish runs` lists it.")
ASSESSMENT = Column("assessment", "varchar", "The name of the assessment's file in assessments/.")
SYNTHETIC = Column("synthetic", "boolean", "Whether the run read any synthetic data.")

RUNS = Table(
    "runs",
    "One row per run of an assessment, accepted or failed.",
    (
        RUN_ID,
        ASSESSMENT,
        Column("status", "varchar", "`accepted`, or `failed` where a check kept it from being advice."),
        Column("started_at", "timestamp", "When the run began, in UTC."),
        Column("seed", "bigint", "The seed of its random numbers."),
        Column("sampling_seconds", "double", "Time to sample the base fit, with warm-up, without compiling."),
        Column("total_seconds", "double", "Time from reading the inputs to the last result."),
        Column("method", "varchar", "The assessment method."),
        Column("title", "varchar", "The heading of its report."),
        Column("description", "varchar", "What the settings file says of the stock and the data."),
        Column("is_full", "boolean", "Whether it ran with --full."),
        SYNTHETIC,
        Column("failure", "varchar", "Why it failed. Null for an accepted run."),
        Column("settings_toml", "varchar", "The settings file, as it was."),
        Column("settings_json", "varchar", "Every setting in force, defaults included, as JSON."),
        Column("rules_json", "varchar", "The audit rules of bottomfish.toml behind its inputs, as JSON."),
        Column("versions", "varchar", "The versions of Python and the main packages, as JSON."),
        Column("code_checksum", "varchar", "SHA-256 of the code that computed it."),
    ),
)
RUN_DETAILS = [
    Table("checks", "One row per run and check.", (RUN_ID, *CHECK_COLUMNS)),
    Table(
        "notes",
        "One row per sentence that a run had for its reader.",
        (
            RUN_ID,
            Column("position", "integer", "The order of the sentences."),
            Column("kind", "varchar", "`headline` for a finding, `note` for a caveat."),
            Column("text", "varchar", "The sentence."),
        ),
    ),
    Table(
        "run_files",
        "One row per run and loaded file that its inputs rest on.",
        (RUN_ID, Column("checksum", "varchar", "SHA-256 of the file, as in `ledger.files`.")),
    ),
    Table(
        "run_inputs",
        "One row per run and table of inputs. The tables themselves are in runs/.",
        (
            RUN_ID,
            Column("name", "varchar", "The input."),
            Column("row_count", "bigint", "Its rows."),
            Column("checksum", "varchar", "SHA-256 of its values."),
        ),
    ),
]


@cache
def result_tables() -> dict[str, Table]:
    """Every result table by name, as methods declare it."""
    modules = declared("warehouse.result_tables", "TABLES").values()
    return {table.name: table for tables in modules for table in tables}


def ensure_run_tables(con: DuckDBPyConnection) -> None:
    latest = [
        replace(t, columns=(ASSESSMENT, *t.columns, RUN_ID, SYNTHETIC)) for t in result_tables().values()
    ]
    kept = [replace(t, description=f"{t.description} Holds every run, failed ones too.") for t in latest]
    ensure_tables(con, "results", latest)
    ensure_tables(con, "history", [RUNS, *RUN_DETAILS, *kept])
