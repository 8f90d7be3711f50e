"""What the method `tac_risk` stores beside `estimates` and `catch_limits`."""

from warehouse.result_tables.core import SCENARIO, WEIGHT_UNIT, YEAR
from warehouse.tables import Column, Table

_BIOMASS = Column("biomass", "double", "Biomass at the start of the year, in `unit`.")
_INFEASIBLE = Column(
    "p_infeasible", "double", "The share of all paths that could not yield the past catches."
)

TABLES = (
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
            WEIGHT_UNIT,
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
            WEIGHT_UNIT,
            Column("note", "varchar", "Why a figure is missing, where one is."),
        ),
    ),
    Table(
        "tac_deterministic_path",
        "One row per assessment and year, with every input at its mean. It ends if the stock runs out.",
        (
            YEAR,
            _BIOMASS,
            Column("production", "double", "The year's surplus production, in `unit`."),
            Column("catch", "double", "The catch of the whole stock, in `unit`. Null in the TAC's year."),
            WEIGHT_UNIT,
        ),
    ),
    Table(
        "tac_sample_paths",
        "One row per assessment, sample path of the base case and year.",
        (
            Column("path", "integer", "The number of the path."),
            YEAR,
            _BIOMASS,
            Column("is_feasible", "boolean", "Whether the path could yield every past catch."),
            WEIGHT_UNIT,
        ),
    ),
)
