"""What may be published of the checks of a fit."""

from reports.confidentiality.rule import NO_FISHER_DATA, Follows, Rule
from reports.confidentiality.rules.production import BY_QUANTITY

RESULTS = {
    # With every other residual known, a mean over all of them gives the last.
    "residual_tests": Rule(follows=(Follows("index_fits", ("series",), columns=("rmse",)),)),
    "hindcast_skill": Rule(follows=(Follows("hindcasts", ("series",), columns=("mase",)),)),
    # A naive forecast is an earlier year's observation.
    "hindcasts": Rule(
        follows=(
            Follows("index_fits", ("series", "year")),
            Follows("index_fits", ("series",), columns=("naive",)),
        ),
        columns=("observed", "naive"),
    ),
    "process_deviations": Rule(follows=(Follows("catch_used", ("year",), years_later=1),)),
    "sensitivities": Rule(follows=(BY_QUANTITY,)),
    "retrospectives": Rule(follows=(BY_QUANTITY,), labels=("peel",)),
    # A value's pull on the limit tells how far it lies from its fitted value.
    "index_influence": Rule(follows=(Follows("index_fits", ("series", "year")),)),
    # A caution quotes no catch that fishers reported, and no residuals of an index with a withheld value.
    **dict.fromkeys(
        ("cautions", "prior_influence", "sensitivity_limits", "sensitivity_projections"), NO_FISHER_DATA
    ),
    "scorecard": Rule(private=("value",)),
    **dict.fromkeys(("fits", "convergence", "chain_tests", "predictive_checks", "mohns_rho"), NO_FISHER_DATA),
}
