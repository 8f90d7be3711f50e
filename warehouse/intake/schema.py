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
    "partition",
    "varchar",
    "The year, survey or other part of its kind's data, such as a fishing year of trip reports.",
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

MONTH = Column(
    "month", "varchar", "A month such as `2024-02`, or `undated` for rows that give only their year."
)
EXTRA_HASH = Column(
    "extra_hash", "ubigint", "A digest of the file's other columns. Null where they are blank."
)
LIVE_ROW = "superseded_by is null and edited_by is null"
"""Such a row counts, unless another file gives it too."""

LEDGER = [
    Table(
        "loads",
        "One row per load, correction or undo that changed the warehouse, in order.",
        (
            Column("load_id", "integer", "The number that `bottomfish undo` takes."),
            Column("loaded_at", "timestamp", "When it was done, in UTC."),
            Column(
                "action",
                "varchar",
                "`load`, `replace`, `replace_rows`, `in_place_of`, `withdraw`, `amend`, `dismiss`, `undo_file` or `undo`.",
            ),
            Column("files", "varchar", "The names of the files that were loaded, corrected or withdrawn."),
            *ROW_COUNTS,
            SYNTHETIC,
            Column("undone_by", "integer", "The `undo` that withdrew this load. Null while it stands."),
            Column("journal", "varchar", "What `bottomfish rebuild` needs to do it again, as JSON."),
            Column("reason", "varchar", "Why it was done, as given with `--reason`."),
            Column(
                "format", "integer", "The format whose rules it followed, and follows again in a rebuild."
            ),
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
            Column(
                "undone_by", "integer", "The `undo` that withdrew the file or its load. Null while it stands."
            ),
            Column(
                "uncompared", "varchar[]", "Its row numbers and export dates, which make no two rows differ."
            ),
        ),
    ),
    Table(
        "file_partitions",
        "One row per partition in which a file has accepted rows. The files of undone loads have none.",
        (
            FILE_ID,
            KIND,
            PARTITION,
            Column("row_count", "bigint", "The file's accepted rows in the partition."),
            Column("replaces", "boolean", "Whether they supersede all of the partition's earlier rows."),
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
    Table(
        "supersessions",
        "One row per set of earlier rows, short of a whole partition, that a file supersedes. A null sets no limit.",
        (
            FILE_ID,
            PARTITION,
            MONTH,
            Column("old_file_id", "integer", "The file whose rows are superseded."),
            Column("matching", "boolean", "Whether only rows with the key or landing of a new row are."),
        ),
    ),
    Table(
        "doubted_rows",
        "One row per loaded row that a later file seemed to correct or to drop, without superseding it.",
        (
            FILE_ID,
            LINE,
            Column("series", "varchar", "The series, where the line holds several. Otherwise empty."),
            Column("later_file_id", "integer", "The later file."),
            Column("topic", "varchar", "`corrected_row` or `missing_row`."),
        ),
    ),
    Table(
        "dismissals",
        "One row per set-aside row or warning that was dismissed. The reason is in `ledger.loads`.",
        (
            LOAD_ID,
            Column("row_id", "varchar", "The set-aside row, as in `raw.set_aside_loaded`."),
            Column("warning", "varchar", "The warning's message."),
        ),
    ),
    SERIES_COLUMNS,
]

EDITS = Table(
    "edits",
    "One row per row that was withdrawn or amended. The reason is in `ledger.loads`. Confidential.",
    (
        LOAD_ID,
        KIND,
        FILE_ID,
        LINE,
        PARTITION,
        Column(
            "cells", "map(varchar, varchar)", "The row's values before, by which it is known in any file."
        ),
        EXTRA_HASH,
        Column("copies", "bigint", "How many equal rows its file had."),
        Column("changes", "map(varchar, varchar)", "The new values. Empty where the row was withdrawn."),
    ),
)

WAITING = Table(
    "set_aside",
    "One row per row that was set aside and has not been fixed, dismissed, superseded or undone. Confidential.",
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
    ),
)
SET_ASIDE = Table(
    "set_aside_loaded",
    "One row per row that a load did not accept, including those that no longer wait. Confidential.",
    (
        *WAITING.columns,
        Column("in_force", "boolean", "False once the row has been fixed, dismissed or superseded."),
        Column("month", "varchar", "The row's month, such as `2024-02`, where it can be told."),
        Column("dismissed_by", "integer", "The `dismiss` without which the row would still wait."),
    ),
)

BOOKKEEPING = (
    PARTITION,
    EXTRA_HASH,
    Column("fixes", "varchar", "The `row_id` of the set-aside row that this row corrects."),
    Column("in_force", "boolean", "False where the row is superseded or edited, or another file gives it."),
    Column("superseded_by", "integer", "The first load that superseded the row, or the `undo` of its file."),
    Column("edited_by", "integer", "The `withdraw` or `amend` that took the row out."),
    Column("amended_by", "integer", "The `amend` that made this row from the one on its line."),
)


def loaded_table(kind: FileKind) -> str:
    return f"raw.{identifier(kind.name + '_loaded')}"


def compared_columns(kind: FileKind) -> list[str]:
    """The columns in which two rows must agree to be the same row, beside `extra_hash`, which holds later fields."""
    left_out = {*kind.ignored, *(field.name for field in kind.fields if field.later)}
    return [column.name for column in kind.columns if column.name not in left_out]


def series_sql(kind: FileKind) -> str:
    """SQL for what tells apart the rows of one line."""
    return "series" if "series" in kind.key else "''"


def among(partitions: list[str]) -> str:
    return f'"partition" in ({", ".join(map(literal, partitions))})' if partitions else "false"


def listed(columns: tuple[str, ...] | list[str]) -> str:
    return ", ".join(map(identifier, columns))


def row_hash(kind: FileKind) -> str:
    # Computed when read, since DuckDB's hash may change between its versions.
    return f"hash({', '.join(map(identifier, compared_columns(kind)))}, extra_hash)"


def ensure_intake_tables(con: DuckDBPyConnection) -> None:
    """Create whatever is missing of the ledger and of each kind's table and view."""
    kinds = all_kinds().values()
    ensure_tables(con, "ledger", LEDGER)
    ensure_tables(con, "raw", [SET_ASIDE, EDITS, *map(_stored, kinds)])
    described = {
        name: (comment, columns)
        for name, comment, columns in con.execute(
            "select view_name, any_value(v.comment), list([column_name, c.comment] order by column_index) "
            "from duckdb_views() v join duckdb_columns() c on c.table_oid = v.view_oid "
            "where v.database_name = current_database() and v.schema_name = 'raw' group by all"
        ).fetchall()
    }
    for view, computed in [(WAITING, {}), *((_in_force(k), {ROW_HASH.name: row_hash(k)}) for k in kinds)]:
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
