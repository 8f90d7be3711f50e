"""How the tables that `fit` loaded were read."""

from warehouse.tables import Column, Table

TABLES = (
    Table(
        "column_roles",
        "One row per assessment and column of a file that `fit` loaded; in a long table, per series.",
        (
            Column("file", "varchar", "The file, or the argument of `bottomfish.fit`."),
            Column("name", "varchar", "The column's heading, after the fleet or survey in a long table."),
            Column(
                "role",
                "varchar",
                "`year`, `time`, `stock`, `selection`, `fleet`, `period`, `unit`, `catch`, `unreported catch`, "
                "`index`, `effort`, `standard error` or `left out`.",
            ),
            Column("unit", "varchar", "The unit of the column's values. Null where none is named."),
            Column("detail", "varchar", "How the column is used, or why it is left out."),
        ),
    ),
)
