"""Files that replace Hawaii's built-in code lists, and the tables of prices, distances, survey trips and wind.

The built-in lists are the seeds in dbt/seeds/hawaii, and have these same columns.
"""

from dataclasses import replace

from warehouse.file_kind import Computed, Field, FieldType, FileKind, Rule


def _needed(name: str, type: FieldType, description: str) -> Field:
    return Field(name, type, description, required=True, needs_value=True)


def _lower_case(field: Field) -> Computed:
    return Computed(field.name, "varchar", field.description, f"lower({field.name})")


_SPECIES = _needed("species", "text", "The species' local name, in lower case. Several codes may share one.")
_CATEGORY = _needed(
    "category", "text", "`deep7`, `primary` (other primary bottomfish) or `other` bottomfish."
)
_ZONE = _needed("zone", "text", "`mhi`, `mau`, `hoomalu` or `unknown`.")
_ISLAND_GROUP = Field("island_group", "text", "The island group of an `mhi` area, where it has one.")

SPECIES = FileKind(
    name="hawaii_species",
    domain="hawaii",
    description="One row per bottomfish species code. Replaces the built-in list; other codes are not bottomfish.",
    fields=(_needed("species_code", "integer", "HDAR's species code."), _SPECIES, _CATEGORY),
    computed=(_lower_case(_SPECIES), _lower_case(_CATEGORY)),
    rules=(Rule("category is not deep7, primary or other", "category not in ('deep7', 'primary', 'other')"),),
    key=("species_code",),
    reference=True,
    strict=True,
)

AREAS = FileKind(
    name="hawaii_areas",
    domain="hawaii",
    description="One row per range of HDAR areas. Replaces the built-in list; the narrowest range wins.",
    fields=(
        _needed("first_area", "integer", "The first area of the range."),
        _needed("last_area", "integer", "The last area of the range."),
        Field("subarea", "code", "The subarea that the row is limited to. Null for all."),
        _ZONE,
        _ISLAND_GROUP,
    ),
    computed=(_lower_case(_ZONE), _lower_case(_ISLAND_GROUP)),
    rules=(
        Rule("zone is not mhi, mau, hoomalu or unknown", "zone not in ('mhi', 'mau', 'hoomalu', 'unknown')"),
        Rule("last_area is below first_area", "last_area < first_area"),
        Rule("area is not from 0 to 99999", "first_area < 0 or last_area > 99999"),
        Rule("island_group outside mhi", "island_group is not null and zone <> 'mhi'"),
    ),
    key=("first_area", "last_area", "subarea"),
    reference=True,
    strict=True,
)

UNREPORTED_RATIOS = FileKind(
    name="hawaii_unreported_ratios",
    domain="hawaii",
    description="One row per species and fishing year with a stated ratio. Replaces the built-in ratios.",
    fields=(
        _SPECIES,
        _needed(
            "fishing_year", "integer", "The ratio is linear between stated years, and level beyond them."
        ),
        _needed("unreported_ratio", "number", "Unreported over reported catch in the main islands."),
    ),
    computed=(_lower_case(_SPECIES),),
    rules=(Rule("negative unreported_ratio", "unreported_ratio < 0"),),
    key=("species", "fishing_year"),
    reference=True,
    strict=True,
)

PRICE_INDEX = FileKind(
    name="hawaii_price_index",
    domain="hawaii",
    description="One row per year of the price index that turns revenue into constant dollars.",
    fields=(
        _needed("year", "integer", "The year, as in `marts.hawaii_economics`."),
        replace(_needed("price_index", "number", "The index, on any base."), headers=("price_index", "cpi")),
    ),
    rules=(Rule("price_index is not above zero", "price_index <= 0"),),
    key=("year",),
    scope=("year",),
    reference=True,
    strict=True,
)

_AREA = _needed("area", "integer", "HDAR's reporting area.")

DISTANCES = FileKind(
    name="hawaii_distances",
    domain="hawaii",
    description="One row per port and area: the distance from which the 2018 rules take a trip's days.",
    fields=(
        _needed("port", "code", "The port, as in PORT_LAND of the reports."),
        _AREA,
        _needed("nautical_miles", "number", "The distance from the port to the area."),
    ),
    rules=(Rule("nautical_miles is not from 0 to 10,000", "nautical_miles not between 0 and 10000"),),
    key=("port", "area"),
    reference=True,
    strict=True,
)

# The dates have headings of their own, so that no logbook is taken for one of these two.
SURVEY_TRIPS = FileKind(
    name="hawaii_survey_trips",
    domain="hawaii",
    description="One row per trip made for the survey, which the 2018 rules leave out of CPUE. Confidential.",
    fields=(
        replace(_needed("license", "code", "The fisher's licence."), headers=("license", "licence")),
        _needed("survey_trip_date", "date", "The day of the trip."),
    ),
    key=("license", "survey_trip_date"),
    reference=True,
    strict=True,
)

WIND = FileKind(
    name="hawaii_wind",
    domain="hawaii",
    description="One row per day and area: the wind that the fishing events of the 2018 rules are given.",
    fields=(
        _needed("wind_date", "date", "The day."),
        _AREA,
        Field("wind_kt", "number", "The wind speed, in knots. Null where it is not known.", required=True),
    ),
    computed=(Computed("year", "integer", "The calendar year of the date.", "year(wind_date)::integer"),),
    rules=(Rule("wind_kt is not from 0 to 200", "wind_kt not between 0 and 200"),),
    key=("wind_date", "area"),
    scope=("year",),
    reference=True,
    strict=True,
)

KINDS = (SPECIES, AREAS, UNREPORTED_RATIOS, PRICE_INDEX, DISTANCES, SURVEY_TRIPS, WIND)
