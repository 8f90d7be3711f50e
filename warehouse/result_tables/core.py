"""The result tables that several methods share."""

from warehouse.tables import Column, Table

SCENARIO = Column("scenario", "varchar", "The model or case. `base` gives the advice.")
YEAR = Column("year", "integer", "The year, as the assessment's data count it. Null where none applies.")
SERIES = Column("series", "varchar", "The index, component or zone. Null where none applies.")
WEIGHT_UNIT = Column("unit", "varchar", "The unit of the row's weights.")
UNIT = Column("unit", "varchar", "The unit of the row's figures. Null for a pure number.")

TABLES = (
    Table(
        "estimates",
        "One row per assessment, scenario, quantity, series and year. A point estimate has only a mean.",
        (
            SCENARIO,
            Column("quantity", "varchar", "What is estimated, such as `k`, `msy` or `biomass`."),
            SERIES,
            YEAR,
            Column("mean", "double", "The posterior mean, the point estimate or the probability."),
            Column("sd", "double", "The standard deviation."),
            Column("q025", "double", "The 2.5% quantile."),
            Column("q10", "double", "The 10% quantile."),
            Column("median", "double", "The median."),
            Column("q90", "double", "The 90% quantile."),
            Column("q975", "double", "The 97.5% quantile."),
            UNIT,
            Column("r_hat", "double", "Rank-normalised R-hat of the draws."),
            Column("ess_bulk", "double", "Bulk effective sample size of the draws."),
        ),
    ),
    Table(
        "catch_limits",
        "One row per assessment, scenario and risk of overfishing.",
        (
            SCENARIO,
            Column("risk", "double", "The accepted probability of overfishing, from 0 to 1."),
            Column("catch_limit", "double", "The largest catch whose risk does not exceed `risk`."),
            UNIT,
            Column("year", "integer", "The first year that the limit applies to."),
            Column("note", "varchar", "Why the limit is missing, where it is."),
        ),
    ),
    Table(
        "cpue_index",
        "One row per assessment, index series and year.",
        (
            SERIES,
            YEAR,
            Column("cpue", "double", "Catch per unit of effort, in `unit`."),
            Column("se", "double", "The standard error of `cpue`, in the same unit."),
            UNIT,
            Column("fisher_count", "integer", "The fishers behind the row. Null for a loaded series."),
        ),
    ),
)
