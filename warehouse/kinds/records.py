"""Records: any logbook or survey with a row for each trip, set or tow, whatever its columns."""

from warehouse.file_kind import Computed, Field, FileKind

RECORDS = FileKind(
    name="records",
    domain="records",
    description="One row per row of a logbook that was loaded with `--kind records`. Confidential.",
    fields=(
        Field("dataset", "text", "The logbook's name, in lower case: the file's stem, unless it was named."),
        Field("year", "integer", "From the year column, or else `record_date`. Null where there is neither."),
        Field("record_date", "date", "From the file's first column of dates. Null where it has none."),
    ),
    computed=(
        Computed(
            "cells",
            "map(varchar, varchar)",
            "The text of each cell that is not blank, by its heading in lower case. Dates are in ISO form.",
            "_cells",
        ),
        Computed(
            "numbers",
            "map(varchar, double)",
            "The value of each readable cell in a column of numbers, by its heading in lower case.",
            "_numbers",
        ),
        Computed(
            "labels",
            "ubigint",
            "A digest of the cells outside the columns of numbers, by which a revised row is noticed.",
            "md5_number_lower(_labels)",
        ),
        Computed(
            "figures",
            "ubigint",
            "A digest of the cells in the columns of numbers, row numbers apart.",
            "md5_number_lower(_figures)",
        ),
    ),
    identity=("dataset", "year", "record_date", "labels"),
    ignored=("cells", "numbers"),
    scope=("dataset", "year"),
    synthetic_apart=("dataset",),
    strict=True,
    by_name_only=True,
    year="year",
)

KINDS = (RECORDS,)


def column_key(heading: str) -> str:
    """A heading as `cells` and `numbers` know it."""
    return " ".join(heading.lower().split())
