"""The rule that withholds a figure where one fisher has most of it."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality.release import TOP_SHARE, Mark
from warehouse import database
from warehouse.config.read import section
from warehouse.config.sections.confidentiality import Settings
from warehouse.errors import Refused

NO_RULE = 1.0
"""No share is above it."""


def max_fisher_share(con: DuckDBPyConnection) -> float:
    """From the settings file as it stands now, so that a change holds for the next page or export."""
    workspace = database.workspace_of(con)
    share = section(workspace, Settings).max_fisher_share if workspace else None
    if share and not database.has_table(con, "marts", "hawaii_contributions"):
        raise Refused(
            "`max_fisher_share` is set in bottomfish.toml, but an earlier version built the marts, which do "
            "not say how much each figure's largest fisher has. Run `bottomfish assess` first."
        )
    return share or NO_RULE


def dominated(name: str, rows: pd.DataFrame, max_share: float) -> Iterator[Mark]:
    """By a table's own `top_fisher_share`. The catch of trip reports is judged in the audit instead."""
    if TOP_SHARE in rows:
        shares = rows[TOP_SHARE].astype(float)
        # A run of an earlier version stored none, and so cannot be cleared.
        if name == "cpue_years":
            shares = shares.fillna(1)
        if name == "economics":
            shares = shares.mask(shares.isna() & (rows["total_revenue_usd"] > 0), 1)
        yield Mark((shares > max_share).to_numpy(), confidential=True)
