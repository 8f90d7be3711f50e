"""Every table that may be published, with its rule. A table that is not here is private.

Each subject has a module, found by name, that declares `RESULTS`, `MARTS` or `MONITORING`: rules by table name.
"""

from reports.confidentiality.rule import Rule
from warehouse.discovery import declared


def _gathered(attribute: str) -> dict[str, Rule]:
    subjects = declared("reports.confidentiality.rules", attribute).values()
    return {name: rule for rules in subjects for name, rule in rules.items()}


RESULTS = _gathered("RESULTS")
MARTS = _gathered("MARTS")
MONITORING = _gathered("MONITORING")

RUN_COLUMNS = (
    *("run_id", "assessment", "status", "started_at", "seed", "method", "title", "description"),
    *("is_full", "synthetic", "versions", "code_checksum"),
)
"""What is public of `history.runs`. A failure's message may quote the data."""
