"""What may be published of a production model's inputs and results."""

from reports.confidentiality.rule import NO_FISHER_DATA, Follows, Rule, Sum
from reports.confidentiality.rules.zone_msy import FROM_ZONE_CATCH

# Harvest rate times biomass is the catch.
_FROM_CATCH = ("total_catch", "harvest_rate", "h_over_hmsy", "h_over_hmsy_of_means", "p_overfishing")
BY_QUANTITY = Follows("catch_used", ("year",), only={"quantity": _FROM_CATCH})
STATUS = Follows("catch_used", ("year",), columns=("h_over_hmsy", "p_overfishing"))
_OBSERVED = ("observed", "cv", "log_residual", "standardised_residual")
_COMPONENTS = ("deep", "shallow")

RESULTS = {
    "catch_used": Rule(
        follows=(
            Follows("catch_breakdown", ("year",), as_total=True),
            # The catch is a component's landings where a territory assesses that component alone.
            Follows(
                "index_series",
                ("year", "reported"),
                among={"series": _COMPONENTS},
                named_there={"reported": "landings_lb"},
            ),
        ),
        quoted=True,
    ),
    "catch_breakdown": Rule(sums=(Sum(("breakdown", "year"), ("reported", "unreported")),)),
    "cpue_index": Rule(
        follows=tuple(Follows(name, ("series", "year")) for name in ("index_series", "cpue_years"))
    ),
    "estimates": Rule(follows=(BY_QUANTITY, FROM_ZONE_CATCH)),
    "stock_status": Rule(follows=(STATUS,)),
    "kobe_draws": Rule(follows=(Follows("catch_used", ("year",), columns=("h_over_hmsy",)),)),
    "index_fits": Rule(follows=(Follows("cpue_index", ("series", "year")),), columns=_OBSERVED),
    "densities": NO_FISHER_DATA,
}
