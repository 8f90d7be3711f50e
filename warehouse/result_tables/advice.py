"""The limits of each year, the measures that a council sets from them, and rebuilding."""

from warehouse.result_tables.core import SCENARIO, WEIGHT_UNIT, YEAR
from warehouse.tables import Column, Table

_QUANTILES = {
    "q025": "2.5% quantile",
    "q10": "10% quantile",
    "median": "median",
    "q90": "90% quantile",
    "q975": "97.5% quantile",
}

LIMIT_COLUMNS = (
    SCENARIO,
    Column("year", "integer", "The year in which the risk is judged."),
    Column("risk", "double", "The accepted probability of overfishing, from 0.01 to 0.5."),
    Column(
        "catch_limit",
        "double",
        "The largest reported catch, kept up from the first projected year, whose risk in `year` is within `risk`.",
    ),
    WEIGHT_UNIT,
    Column("note", "varchar", "Why the limit is missing, where it is: it lies beyond the grid of catches."),
)
PROJECTION_COLUMNS = (
    SCENARIO,
    Column("catch", "double", "The constant reported catch that follows the bridge years."),
    YEAR,
    Column("p_overfishing", "double", "The risk of overfishing. Null in the year after the last catch."),
    Column(
        "p_overfished", "double", "The probability that the stock is overfished at the start of the year."
    ),
    *(
        Column(f"{quantity}_{name}", "double", f"The {quantile} of {label} at the start of the year.")
        for quantity, label in (("biomass", "biomass"), ("b_over_bmsy", "B/B_MSY"))
        for name, quantile in _QUANTILES.items()
    ),
    WEIGHT_UNIT,
)

TABLES = (
    Table(
        "catch_limits_by_year",
        "One row per assessment, scenario, projected year and risk of overfishing from 1% to 50%. "
        "The limit of a period is the least of its years' limits.",
        LIMIT_COLUMNS,
    ),
    Table(
        "limit_projections",
        "One row per assessment, scenario, catch and year after the data, bridge years included. "
        "The catches are zero and each limit of `catch_limits_by_year`.",
        PROJECTION_COLUMNS,
    ),
    Table(
        "advice",
        "One row per assessment, scenario and measure. Only the OFL is given unless `[advice]` sets P*.",
        (
            SCENARIO,
            Column("measure", "varchar", "`ofl`, `abc`, `acl` or `act`."),
            Column("first_year", "integer", "The first year of the period."),
            Column("last_year", "integer", "The last year of the period."),
            Column(
                "risk", "double", "The risk of overfishing that `catch` carries in the period's worst year."
            ),
            Column("catch", "double", "The reported catch of each year, in `unit`."),
            WEIGHT_UNIT,
            Column("accepted_risk", "double", "The risk that set the catch. Null where a weight set it."),
            Column("note", "varchar", "Why the catch is missing, where it is."),
        ),
    ),
    Table(
        "rebuilding",
        "One row per assessment and strategy, for a stock that is overfished or under a rebuilding plan.",
        (
            Column(
                "strategy",
                "varchar",
                "`zero_catch`, `catch_N`, `threshold_75`, `by_YEAR` or a measure of `advice`. Outside the base "
                "scenario it begins with the scenario's name and a colon.",
            ),
            Column(
                "catch", "double", "The constant reported catch. Null for `threshold_75`, a harvest rate."
            ),
            Column(
                "rebuilt_year",
                "integer",
                "The first year that starts with at least a 50% chance of B >= B_MSY. Null if none by `last_year`.",
            ),
            WEIGHT_UNIT,
            SCENARIO,
            Column(
                "kind",
                "varchar",
                "`constant_catch`; `harvest_rate`, 75% of the overfishing threshold; `target_year`, the largest "
                "catch that rebuilds by `target_year`; or `measure`.",
            ),
            Column("target_year", "integer", "The year to rebuild by. Null for the other kinds."),
            Column("first_year", "integer", "The first year of the strategy."),
            Column("last_year", "integer", "The last year that was looked at."),
            Column("note", "varchar", "Why the catch or the year is missing, where it is."),
        ),
    ),
    Table(
        "rebuilding_times",
        "One row per assessment, scenario and rule for the shortest or longest time to rebuild.",
        (
            SCENARIO,
            Column(
                "rule",
                "varchar",
                "`t_min`, or a T_max: `t_max_ten_years`, `t_max_generation`, `t_max_threshold_75`, `t_max_twice`.",
            ),
            Column(
                "years", "double", "The time from the start of the first projected year of constant catch."
            ),
            Column("year", "integer", "The last year whose start lies within that time."),
            Column(
                "applies", "boolean", "Ten years applies if T_min is at most 10; otherwise the other three."
            ),
            Column("note", "varchar", "Why the time is missing, where it is."),
        ),
    ),
)
