"""Annual series: catch, indices and anything else with one value a year."""

from warehouse.file_kind import Field, FileKind

YEAR_HEADERS = ("year", "fishing_year", "yr")

ANNUAL_SERIES = FileKind(
    name="annual_series",
    domain="series",
    description="One row per dataset, series and year, from a long or a wide file.",
    fields=(
        Field(
            "dataset", "text", "The group of series: the file's stem, unless it was named.", needs_value=True
        ),
        Field("series", "text", "The series' name, in lower case.", needs_value=True),
        Field("year", "integer", "The year.", YEAR_HEADERS, required=True, needs_value=True),
        Field("value", "number", "The value, in `unit`. Null where the cell is blank."),
        Field("se", "number", "The value's standard error, where a long file gives one."),
        Field("unit", "text", "The unit, from a unit column or the name's suffix. Null if neither tells."),
    ),
    key=("dataset", "series", "year"),
    scope=("dataset", "year"),
    synthetic_apart=("dataset",),
    strict=True,
)

KINDS = (ANNUAL_SERIES,)
