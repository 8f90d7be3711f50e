"""What an assessment on the fishing events of the 2018 rules stores about those rules."""

from warehouse.tables import Column, Table

TABLES = (
    Table(
        "event_funnel",
        "One row per assessment and 2018 rule, over all loaded years. `marts.hawaii_event_audit` has each year.",
        (
            Column(
                "step",
                "integer",
                "The rule's place in the funnel, which goes on from the audit's `outside_mhi`.",
            ),
            Column("rule", "varchar", "The first of the 2018 rules that applies to the rows."),
            Column("description", "varchar", "That rule in plain words."),
            Column("row_count", "bigint", "The report rows under the rule."),
            Column(
                "event_count", "bigint", "The fishing events that they give. 0 where the rule drops them."
            ),
            Column("weight_lb", "double", "The rows' pounds of all species."),
            Column("deep7_lb", "double", "The rows' pounds of Deep 7."),
            Column(
                "fisher_count", "integer", "The fewest fishers behind a figure, in the year that has most."
            ),
        ),
    ),
)
