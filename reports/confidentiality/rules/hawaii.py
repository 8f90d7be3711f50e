"""What may be published of HDAR trip reports."""

from reports.confidentiality.rule import BY_COUNT_ALONE, Rule, Sum

RESULTS = {
    # Totals over all years bear on every other table, so the audit chooses what goes with a small row.
    "audit_funnel": Rule(labels=("step",)),
    "audit_years": BY_COUNT_ALONE,
    "economics": Rule(labels=("price_base_year",)),
    "catch_to_date": Rule(labels=("catch_limit_lb",)),
}

_HAWAII_POUNDS = ("reported_lb", "unreported_lb")

# A prorated weight is catch of unknown area, which may be one fisher's.
MARTS = {
    "hawaii_catch": Rule(
        sums=(
            Sum(("fishing_year", "zone", "is_deep7"), _HAWAII_POUNDS),
            Sum(("fishing_year", "zone"), ("reported_lb",)),
        ),
        private=("prorated_lb",),
    ),
    "hawaii_island_catch": Rule(sums=(Sum(("fishing_year",), ("reported_lb",)),), private=("prorated_lb",)),
    "hawaii_economics": Rule(labels=("price_base_year",)),
}
