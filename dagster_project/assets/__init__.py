"""The assets. They report to Dagster what `build` and `assessment_run` do."""
