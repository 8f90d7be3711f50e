"""Catch limits and projections rest on the fitted model, and on no one fisher's reports."""

from reports.confidentiality.rule import NO_FISHER_DATA

_LIMITS = ("catch_limits", "catch_limits_by_year", "advice")
_PROJECTIONS = ("bridge_catches", "projections", "limit_projections", "rebuilding", "rebuilding_times")

RESULTS = dict.fromkeys(_LIMITS + _PROJECTIONS, NO_FISHER_DATA)
