"""The territories' rule (50 CFR 665.408): a three-year mean above the ACL lowers the next limits by the excess."""

import pandas as pd

YEARS = 3


def overages(years: pd.DataFrame) -> pd.DataFrame:
    """One territory's `year, catch_lb, is_complete, acl_lb, act_lb`, with the rule's figures for each year of catch.

    Where the next year's limits are not yet adopted, the excess comes off this year's.
    """
    rows = years.set_index("year").reindex(range(years["year"].min(), years["year"].max() + 2))
    mean = rows["catch_lb"].rolling(YEARS).mean()
    excess = (mean - rows["acl_lb"]).clip(lower=0)
    limits = rows[["acl_lb", "act_lb"]]
    following = limits.shift(-1).where(limits["acl_lb"].shift(-1).notna(), limits, axis=0)
    lowered = following.sub(excess, axis=0).clip(lower=0)
    rows = rows.assign(
        mean_lb=mean,
        mean_is_complete=rows["is_complete"].eq(True).rolling(YEARS).sum() == YEARS,
        overage_lb=excess,
        next_acl_lb=lowered["acl_lb"],
        next_act_lb=lowered["act_lb"],
    )
    return rows.dropna(subset="catch_lb").reset_index()
