"""What may be published of a territory's assessment."""

from reports.confidentiality.rule import BY_COUNT_ALONE, Follows, Rule, Sum
from reports.confidentiality.rules.production import STATUS

RESULTS = {
    "index_series": Rule(
        sums=(Sum(("year",), ("landings_lb",), {"series": ("all", "purchase")}),), averaged_within=("series",)
    ),
    "index_status": Rule(
        follows=(Follows("index_series", ("series", "year")),),
        columns=("cpue_over_cpue_msy", "effort_over_effort_msy", "overfished", "overfishing"),
    ),
    "effort_thresholds": BY_COUNT_ALONE,
    "prior_grid": Rule(follows=(STATUS,)),
}
