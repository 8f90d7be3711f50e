"""The funnel of the 2018 rules. The marts of events have no rule, and so are never published."""

from reports.confidentiality.rule import Rule

RESULTS = {"event_funnel": Rule(labels=("step",))}
