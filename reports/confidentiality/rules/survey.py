"""The BFISH survey is research fishing, so none of it is a fisher's."""

from reports.confidentiality.rule import NO_FISHER_DATA

RESULTS = dict.fromkeys(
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
    NO_FISHER_DATA,
)

MARTS = dict.fromkeys(("bfish_density", "bfish_effort", "bfish_frame", "bfish_lengths"), NO_FISHER_DATA)
