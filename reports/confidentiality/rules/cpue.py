"""What may be published of a CPUE standardisation."""

from reports.confidentiality.rule import BY_COUNT_ALONE, NO_FISHER_DATA, Follows, Rule

_ITS_YEAR = (Follows("cpue_years", ("series", "year")),)

RESULTS = {
    "cpue_models": NO_FISHER_DATA,
    "cpue_terms": NO_FISHER_DATA,
    "cpue_coefficients": BY_COUNT_ALONE,
    "cpue_variances": BY_COUNT_ALONE,
    "cpue_years": BY_COUNT_ALONE,
    "cpue_steps": Rule(centred=("relative_cpue", ("series", "step")), labels=("step",), follows=_ITS_YEAR),
    "cpue_influence": Rule(centred=("influence", ("series", "term")), follows=_ITS_YEAR),
    "cpue_residuals": BY_COUNT_ALONE,
}
