"""Every table that may be published, with its rule. A table that is not here is private."""

from reports.confidentiality.rule import Follows, Rule, Sum

_NO_FISHER_DATA = Rule()
_BY_COUNT_ALONE = Rule()
"""No published total or derived figure rests on these rows."""

# Harvest rate times biomass is the catch.
_FROM_CATCH = ("total_catch", "harvest_rate", "h_over_hmsy", "h_over_hmsy_of_means", "p_overfishing")
_BY_QUANTITY = Follows("catch_used", ("year",), only={"quantity": _FROM_CATCH})
_SERIES_YEAR = ("series", "year")

_STATUS = Follows("catch_used", ("year",), columns=("h_over_hmsy", "p_overfishing"))
_OBSERVED = ("observed", "cv", "log_residual", "standardised_residual")
_COMPONENTS = ("deep", "shallow")

_PRODUCTION = {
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
    "cpue_index": Rule(follows=(Follows("index_series", _SERIES_YEAR),)),
    "estimates": Rule(follows=(_BY_QUANTITY,)),
    "stock_status": Rule(follows=(_STATUS,)),
    "kobe_draws": Rule(follows=(Follows("catch_used", ("year",), columns=("h_over_hmsy",)),)),
    "index_fits": Rule(follows=(Follows("cpue_index", _SERIES_YEAR),), columns=_OBSERVED),
    **dict.fromkeys(("catch_limits", "bridge_catches", "projections", "densities"), _NO_FISHER_DATA),
}

_DIAGNOSTICS = {
    # With every other residual known, a mean over all of them gives the last.
    "residual_tests": Rule(follows=(Follows("index_fits", ("series",), columns=("rmse",)),)),
    "hindcast_skill": Rule(follows=(Follows("hindcasts", ("series",), columns=("mase",)),)),
    # A naive forecast is an earlier year's observation.
    "hindcasts": Rule(
        follows=(Follows("index_fits", _SERIES_YEAR), Follows("index_fits", ("series",), columns=("naive",))),
        columns=("observed", "naive"),
    ),
    "process_deviations": Rule(follows=(Follows("catch_used", ("year",), years_later=1),)),
    "sensitivities": Rule(follows=(_BY_QUANTITY,)),
    "retrospectives": Rule(follows=(_BY_QUANTITY,), labels=("peel",)),
    "scorecard": Rule(private=("value",)),
    **dict.fromkeys(
        ("fits", "convergence", "chain_tests", "predictive_checks", "mohns_rho"), _NO_FISHER_DATA
    ),
}

_TERRITORIES = {
    "index_series": Rule(
        sums=(Sum(("year",), ("landings_lb",), {"series": ("all", "purchase")}),), averaged_within=("series",)
    ),
    "index_status": Rule(
        follows=(Follows("index_series", _SERIES_YEAR),),
        columns=("cpue_over_cpue_msy", "effort_over_effort_msy", "overfished", "overfishing"),
    ),
    "effort_thresholds": _BY_COUNT_ALONE,
    "prior_grid": Rule(follows=(_STATUS,)),
}

_ARCHIPELAGO = {
    "zone_catches": _BY_COUNT_ALONE,
    "zone_trajectories": _BY_COUNT_ALONE,
    **dict.fromkeys(
        ("zone_periods", "tac_risks", "tac_sensitivities", "tac_deterministic_path", "tac_sample_paths"),
        _NO_FISHER_DATA,
    ),
}

_TRIP_REPORTS = {
    "audit_funnel": Rule(
        sums=(Sum((), ("deep7_lb",), {"rule": ("set_aside", "duplicate")}),),
        # A total over all years, less the years that are shown, is the year that is not.
        follows=tuple(
            Follows(name, (), only={"rule": ("cpue_trip",)}) for name in ("audit_years", "catch_used")
        ),
        labels=("step",),
    ),
    "audit_years": _BY_COUNT_ALONE,
    "economics": Rule(labels=("price_base_year",)),
    "catch_to_date": Rule(labels=("catch_limit_lb",)),
    "cpue_models": _NO_FISHER_DATA,
    "cpue_terms": _NO_FISHER_DATA,
    "cpue_coefficients": _BY_COUNT_ALONE,
    "cpue_years": _BY_COUNT_ALONE,
    "cpue_steps": Rule(centred=("relative_cpue", ("series", "step")), labels=("step",)),
    "cpue_influence": Rule(centred=("influence", ("series", "term"))),
    "cpue_residuals": _BY_COUNT_ALONE,
}

_SURVEY = dict.fromkeys(
    (
        *(
            "survey_estimates",
            "survey_strata",
            "survey_lengths",
            "survey_radii",
            "survey_cells",
            "survey_samples",
        ),
        *("survey_audit", "survey_allocation", "survey_sample_sizes", "survey_weight_length"),
        *("survey_calibrations", "survey_calibration_lengths"),
    ),
    _NO_FISHER_DATA,
)

RESULTS = _PRODUCTION | _DIAGNOSTICS | _TERRITORIES | _ARCHIPELAGO | _TRIP_REPORTS | _SURVEY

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
    "creel_series": Rule(
        sums=(Sum(("territory", "survey", "year"), ("landings_lb",), {"component": ("all",)}),),
        averaged_within=("territory", "survey", "component"),
    ),
    "creel_species_catch": Rule(
        follows=(Follows("creel_series", ("territory", "year", "component")),),
        sums=(Sum(("territory", "year", "component"), ("catch_lb",)),),
    ),
    **dict.fromkeys(("bfish_density", "bfish_effort", "bfish_frame", "bfish_lengths"), _NO_FISHER_DATA),
}

RUN_COLUMNS = (
    *("run_id", "assessment", "status", "started_at", "seed", "method", "title", "description"),
    *("is_full", "synthetic", "versions", "code_checksum"),
)
"""What is public of `history.runs`. A failure's message may quote the data."""
