"""What a territory's assessment stores beside the tables of its production model."""

from warehouse.result_tables.core import SCENARIO, YEAR
from warehouse.tables import Column, Table

_SERIES = Column(
    "series", "varchar", "The component, `all`, `deep` or `shallow`, or CNMI's `purchase` series."
)
_EFFORT_UNIT = Column("effort_unit", "varchar", "`line_hour` or `trip`.")
_FISHERS = Column(
    "fisher_count", "integer", "Sellers or interviews behind the row. Null for a loaded series."
)
_RULE = Column(
    "rule",
    "varchar",
    "How effort at MSY is taken: `all_years`, `before_overfished`, `near_msy` or `outside_msy`.",
)

TABLES = (
    Table(
        "index_series",
        "One row per assessment, series and year: what the index method was given.",
        (
            _SERIES,
            YEAR,
            Column("landings_lb", "double", "Landings, in pounds."),
            Column("landings_se_lb", "double", "Their standard error, in pounds, where it is known."),
            Column("cpue", "double", "Pounds per `effort_unit`. Null in a year without a qualifying trip."),
            Column("effort", "double", "Standard effort in `effort_unit`: landings over CPUE."),
            _EFFORT_UNIT,
            Column("landings_quintile", "integer", "The year's fifth by landings, from 1 (lowest) to 5."),
            Column("cpue_quintile", "integer", "The year's fifth by CPUE, from 1 (lowest) to 5."),
            Column("effort_quintile", "integer", "The year's fifth by effort, from 1 (lowest) to 5."),
            _FISHERS,
        ),
    ),
    Table(
        "effort_thresholds",
        "One row per assessment, series and way of estimating effort at MSY.",
        (
            _SERIES,
            _RULE,
            Column(
                "effort_msy", "double", "Effort at MSY, in `effort_unit`. Null where the rule gives none."
            ),
            _EFFORT_UNIT,
            Column("basis", "varchar", "What the figure rests on, or why there is none."),
            _FISHERS,
        ),
    ),
    Table(
        "index_status",
        "One row per assessment, series, effort threshold and year: status by the index method.",
        (
            _SERIES,
            _RULE,
            YEAR,
            Column("cpue_over_cpue_msy", "double", "CPUE over CPUE at MSY, which stands for B/B_MSY."),
            Column(
                "effort_over_effort_msy", "double", "Effort over effort at MSY, which stands for H/H_MSY."
            ),
            Column("overfished", "boolean", "Whether CPUE is under MSST. Null without CPUE."),
            Column("overfishing", "boolean", "Whether effort is over effort at MSY. Null without either."),
            _FISHERS,
        ),
    ),
    Table(
        "prior_grid",
        "One row per assessment, series and model of its grid of priors, best first. Estimates are posterior "
        "means. A model that did not converge has no rank or weight, and its estimates are not to be trusted.",
        (
            _SERIES,
            SCENARIO,
            Column("prior_k_lb", "double", "The centre of the prior of K, in pounds."),
            Column("prior_p1", "double", "The centre of the prior of the first year's B/K."),
            Column("rank", "integer", "The model's place by RMSE within its series, from 1."),
            Column("rmse", "double", "The posterior mean of each draw's root mean square log residual."),
            Column("delta_aic", "double", "N ln(MSE / lowest MSE), with N the years that have CPUE."),
            Column("relative_likelihood", "double", "exp(-`delta_aic` / 2)."),
            Column("akaike_weight", "double", "The model's share of its series' relative likelihoods."),
            Column("credible", "boolean", "Whether `delta_aic` is under `grid.credible_delta`."),
            Column("k_lb", "double", "The carrying capacity, in pounds."),
            Column("msy_lb", "double", "The maximum sustainable yield, in pounds a year."),
            Column("r", "double", "The intrinsic growth rate, per year."),
            Column("q", "double", "Catchability: CPUE per pound of biomass."),
            Column("p1", "double", "Biomass over K in the first year."),
            Column("sigma2", "double", "The process variance, on the log scale."),
            Column("tau2", "double", "The observation variance, on the log scale."),
            Column("year", "integer", "The last year, whose status follows."),
            Column("b_over_bmsy", "double", "The mean of each draw's B/B_MSY."),
            Column("h_over_hmsy", "double", "The mean of each draw's H/H_MSY."),
            Column("p_above_bmsy", "double", "The probability that biomass is above B_MSY."),
            Column("p_overfished", "double", "The probability that the stock is overfished."),
            Column("p_overfishing", "double", "The probability that the harvest rate exceeds H_MSY."),
            Column("converged", "boolean", "Whether the fit passed the convergence gate."),
            Column("r_hat", "double", "The largest rank-normalised R-hat."),
            Column("ess", "double", "The smallest bulk or tail effective sample size."),
            Column("divergent_share", "double", "The share of transitions that diverged, from 0 to 1."),
        ),
    ),
)
