"""What a CPUE standardisation stores beside `cpue_index`. No table holds a licence or a single trip."""

from warehouse.tables import Column, Table

_SERIES = Column("series", "varchar", "The period, which is also the name of its index.")
_YEAR = Column("year", "integer", "The fishing year.")
_TERM = Column("term", "varchar", "A term of the chosen model, such as `area` or `area:quarter`.")
_TRIPS = Column("trip_count", "integer", "Trips behind the row.")
_FISHERS = Column("fisher_count", "integer", "Distinct licences behind the row.")

TABLES = (
    Table(
        "cpue_models",
        "One row per assessment, CPUE period and candidate model of log catch per trip.",
        (
            _SERIES,
            Column("model", "varchar", "The model's terms."),
            Column("selected", "boolean", "Whether this model has the lowest `aic`, and so gives the index."),
            _TRIPS,
            Column("parameter_count", "integer", "The rank of the design, p, the intercept included."),
            Column("r_squared", "double", "The share of the variance of log catch that is explained."),
            Column("mse", "double", "The residual sum of squares over n - p."),
            Column("aic", "double", "n ln(MSE) + 2p, as in Brodziak et al. (2014)."),
            Column("delta_aic", "double", "`aic` less the period's lowest."),
            Column("weight", "double", "The Akaike weight from `aic`. A period's weights sum to 1."),
            Column("aic_likelihood", "double", "The usual AIC: 2p less twice the normal log likelihood."),
            Column("note", "varchar", "Why the model could not be judged, where it could not."),
        ),
    ),
    Table(
        "cpue_terms",
        "One row per assessment, CPUE period and term, and one for the `residual`: the Type III table.",
        (
            _SERIES,
            _TERM,
            Column("df", "integer", "Degrees of freedom. Zero where other terms alias the whole term."),
            Column("sum_of_squares", "double", "The Type III sum of squares of log catch."),
            Column("mean_square", "double", "`sum_of_squares` over `df`."),
            Column("f_value", "double", "`mean_square` over that of the residual."),
            Column("p_value", "double", "The chance of a larger F if the term had no effect."),
        ),
    ),
    Table(
        "cpue_coefficients",
        "One row per assessment, CPUE period and coefficient. The intercept and licences are not stored.",
        (
            _SERIES,
            _TERM,
            Column("level", "varchar", "The year, area or quarter, or an area and quarter such as `331:2`."),
            Column("reference_level", "varchar", "What `level` is compared with: the one with most trips."),
            Column("estimate", "double", "The contrast in log catch. Null where the level is aliased."),
            Column("se", "double", "The standard error of `estimate`."),
            _FISHERS,
        ),
    ),
    Table(
        "cpue_years",
        "One row per assessment, standardised CPUE period and fishing year with trips.",
        (
            _SERIES,
            _YEAR,
            _TRIPS,
            _FISHERS,
            Column("is_indexed", "boolean", "False for a year that nothing links, or that had no catch."),
            Column("probability", "double", "The standardised chance of a catch. Delta-lognormal only."),
        ),
    ),
    Table(
        "cpue_steps",
        "One row per assessment, CPUE period, term added and fishing year: the step plot.",
        (
            _SERIES,
            Column("step", "integer", "How many of the chosen model's terms are in."),
            _TERM,
            _YEAR,
            Column("relative_cpue", "double", "The year effect over its geometric mean across years."),
            _FISHERS,
        ),
    ),
    Table(
        "cpue_influence",
        "One row per assessment, CPUE period, term and fishing year.",
        (
            _SERIES,
            _TERM,
            _YEAR,
            Column("influence", "double", "The factor by which the year's mix of levels raised its CPUE."),
            _FISHERS,
        ),
    ),
    Table(
        "cpue_residuals",
        "One row per assessment, CPUE period and group of trips: their studentised residuals.",
        (
            _SERIES,
            Column("grouped_by", "varchar", "What the trips are grouped by: year, fitted or normal_score."),
            Column("position", "double", "The group's mean of what it is grouped by."),
            _TRIPS,
            _FISHERS,
            Column("mean", "double", "The mean residual, in standard deviations."),
            Column("q10", "double", "The 10% quantile."),
            Column("median", "double", "The median."),
            Column("q90", "double", "The 90% quantile."),
        ),
    ),
)
