"""A table as CSV and as Parquet."""

from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.export.selection import Exported
from warehouse.tables import Column, identifier, literal

# A spreadsheet that opens a CSV file runs a cell that starts so as a formula, quoted or not.
_FORMULA_START = r"^(\s*[=+\-@]|[\t\r])"


def write_parquet(con: DuckDBPyConnection, exported: Exported, path: Path) -> None:
    con.execute(f"copy ({exported.query}) to {literal(str(path))} (format parquet)")


def write_csv(con: DuckDBPyConnection, exported: Exported, path: Path) -> None:
    columns = ", ".join(map(_kept_as_text, exported.table.columns))
    con.execute(
        f"copy (select {columns} from ({exported.query})) to {literal(str(path))} (format csv, header)"
    )


def write_frame(rows: pd.DataFrame, path: Path) -> None:
    """A small table that is in no database, as CSV."""
    rows.replace(_FORMULA_START, r"'\1", regex=True).to_csv(
        path, index=False, float_format="%.12g", lineterminator="\n"
    )


def _kept_as_text(column: Column) -> str:
    name = identifier(column.name)
    if column.type != "varchar":
        return name
    return f"if(regexp_matches({name}, {literal(_FORMULA_START)}), '''' || {name}, {name}) as {name}"
