"""Catch limits and projections rest on the fitted model, and on no one fisher's reports."""

from reports.confidentiality.rule import NO_FISHER_DATA

RESULTS = dict.fromkeys(("catch_limits", "bridge_catches", "projections"), NO_FISHER_DATA)
