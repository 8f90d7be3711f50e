"""What an assessment on HDAR trip reports stores about those reports."""

from warehouse.tables import Column, Table

_FISHERS = Column("fisher_count", "integer", "The fewest fishers behind any of the row's figures.")
_ROWS = Column("row_count", "bigint", "The number of report rows.")
_PARTIAL = Column("is_partial", "boolean", "Whether the loaded reports cover only part of the year.")
_YEAR = Column("year", "integer", "The management year, named for its start, or an earlier calendar year.")


def _dollars(name: str, unit: str, description: str) -> tuple[Column, Column]:
    return (
        Column(f"{name}_{unit}", "double", f"{description}, in dollars of the day."),
        Column(f"{name}_real_{unit}", "double", f"{description}, in dollars of `price_base_year`."),
    )


AUDIT_FUNNEL = Table(
    "audit_funnel",
    "One row per assessment and audit rule, over all loaded years. `marts.hawaii_audit` has each year.",
    (
        Column("step", "integer", "The rule's place in the audit."),
        Column("rule", "varchar", "The first rule that applies to the rows."),
        Column("description", "varchar", "The rule in plain words."),
        _ROWS,
        Column("weight_lb", "double", "The rows' pounds of all species. Null for set-aside rows."),
        Column("deep7_lb", "double", "The rows' pounds of Deep 7. Null for set-aside rows."),
        Column("fisher_count", "integer", "Fishers behind the rows, in the year that has most of them."),
    ),
)

AUDIT_YEARS = Table(
    "audit_years",
    "One row per assessment and loaded fishing year: what went into the audit and what came out.",
    (
        Column("year", "integer", "The fishing year: July to June, named for its end."),
        _ROWS,
        Column("cpue_trip_count", "bigint", "Trips that passed every CPUE filter."),
        _PARTIAL,
        _FISHERS,
    ),
)

ECONOMICS = Table(
    "economics",
    "One row per assessment and year of the main islands' Deep 7 fishery, from `marts.hawaii_economics`.",
    (
        _YEAR,
        Column("year_start", "date", "The year's first day."),
        Column("landing_license_count", "integer", "Licences that landed Deep 7."),
        Column("selling_license_count", "integer", "Licences that sold Deep 7."),
        Column("vessel_count", "integer", "Vessels that landed Deep 7."),
        Column("trips_per_vessel", "double", "The mean number of days on which a vessel landed Deep 7."),
        *_dollars("deep7_revenue", "usd", "Revenue from Deep 7"),
        *_dollars("total_revenue", "usd", "Revenue from all bottomfish"),
        *_dollars("price", "usd_per_lb", "The mean price of Deep 7"),
        Column("price_base_year", "integer", "The year whose dollars real figures are in."),
        Column("deep7_revenue_share", "double", "The Deep 7 share of bottomfish revenue, from 0 to 1."),
        Column("vessel_revenue_gini", "double", "The Gini coefficient of the vessels' bottomfish revenue."),
        Column("season_days", "integer", "Days from the first Deep 7 landing to the last, both counted."),
        _PARTIAL,
        _FISHERS,
        Column("top_fisher_share", "double", "The largest fisher's share of revenue. Never published."),
    ),
)

# No running total is stored, since it would give away a month that is withheld.
CATCH_TO_DATE = Table(
    "catch_to_date",
    "One row per assessment and month of the latest management year, up to the latest report.",
    (
        _YEAR,
        Column("month", "date", "The month, as its first day."),
        Column("catch_lb", "double", "The month's reported Deep 7 pounds in the main islands."),
        Column("catch_limit_lb", "double", "The year's catch limit, as set in bottomfish.toml."),
        Column("is_complete", "boolean", "Whether every month of the year so far has reports."),
        _FISHERS,
    ),
)

TABLES = (AUDIT_FUNNEL, AUDIT_YEARS, ECONOMICS, CATCH_TO_DATE)
