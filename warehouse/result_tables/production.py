"""What a surplus-production assessment stores beside its estimates and catch limits."""

from warehouse.result_tables.core import SCENARIO, SERIES, UNIT, YEAR
from warehouse.tables import Column, Table

QUANTITY = Column("quantity", "varchar", "The parameter or derived quantity, as in `estimates`.")
_WEIGHT_UNIT = Column("unit", "varchar", "The unit of the row's catch and biomass.")
_REPORTED = Column("reported", "double", "Reported catch, in `unit`.")
_UNREPORTED = Column("unreported", "double", "Estimated unreported catch, in `unit`.")
_FISHER_COUNT = Column("fisher_count", "integer", "The fishers behind the row. Null for a loaded series.")

TABLES = (
    Table(
        "catch_used",
        "One row per assessment and year: the catch that the model was given.",
        (
            YEAR,
            _REPORTED,
            _UNREPORTED,
            _WEIGHT_UNIT,
            Column("origin", "varchar", "The series or the reports that the year's catch was taken from."),
            _FISHER_COUNT,
            Column(
                "top_fisher_share",
                "double",
                "The largest fisher's share of a logbook's catch, from 0 to 1. Never published.",
            ),
        ),
    ),
    Table(
        "catch_breakdown",
        "One row per assessment, way of dividing the catch, part and year.",
        (
            Column("breakdown", "varchar", "How the catch is divided, such as `species` or `island_group`."),
            Column("part", "varchar", "The species, island group or other part."),
            YEAR,
            _REPORTED,
            _UNREPORTED,
            _WEIGHT_UNIT,
            _FISHER_COUNT,
        ),
    ),
    Table(
        "stock_status",
        "One row per assessment and scenario: the status in the last year with catch.",
        (
            SCENARIO,
            YEAR,
            Column("b_over_bmsy", "double", "Mean biomass over mean B_MSY."),
            Column("h_over_hmsy", "double", "Mean harvest rate over mean H_MSY."),
            Column("overfished_below", "double", "The share of B_MSY below which the stock is overfished."),
            Column("p_overfished", "double", "The probability that the stock is overfished."),
            Column("p_overfishing", "double", "The probability of a harvest rate above the threshold."),
            Column(
                "overfishing_slope_below",
                "double",
                "The B/B_MSY below which the overfishing threshold falls from H_MSY. Null if it never does.",
            ),
        ),
    ),
    Table(
        "index_fits",
        "One row per assessment, scenario, index and observed year.",
        (
            SCENARIO,
            SERIES,
            YEAR,
            Column("observed", "double", "The index, in `unit`."),
            Column("cv", "double", "The observation's coefficient of variation. Null where none was given."),
            Column("fitted", "double", "The posterior median of the expected index."),
            Column("fitted_q10", "double", "The 10% quantile of the expected index."),
            Column("fitted_q90", "double", "The 90% quantile of the expected index."),
            Column("predicted_q025", "double", "The 2.5% quantile of a new observation."),
            Column("predicted_q975", "double", "The 97.5% quantile of a new observation."),
            Column("log_residual", "double", "Log of `observed` over `fitted`."),
            Column("standardised_residual", "double", "`log_residual` over the year's observation SD."),
            UNIT,
            _FISHER_COUNT,
        ),
    ),
    Table(
        "bridge_catches",
        "One row per assessment, scenario and year between the data and the first projected limit.",
        (SCENARIO, YEAR, _REPORTED, _WEIGHT_UNIT),
    ),
    Table(
        "projections",
        "One row per assessment, scenario, constant catch or harvest rate, and year. "
        "Risk curves and Kobe matrices are slices of it. Biomass is at the start of the year.",
        (
            SCENARIO,
            Column("catch", "double", "The constant reported catch. Null under a harvest-rate strategy."),
            Column(
                "target_harvest_rate", "double", "The constant harvest rate. Null under a constant catch."
            ),
            YEAR,
            Column(
                "p_overfishing", "double", "The risk of overfishing. Null in the year after the last catch."
            ),
            Column("p_overfished", "double", "The probability that the stock is overfished."),
            Column("p_green", "double", "The probability of being neither overfished nor overfishing."),
            Column("harvest_rate", "double", "The mean harvest rate of all catch, from 0 to 1."),
            Column("biomass", "double", "Mean biomass, in `unit`."),
            Column("catch_taken", "double", "The mean reported catch that the stock could yield, in `unit`."),
            Column("p_shortfall", "double", "The probability that the catch cannot be taken in full."),
            _WEIGHT_UNIT,
        ),
    ),
    Table(
        "kobe_draws",
        "One row per assessment, scenario and thinned posterior draw of the last year's status.",
        (
            SCENARIO,
            YEAR,
            Column("draw", "integer", "The number of the draw among those kept here."),
            Column("b_over_bmsy", "double", "The draw's biomass over its B_MSY."),
            Column("h_over_hmsy", "double", "The draw's harvest rate over its H_MSY."),
        ),
    ),
    Table(
        "densities",
        "One row per assessment, scenario, quantity, series and point on a grid: prior against posterior.",
        (
            SCENARIO,
            QUANTITY,
            SERIES,
            Column("value", "double", "The point on the grid, in `unit`."),
            Column("prior", "double", "The prior density. Null where the prior is too wide to draw."),
            Column("posterior", "double", "The posterior density."),
            UNIT,
        ),
    ),
)
