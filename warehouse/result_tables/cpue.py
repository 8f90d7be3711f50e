"""What a CPUE standardisation stores beside `cpue_index`. No table holds a fisher or a single trip."""

from warehouse.tables import Column, Table

_SERIES = Column("series", "varchar", "The name of the index.")
_YEAR = Column("year", "integer", "The fishing year.")
_TERM = Column("term", "varchar", "A term of the chosen model, such as `area:quarter` or `(1|fisher_id)`.")
_TRIPS = Column("trip_count", "integer", "Trips, events or other records behind the row.")
_FISHERS = Column("fisher_count", "integer", "Distinct fishers behind the row.")
_PART = Column("part", "varchar", "`positive` for the size of a catch, `presence` for the chance of one.")

TABLES = (
    Table(
        "cpue_models",
        "One row per assessment, CPUE index, part and candidate model.",
        (
            _SERIES,
            Column("model", "varchar", "The model's terms."),
            Column(
                "selected",
                "boolean",
                "Whether this model has its part's lowest `aic`, and so gives the index.",
            ),
            _TRIPS,
            Column("parameter_count", "integer", "The rank of the fixed terms, p, the intercept included."),
            Column("r_squared", "double", "The share of the variance of log catch that is explained."),
            Column(
                "mse",
                "double",
                "The residual sum of squares over n - p. With random terms, the residual variance.",
            ),
            Column(
                "aic",
                "double",
                "For `trip_reports`, n ln(MSE) + 2p, as in Brodziak et al. (2014). Otherwise `aic_likelihood`.",
            ),
            Column("delta_aic", "double", "`aic` less the part's lowest."),
            Column("weight", "double", "The Akaike weight from `aic`. A part's weights sum to 1."),
            Column(
                "aic_likelihood",
                "double",
                "The usual AIC: 2p less twice the log likelihood. Except for `trip_reports`, variances count too.",
            ),
            Column("note", "varchar", "Why the model could not be judged, where it could not."),
            _PART,
            Column("log_likelihood", "double", "Of log catch, or of presence by the Laplace approximation."),
        ),
    ),
    Table(
        "cpue_terms",
        "One row per assessment, CPUE index and fixed term of log catch, and one for the `residual`: the Type III table.",
        (
            _SERIES,
            _TERM,
            Column("df", "integer", "Degrees of freedom. Zero where other terms alias the whole term."),
            Column(
                "sum_of_squares",
                "double",
                "The Type III sum of squares of log catch. Null with random terms.",
            ),
            Column("mean_square", "double", "`sum_of_squares` over `df`."),
            Column(
                "f_value", "double", "`mean_square` over that of the residual. With random terms, Wald's F."
            ),
            Column("p_value", "double", "The chance of a larger F if the term had no effect."),
        ),
    ),
    Table(
        "cpue_coefficients",
        "One row per assessment, CPUE index, part and coefficient. The intercept and fishers are not stored.",
        (
            _SERIES,
            _TERM,
            Column(
                "level",
                "varchar",
                "A factor's level, or an interaction's such as `331:2`. Empty for a slope.",
            ),
            Column("reference_level", "varchar", "What `level` is compared with: the one with most trips."),
            Column(
                "estimate",
                "double",
                "The contrast or slope, in log catch or in logits. Null where it is aliased.",
            ),
            Column("se", "double", "The standard error of `estimate`."),
            _FISHERS,
            _PART,
        ),
    ),
    Table(
        "cpue_variances",
        "One row per assessment, CPUE index, part and random intercept, and one for the `residual`.",
        (
            _SERIES,
            _PART,
            _TERM,
            Column("sd", "double", "The standard deviation, in log catch or in logits."),
            Column("level_count", "integer", "The term's levels. For the residual, the records."),
            _FISHERS,
        ),
    ),
    Table(
        "cpue_years",
        "One row per assessment, standardised CPUE index and fishing year with trips.",
        (
            _SERIES,
            _YEAR,
            _TRIPS,
            _FISHERS,
            Column("species", "varchar", "What the index is of: `deep7`, or names joined by `+`, if known."),
            Column("is_indexed", "boolean", "False for a year that nothing links, or that had no catch."),
            Column("probability", "double", "The standardised chance of a catch. Delta-lognormal only."),
            Column(
                "top_fisher_share", "double", "The largest share of the year's catch that one fisher took."
            ),
        ),
    ),
    Table(
        "cpue_steps",
        "One row per assessment, CPUE index, term added and fishing year: the step plot.",
        (
            _SERIES,
            Column(
                "step",
                "integer",
                "How many of the chosen model's terms are in. A last term `presence` adds the chance of a catch.",
            ),
            _TERM,
            _YEAR,
            Column("relative_cpue", "double", "That step's index over its geometric mean across years."),
            _FISHERS,
        ),
    ),
    Table(
        "cpue_influence",
        "One row per assessment, CPUE index, term and fishing year.",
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
        "One row per assessment, CPUE index and group of trips: their studentised residuals.",
        (
            _SERIES,
            Column(
                "grouped_by", "varchar", "What the trips are grouped by: year, fitted, normal_score or term."
            ),
            Column(
                "position", "double", "The group's mean of what it is grouped by, or the number of its level."
            ),
            _TRIPS,
            _FISHERS,
            Column("mean", "double", "The mean residual, in standard deviations."),
            Column("q10", "double", "The 10% quantile."),
            Column("median", "double", "The median."),
            Column("q90", "double", "The 90% quantile."),
            Column("term", "varchar", "Where `grouped_by` is `term`: the factor, or the column of a slope."),
            Column("level", "varchar", "The factor's level."),
        ),
    ),
)
