"""HDAR commercial trip reports, in the legacy layout and the data warehouse's."""

from warehouse.file_kind import Computed, Field, FileKind, NoCatch, Rule

FISHING_YEAR = "year(fished_date) + (month(fished_date) >= 7)::integer"

HDAR_REPORTS = FileKind(
    name="hdar_reports",
    domain="hawaii",
    description="One row per species on a commercial fisher's report to HDAR. Confidential.",
    fields=(
        Field(
            "license", "code", "The fisher's licence.", ("LICENSE", "FISHER_LIC_FK", "LICENCE"), required=True
        ),
        Field(
            "fished_date",
            "date",
            "The day of fishing. Null where the row gives only its fishing year.",
            ("FISHED", "FISHED_DATE"),
            required=True,
            year_from="fishing_year",
        ),
        Field("fishing_year", "integer", "The fishing year as stated.", ("FYEAR",), lenient=True),
        Field("area", "code", "The area, perhaps with its subarea.", ("AREA", "AREA_FK"), required=True),
        Field("subarea", "code", "The subarea.", ("SUBAREA",)),
        Field(
            "gear",
            "integer",
            "The gear code; 3 is deep-sea handline.",
            ("GEAR", "GEAR_FK"),
            required=True,
            lenient=True,
        ),
        Field(
            "species_code",
            "integer",
            "HDAR's species code.",
            ("SPECIES", "SPECIES_FK"),
            required=True,
            needs_value=True,
        ),
        Field("kept_lb", "number", "Pounds kept.", ("LBS", "LBS_KEPT"), required=True),
        Field("sold_lb", "number", "Pounds sold.", ("LBS_SOLD",)),
        Field("fish_count", "number", "The number of fish kept.", ("CAUGHT", "NUM_KEPT"), lenient=True),
        Field(
            "hours_fished",
            "number",
            "Hours of fishing.",
            ("HOURS", "HOURS_FISHED"),
            lenient=True,
            repeats=True,
        ),
        Field(
            "value_usd", "number", "What the fish sold for, in dollars of the day.", ("VALUE",), lenient=True
        ),
        Field("vessel_number", "code", "The vessel's Coast Guard or state number.", ("USCG_HA_NO",)),
        Field("vessel_name", "text", "The vessel's name.", ("VESSEL",)),
        Field("last_name", "text", "The fisher's last name. Personal.", ("LNAME", "FISHER_LNAME")),
        Field("first_name", "text", "The fisher's first name. Personal.", ("FNAME", "FISHER_FNAME")),
        Field(
            "port",
            "code",
            "The port of landing.",
            ("PORT_LAND", "PORT_LAND_FK", "PORT_LANDED"),
            lenient=True,
            later=True,
        ),
        Field(
            "no_catch",
            "flag",
            "Whether the report says that nothing was caught.",
            ("NOCATCH",),
            lenient=True,
            later=True,
        ),
        Field("record_number", "text", "The record's number in the extract.", ("REC_NUM",)),
    ),
    computed=(
        Computed(
            "license",
            "varchar",
            "The fisher's licence, without leading zeros. Null where the file has none, or 0.",
            "nullif(license, '0')",
        ),
        Computed(
            "fishing_year",
            "integer",
            "July to June, named for its end: from the date, or FYEAR where there is no date.",
            f"coalesce({FISHING_YEAR}, fishing_year)",
        ),
        Computed(
            "area",
            "integer",
            "The reporting area's number. Null where it is blank or no number.",
            r"case when try_cast(area as integer)::varchar = area then area::integer "
            r"else try_cast(regexp_extract(area, '^(\d+)[ -]?[A-Z]+$', 1) as integer) end",
        ),
        Computed(
            "subarea",
            "varchar",
            "The subarea's letter, in upper case.",
            r"coalesce(subarea, case when area[-1] > '9' "
            r"then nullif(regexp_extract(area, '^\d+[ -]?([A-Z]+)$', 1), '') end)",
        ),
    ),
    rules=(
        Rule("negative weight", "kept_lb < 0 or sold_lb < 0"),
        Rule("impossible weight", "kept_lb >= 1e9 or sold_lb >= 1e9"),
        Rule("no weight", "kept_lb is null and sold_lb is null"),
        Rule("no date and no FYEAR", "fishing_year is null"),
        Rule("date in the future", "fished_date > $today"),
        Rule("FYEAR in the future", "fishing_year > year($today) + (month($today) >= 7)::integer"),
        Rule("year before 1900", "fishing_year < 1900"),
    ),
    doubts=(
        Rule(
            "the date was taken over an FYEAR that disagrees with it",
            f"{FISHING_YEAR} <> fishing_year and fishing_year >= 1900",
        ),
    ),
    no_catch=NoCatch(flag="no_catch", species="species_code", weight="kept_lb", part_weight="sold_lb"),
    identity=("fishing_year", "fished_date", "license", "area", "gear", "species_code"),
    ignored=("record_number",),
    scope=("fishing_year",),
    year="fishing_year",
    totals=(
        ("pounds", "sum(greatest(kept_lb, sold_lb))"),
        (
            "trips",
            "count(distinct hash(license, fished_date)) "
            "filter (license is not null and fished_date is not null)",
        ),
    ),
)

KINDS = (HDAR_REPORTS,)
