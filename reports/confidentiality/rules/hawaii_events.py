"""The funnel of the 2018 rules. The marts of events have no rule, and so are never published."""

from reports.confidentiality.rule import Rule, Sum

# Its lines add up to the later lines of the audit funnel. The audit decides on their pounds.
RESULTS = {"event_funnel": Rule(sums=(Sum((), ("row_count",)),), labels=("step",))}
