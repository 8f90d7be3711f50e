"""What may be published of the catch against its limits."""

from reports.confidentiality.rule import NO_FISHER_DATA, Follows, Rule

_FROM_THE_MEAN = ("mean_lb", "overage_lb", "next_acl_lb", "next_act_lb")
# A forecast is never below the catch so far, and so can equal it.
_FROM_THE_SEASON = (Follows("seasons", ("year",)),)

MARTS = {"adopted_limits": NO_FISHER_DATA}

MONITORING = {
    "hawaii_catch_to_date": Rule(columns=("catch_lb",)),
    "seasons": Rule(columns=("catch_lb", "overage_lb")),
    "forecast": Rule(follows=_FROM_THE_SEASON, labels=("load_id",)),
    "closure": Rule(
        follows=_FROM_THE_SEASON,
        columns=("reached_on", "p_reached", "early_date", "median_date", "late_date", "notice_date"),
    ),
    "territories": Rule(
        columns=("catch_lb",),
        follows=tuple(
            Follows("territories", ("territory", "year"), columns=_FROM_THE_MEAN, years_later=later)
            for later in range(3)
        ),
    ),
    "data_state": NO_FISHER_DATA,
}
