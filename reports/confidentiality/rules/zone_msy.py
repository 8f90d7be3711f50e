"""What may be published of the archipelago's zones."""

from reports.confidentiality.rule import BY_COUNT_ALONE, NO_FISHER_DATA, Follows, Rule

# The model has no process error, so a biomass gives away the catches before it.
FROM_ZONE_CATCH = Follows("zone_catches", ("series",), onward=True)

RESULTS = {
    "zone_catches": BY_COUNT_ALONE,
    "zone_trajectories": Rule(follows=(FROM_ZONE_CATCH,)),
    "zone_periods": NO_FISHER_DATA,
}
