"""The risks of each quota rest on published figures alone."""

from reports.confidentiality.rule import NO_FISHER_DATA

RESULTS = dict.fromkeys(
    ("tac_risks", "tac_sensitivities", "tac_deterministic_path", "tac_sample_paths"), NO_FISHER_DATA
)
