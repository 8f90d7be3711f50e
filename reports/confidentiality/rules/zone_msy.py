"""What may be published of the archipelago's zones."""

from reports.confidentiality.rule import BY_COUNT_ALONE, NO_FISHER_DATA

RESULTS = {
    "zone_catches": BY_COUNT_ALONE,
    "zone_trajectories": BY_COUNT_ALONE,
    "zone_periods": NO_FISHER_DATA,
}
