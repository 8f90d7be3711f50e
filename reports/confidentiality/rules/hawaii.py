"""What may be published of HDAR trip reports."""

from reports.confidentiality.rule import BY_COUNT_ALONE, Follows, Rule, Sum

RESULTS = {
    "audit_funnel": Rule(
        sums=(Sum((), ("deep7_lb",), {"rule": ("set_aside", "duplicate")}),),
        # A total over all years, less the years that are shown, is the year that is not.
        follows=tuple(
            Follows(name, (), only={"rule": ("cpue_trip",)}) for name in ("audit_years", "catch_used")
        ),
        labels=("step",),
    ),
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
