"""What the method `zone_msy` stores beside `estimates`."""

from warehouse.result_tables.core import UNIT, WEIGHT_UNIT, YEAR
from warehouse.tables import Column, Table

_ZONE = Column("series", "varchar", "The zone.")
_ESTIMATE = (
    Column("mean", "double", "The point estimate."),
    Column("sd", "double", "The bootstrap standard deviation. Null, like the quantiles, without a fit."),
    Column("q025", "double", "The 2.5% bootstrap quantile."),
    Column("q10", "double", "The 10% bootstrap quantile."),
    Column("median", "double", "The bootstrap median."),
    Column("q90", "double", "The 90% bootstrap quantile."),
    Column("q975", "double", "The 97.5% bootstrap quantile."),
    UNIT,
)
TABLES = (
    Table(
        "zone_periods",
        "One row per assessment, zone, period of fishing power and quantity that moves with it.",
        (
            _ZONE,
            Column("first_year", "integer", "The period's first year. Null for the earliest period."),
            Column("last_year", "integer", "The period's last year. Null for the latest period."),
            Column("quantity", "varchar", "`q`, `e_msy` (the effort that gives MSY) or `cpue_msy`."),
            *_ESTIMATE,
        ),
    ),
    Table(
        "zone_catches",
        "One row per assessment, zone and year: the catch and effort that the model was given.",
        (
            _ZONE,
            YEAR,
            Column("catch", "double", "The observed catch, in `unit`."),
            Column("days", "double", "Fishing effort in days."),
            WEIGHT_UNIT,
            Column("fisher_count", "integer", "The fishers behind the row. Null for a loaded series."),
        ),
    ),
    Table(
        "zone_trajectories",
        "One row per assessment, zone, year and quantity of the fitted model.",
        (
            _ZONE,
            YEAR,
            Column(
                "quantity",
                "varchar",
                "`fitted_catch`, `biomass`, `b_over_bmsy` or `b_over_b_first` (over the zone's first biomass).",
            ),
            *_ESTIMATE,
            Column(
                "fisher_count",
                "integer",
                "The fewest fishers in any year whose catch the row could reveal. Null for a loaded series.",
            ),
        ),
    ),
)
