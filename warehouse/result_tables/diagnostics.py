"""Diagnostics of a surplus-production fit. Those that need further fits are filled by `assess --full`."""

from warehouse.result_tables.advice import LIMIT_COLUMNS, PROJECTION_COLUMNS
from warehouse.result_tables.core import SCENARIO, SERIES, UNIT, YEAR
from warehouse.result_tables.production import QUANTITY
from warehouse.tables import Column, Table

_BRIDGE = Column("bridge", "varchar", "The scenario of `bridge_catches`; `base` where there is none.")
_PEEL = Column("peel", "integer", "The number of final years removed. 0 is the full fit.")

TABLES = (
    Table(
        "scorecard",
        "One row per assessment, diagnostic and subject: its verdict and the threshold behind it.",
        (
            Column("position", "integer", "The row's place on the scorecard."),
            Column("diagnostic", "varchar", "The diagnostic, such as `Mohn's rho`."),
            Column("subject", "varchar", "The index or quantity that was judged. Null for the whole fit."),
            Column("verdict", "varchar", "`pass`, `warn` or `fail`. One that could not be computed warns."),
            Column("value", "double", "The figure that was judged. Null where it could not be computed."),
            Column("finding", "varchar", "What was found, in words."),
            Column("threshold", "varchar", "What passes, warns and fails."),
        ),
    ),
    Table(
        "cautions",
        "One row per assessment and caution: what its advice rests on. Each is among the run's findings too.",
        (
            Column("topic", "varchar", "The kind of caution, such as `limit_above_msy` or `default_priors`."),
            Column("text", "varchar", "The caution, in words."),
        ),
    ),
    Table(
        "prior_influence",
        "One row per assessment, estimated r, K or variance, and index: how far its prior sets it.",
        (
            QUANTITY,
            SERIES,
            Column(
                "prior_share",
                "double",
                "The share of a rise in the prior that the estimate follows: near 0 "
                "where the data decide, and near 1 where the prior does.",
            ),
            Column(
                "limit_share", "double", "Roughly, the share of that rise that the limit at 50% risk follows."
            ),
            Column(
                "error_sd", "double", "For a variance, the median log SD of the process or observation error."
            ),
        ),
    ),
    Table(
        "fits",
        "One row per assessment and fitted model. One that did not converge is left out of every summary.",
        (
            SCENARIO,
            Column(
                "purpose",
                "varchar",
                "`base`, `sensitivity`, `leave_out` (an index), `influence` (one value left out), `peel` (also a "
                "hindcast), or `stand_in`: the model whose further fits speak for a model average.",
            ),
            Column("description", "varchar", "How the model differs from the base model."),
            Column("converged", "boolean", "Whether the fit passed the convergence gate."),
            Column("r_hat", "double", "The largest rank-normalised R-hat."),
            Column("ess", "double", "The smallest bulk or tail effective sample size."),
            Column("divergent_share", "double", "The share of transitions that diverged, from 0 to 1."),
            Column("note", "varchar", "Why the fit is left out, where it is."),
        ),
    ),
    Table(
        "convergence",
        "One row per assessment, monitored quantity and series, for the base model.",
        (
            QUANTITY,
            SERIES,
            YEAR,
            Column("r_hat", "double", "Rank-normalised R-hat."),
            Column("ess_bulk", "double", "Bulk effective sample size."),
            Column("ess_tail", "double", "Tail effective sample size."),
            Column(
                "gelman_rubin", "double", "Gelman and Rubin's scale reduction factor, of the draws' ranks."
            ),
        ),
    ),
    Table(
        "chain_tests",
        "One row per assessment, monitored quantity, series and chain of the base model: tests of the draws' ranks.",
        (
            QUANTITY,
            SERIES,
            YEAR,
            Column("chain", "integer", "The chain, from 1."),
            Column("geweke_z", "double", "Geweke's z: the first 10% of the chain against the last 50%."),
            Column("stationary", "boolean", "Whether Heidelberger and Welch's stationarity test passed."),
            Column("stationarity_p", "double", "The p-value of that test."),
            Column("stationary_from", "integer", "The first draw of the stationary part, from 1."),
            Column(
                "halfwidth_ratio", "double", "Half the 95% interval of that part's centre, over the median."
            ),
        ),
    ),
    Table(
        "residual_tests",
        "One row per assessment, scenario and index: tests of its log residuals. "
        "A p-value is null where there are too few years.",
        (
            SCENARIO,
            SERIES,
            Column("year_count", "integer", "The number of observed years."),
            Column("rmse", "double", "The root mean square of the log residuals."),
            Column("trend_p", "double", "P-value of a linear trend in the standardised residuals."),
            Column("normality_p", "double", "P-value of the Shapiro-Wilk test of normality."),
            Column("variance_p", "double", "P-value of Spearman's test of absolute residual against fit."),
            Column("runs_p", "double", "P-value of the one-sided test for too few runs of one sign."),
        ),
    ),
    Table(
        "predictive_checks",
        "One row per assessment and index: the observations against replicates from the posterior.",
        (
            SERIES,
            Column("p_value", "double", "The share of replicates with a larger chi-square than the data."),
            Column("coverage", "double", "The share of observations inside their 95% predictive interval."),
        ),
    ),
    Table(
        "process_deviations",
        "One row per assessment and year: log of biomass over what the year before led the model to expect.",
        (
            YEAR,
            Column("median", "double", "The posterior median."),
            Column("q10", "double", "The 10% quantile."),
            Column("q90", "double", "The 90% quantile."),
        ),
    ),
    Table(
        "sensitivities",
        "One row per assessment, key quantity and model: the base, and each converged sensitivity or leave-out.",
        (
            SCENARIO,
            QUANTITY,
            YEAR,
            Column("value", "double", "The posterior mean; for a status ratio, the ratio of means."),
            Column("change", "double", "`value` over the base model's, or its stand-in's, less 1."),
            UNIT,
            Column("median", "double", "The posterior median. Null for a probability."),
            Column("median_change", "double", "The same change, of `median`."),
        ),
    ),
    Table(
        "sensitivity_limits",
        "One row per assessment, model of `sensitivities`, bridge catch, projected year and risk of overfishing.",
        (
            *LIMIT_COLUMNS,
            _BRIDGE,
            Column("change", "double", "`catch_limit` over the base model's, or its stand-in's, less 1."),
        ),
    ),
    Table(
        "sensitivity_projections",
        "One row per assessment, model of `sensitivities`, bridge catch, catch and year after the data. "
        "The catches are zero and that model's limits in `sensitivity_limits`.",
        (*PROJECTION_COLUMNS, _BRIDGE),
    ),
    Table(
        "index_influence",
        "One row per assessment, index and observed year: how far leaving that value out would move the limit.",
        (
            SERIES,
            YEAR,
            Column(
                "screened_change", "double", "The relative change, by reweighting one fit. It errs small."
            ),
            Column("scenario", "varchar", "The refit without the value. Null where none was made."),
        ),
    ),
    Table(
        "retrospectives",
        "One row per assessment, converged peel, quantity and year.",
        (
            _PEEL,
            QUANTITY,
            YEAR,
            Column("median", "double", "The posterior median."),
            Column("error", "double", "(peel - full) / full, in the peel's last year only."),
            UNIT,
        ),
    ),
    Table(
        "mohns_rho",
        "One row per assessment and quantity: the mean of the errors in `retrospectives`.",
        (
            QUANTITY,
            Column("rho", "double", "Mohn's rho."),
            Column("peel_count", "integer", "The number of converged peels behind it."),
        ),
    ),
    Table(
        "hindcasts",
        "One row per assessment, index and year that was forecast without its own or later observations.",
        (
            SERIES,
            YEAR,
            Column("observed", "double", "The index that was held back."),
            Column("forecast", "double", "The model's median forecast."),
            Column("naive", "double", "The last earlier observation."),
            Column("fisher_count", "integer", "The fewest fishers behind either observation, where counted."),
        ),
    ),
    Table(
        "hindcast_skill",
        "One row per assessment and index with a hindcast.",
        (
            SERIES,
            Column("mase", "double", "Mean absolute log error of the forecasts over that of the naive ones."),
            Column("forecast_count", "integer", "The number of forecasts behind it."),
        ),
    ),
)
