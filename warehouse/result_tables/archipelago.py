"""What the methods `zone_msy` and `tac_risk` store beside `estimates` and `catch_limits`."""

from warehouse.result_tables.core import SCENARIO, UNIT
from warehouse.tables import Column, Table

_ZONE = Column("series", "varchar", "The zone.")
_YEAR = Column("year", "integer", "The year, as the assessment's data count it.")
_WEIGHT_UNIT = Column("unit", "varchar", "The unit of the row's weights.")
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
_BIOMASS = Column("biomass", "double", "Biomass at the start of the year, in `unit`.")
_INFEASIBLE = Column(
    "p_infeasible", "double", "The share of all paths that could not yield the past catches."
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
            _YEAR,
            Column("catch", "double", "The observed catch, in `unit`."),
            Column("days", "double", "Fishing effort in days."),
            _WEIGHT_UNIT,
            Column("fisher_count", "integer", "The fishers behind the row. Null for a loaded series."),
        ),
    ),
    Table(
        "zone_trajectories",
        "One row per assessment, zone, year and quantity of the fitted model.",
        (
            _ZONE,
            _YEAR,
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
    Table(
        "tac_risks",
        "One row per assessment, scenario and TAC. Risks and means are over the feasible paths.",
        (
            SCENARIO,
            Column("year", "integer", "The year of the TAC."),
            Column("tac", "double", "The total allowable catch, in `unit`."),
            Column("p_over_f_target", "double", "The risk of overfishing: of F above its target."),
            Column("p_over_f_msy", "double", "The risk of F above F_MSY."),
            Column("p_not_taken", "double", "The chance that the TAC asks for more than the whole stock."),
            _INFEASIBLE,
            Column("b_over_bmsy_before", "double", "Mean B/B_MSY at the start of the year before the TAC's."),
            Column("b_over_bmsy", "double", "Mean B/B_MSY at the start of the TAC's year."),
            Column("b_over_bmsy_after", "double", "Mean B/B_MSY at the start of the year after."),
            _WEIGHT_UNIT,
        ),
    ),
    Table(
        "tac_sensitivities",
        "One row per assessment and scenario: the base case, then each with one input changed.",
        (
            SCENARIO,
            Column("parameter", "varchar", "The input that is changed. Null for the base case."),
            Column("multiplier", "double", "What it is multiplied by."),
            Column("low_risk", "double", "The risk of overfishing that `low_risk_tac` is for, from 0 to 1."),
            Column("low_risk_tac", "double", "The largest TAC within that risk, in `unit`."),
            Column("neutral_risk_tac", "double", "The largest TAC within a risk of 50%, in `unit`."),
            Column("elasticity", "double", "The relative change in `low_risk_tac` over that in the input."),
            _INFEASIBLE,
            _WEIGHT_UNIT,
            Column("note", "varchar", "Why a figure is missing, where one is."),
        ),
    ),
    Table(
        "tac_deterministic_path",
        "One row per assessment and year, with every input at its mean. It ends if the stock runs out.",
        (
            _YEAR,
            _BIOMASS,
            Column("production", "double", "The year's surplus production, in `unit`."),
            Column("catch", "double", "The catch of the whole stock, in `unit`. Null in the TAC's year."),
            _WEIGHT_UNIT,
        ),
    ),
    Table(
        "tac_sample_paths",
        "One row per assessment, sample path of the base case and year.",
        (
            Column("path", "integer", "The number of the path."),
            _YEAR,
            _BIOMASS,
            Column("is_feasible", "boolean", "Whether the path could yield every past catch."),
            _WEIGHT_UNIT,
        ),
    ),
)
