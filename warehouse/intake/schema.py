"""The tables of the ledger and of the raw schema."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind, all_kinds
from warehouse.series_map import SERIES_COLUMNS
from warehouse.tables import Column, Table, ensure_tables, identifier, literal

LOAD_ID = Column("load_id", "integer", "The load, as in `ledger.loads`.")
FILE_ID = Column("file_id", "integer", "The file, as in `ledger.files`.")
KIND = Column("kind", "varchar", "The kind of file, which is also the name of its table in `raw`.")
LINE = Column("line", "integer", "The line of the file on which the row begins, or its row in a workbook.")
SYNTHETIC = Column("synthetic", "boolean", "Whether the data are invented.")
PARTITION = Column(
    "partition", "varchar", "What `--replace` supersedes as a whole, such as a fishing year of trip reports."
)
ROW_COUNTS = (
    Column("rows_read", "bigint", "Rows read: those accepted and those set aside."),
    Column("rows_accepted", "bigint", "Rows accepted, including any that another file had already given."),
    Column("rows_set_aside", "bigint", "Rows set aside, each listed in `raw.set_aside`."),
)
ROW_HASH = Column(
    "row_hash",
    "ubigint",
    "Equal for rows that are equal in every column of their files, record numbers apart. Do not store it.",
)

LEDGER = [
    Table(
        "loads",
        "One row per `ingest` or `undo` that changed the warehouse, in order.",
        (
            Column("load_id", "integer", "The number that `bottomfish undo` takes."),
            Column("loaded_at", "timestamp", "When it was done, in UTC."),
            Column("action", "varchar", "`load`, `replace` or `undo`."),
            Column("files", "varchar", "The names of the files that were loaded or withdrawn."),
            *ROW_COUNTS,
            SYNTHETIC,
            Column("undone_by", "integer", "The `undo` that withdrew this load. Null while it stands."),
            Column("journal", "varchar", "What `bottomfish rebuild` needs to do it again, as JSON."),
        ),
    ),
    Table(
        "files",
        "One row per file loaded. Each table in a zip file or workbook counts as a file.",
        (
            Column("file_id", "integer", "The file's number."),
            LOAD_ID,
            Column("name", "varchar", "The file's name when it was loaded."),
            Column("checksum", "varchar", "The SHA-256 of its bytes, which is its name in archive/."),
            Column("size_bytes", "bigint", "Its size."),
            KIND,
            Column("label", "varchar", "The dataset or territory that it was loaded as, if any."),
            *ROW_COUNTS,
            SYNTHETIC,
            Column("header", "varchar[]", "Its column headings."),
            Column("layout", "varchar", "Equal for files whose rows are compared in every column."),
            Column("tag", "varchar", "Begins the `row_id` of its set-aside rows."),
            Column("corrections", "boolean", "Whether it is a set-aside file, loaded after correction."),
            Column("decimal_comma", "varchar[]", "The columns whose numbers were read with a decimal comma."),
            Column("day_first", "varchar[]", "The columns whose dates were read with the day first."),
            Column("rows_in_force", "bigint", "Its rows that count now: not undone, superseded or repeated."),
        ),
    ),
    Table(
        "file_partitions",
        "One row per partition in which a file has accepted rows. Undone files have none.",
        (
            FILE_ID,
            KIND,
            PARTITION,
            Column("row_count", "bigint", "The file's accepted rows in the partition."),
            Column("replaces", "boolean", "Whether they supersede the rows of earlier loads."),
        ),
    ),
    Table(
        "partitions",
        "One row per kind and partition that has ever had rows.",
        (
            KIND,
            PARTITION,
            Column(
                "revision", "integer", "The last load or undo that changed the partition's rows in force."
            ),
            Column("row_count", "bigint", "Its rows in force."),
        ),
    ),
    SERIES_COLUMNS,
]

SET_ASIDE = Table(
    "set_aside_loaded",
    "One row per row that a load did not accept, including those since fixed or superseded. Confidential.",
    (
        LOAD_ID,
        FILE_ID,
        LINE,
        KIND,
        Column("reason", "varchar", "Why the row was set aside."),
        Column("detail", "varchar", "The value that could not be read, where that is the reason."),
        Column("year", "integer", "The row's year (for trip reports, fishing year), where it can be told."),
        PARTITION,
        Column("cells", "varchar[]", "The row as it was written, in the order of `ledger.files.header`."),
        SYNTHETIC,
        Column("row_id", "varchar", "Names the row in its set-aside file, so that its correction is known."),
        Column("in_force", "boolean", "False once the row has been fixed or superseded."),
    ),
)

BOOKKEEPING = (
    PARTITION,
    Column("extra_hash", "ubigint", "A digest of the file's other columns. Null where they are blank."),
    Column("fixes", "varchar", "The `row_id` of the set-aside row that this row corrects."),
    Column("in_force", "boolean", "False where the row is superseded, or another file gives it."),
)


def loaded_table(kind: FileKind) -> str:
    return f"raw.{identifier(kind.name + '_loaded')}"


def compared_columns(kind: FileKind) -> list[str]:
    """The columns in which two rows must agree to be the same row."""
    return [column.name for column in kind.columns if column.name not in kind.ignored]


def row_hash(kind: FileKind) -> str:
    # Computed when read, since DuckDB's hash may change between its versions.
    return f"hash({', '.join(map(identifier, compared_columns(kind)))}, extra_hash)"


def ensure_intake_tables(con: DuckDBPyConnection) -> None:
    """Create whatever is missing of the ledger and of each kind's table and view."""
    kinds = all_kinds().values()
    ensure_tables(con, "ledger", LEDGER)
    ensure_tables(con, "raw", [SET_ASIDE, *map(_stored, kinds)])
    described = {
        name: (comment, columns)
        for name, comment, columns in con.execute(
            "select view_name, any_value(v.comment), list([column_name, c.comment] order by column_index) "
            "from duckdb_views() v join duckdb_columns() c on c.table_oid = v.view_oid "
            "where v.database_name = current_database() and v.schema_name = 'raw' group by all"
        ).fetchall()
    }
    waiting = Table(
        "set_aside",
        "One row per row that was set aside and has not been fixed, superseded or undone. Confidential.",
        SET_ASIDE.columns[:-1],
    )
    for view, computed in [(waiting, {}), *((_in_force(k), {ROW_HASH.name: row_hash(k)}) for k in kinds)]:
        if described.get(view.name) != (view.description, [[c.name, c.description] for c in view.columns]):
            _create_view(con, view, computed)


def _stored(kind: FileKind) -> Table:
    return Table(
        f"{kind.name}_loaded",
        f"One row per accepted row of a load that stands. Query `raw.{kind.name}` for those that count.",
        (*kind.columns, LOAD_ID, FILE_ID, LINE, SYNTHETIC, *BOOKKEEPING),
    )


def _in_force(kind: FileKind) -> Table:
    return Table(kind.name, kind.description, (*kind.columns, LOAD_ID, FILE_ID, LINE, SYNTHETIC, ROW_HASH))


def _create_view(con: DuckDBPyConnection, view: Table, computed: dict[str, str]) -> None:
    name = f"raw.{identifier(view.name)}"
    source = f"raw.{identifier(view.name + '_loaded')}"
    columns = ", ".join(
        f"{computed.get(c.name, identifier(c.name))} as {identifier(c.name)}" for c in view.columns
    )
    statements = [
        f"create or replace view {name} as select {columns} from {source} where in_force",
        f"comment on view {name} is {literal(view.description)}",
        *(f"comment on column {name}.{identifier(c.name)} is {literal(c.description)}" for c in view.columns),
    ]
    con.execute(";".join(statements))
