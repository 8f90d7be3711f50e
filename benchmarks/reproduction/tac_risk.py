"""Brodziak (2008), PIFSC Administrative Report H-08-03: Tables 3 and 4, and the sensitivities."""

import pandas as pd
from duckdb import DuckDBPyConnection

from benchmarks.reproduction.tables import expected, markdown

ORDER = 60

# Thousand lb at risks of 25% and 50%, and the elasticity, from the text of the Results.
PUBLISHED_SENSITIVITIES = {
    "biomass_higher": (153, 222, 3.0),
    "biomass_lower": (35, 48, 1.3),
    "biomass_cv_doubled": (92, 158, 0.3),
    "r_higher": (213, 324, 5.0),
    "r_lower": (22, 34, 1.9),
    "r_cv_doubled": (61, 100, 0.0),
    "last_catch_higher": (62, 91, 0.0),
    "last_catch_lower": (61, 104, 0.0),
    "share_higher": (82, 136, 1.4),
    "share_lower": (42, 63, 1.2),
    "share_cv_doubled": (61, 97, 0.0),
    "k_higher": (71, 119, 0.3),
    "k_lower": (47, 72, 0.7),
    "k_cv_doubled": (58, 94, 0.0),
}

_LIMITS = """
    select
        if(scenario = 'base', 'baseline', scenario) as scenario, round(risk * 100)::integer as p_overfishing_pct,
        catch_limit / 1000 as our_klb, b_over_bmsy_after
    from results.catch_limits join results.tac_risks using (assessment, scenario)
    where assessment = 'tac_risk_2008' and tac = catch_limit
"""
_SENSITIVITIES = """
    select scenario, low_risk_tac / 1000, neutral_risk_tac / 1000, elasticity
    from results.tac_sensitivities where assessment = 'tac_risk_2008'
"""


def section(con: DuckDBPyConnection) -> str:
    limits = expected("tac_risk_2008").merge(con.execute(_LIMITS).df())
    ours = {name: figures for name, *figures in con.execute(_SENSITIVITIES).fetchall()}
    sensitivities = markdown(
        ("Scenario", "25%: published", "Ours", "50%: published", "Ours", "Elasticity: published", "Ours"),
        (
            (
                f"`{name}`",
                low,
                _beside(ours[name][0], low),
                even,
                _beside(ours[name][1], even),
                slope,
                f"{ours[name][2]:z.1f}",
            )
            for name, (low, even, slope) in PUBLISHED_SENSITIVITIES.items()
        ),
    )
    return f"""
## Risk of overfishing by TAC, 2008 (`tac_risk_2008`)

Brodziak (2008), PIFSC Administrative Report H-08-03. TACs are in thousand lb.
The tests hold every TAC within 4%, and B2009/B_MSY within 0.04.
The report's TACs at 0% and 100% depend on the most extreme path drawn, and are left out.

### Base case (Table 3)

{_by_risk(limits[limits["scenario"] == "baseline"])}

### With the CV of 2004 biomass doubled (Table 4)

{_by_risk(limits[limits["scenario"] == "biomass_cv_doubled"])}

### Sensitivities

{sensitivities}

With the CV of r at the 25% that the report lists, and not the 10% that it mentions once, Table 3 is missed by up to
{_worst_with_listed_cv(con):.0%}.
The report's elasticity for `biomass_cv_doubled` does not follow from its own TACs, which give (92 / 61 - 1) / 1 = 0.5.
[The method's page](methods/tac_risk.md#errata) lists the errata.
"""


def _worst_with_listed_cv(con: DuckDBPyConnection) -> float:
    ours = con.execute(_LIMITS).df().query("scenario == 'r_cv_as_listed'").assign(scenario="baseline")
    both = expected("tac_risk_2008").merge(ours)
    return float((both["our_klb"] / both["tac_klb"] - 1).abs().max())


def _beside(ours: float, published: float) -> str:
    return f"{ours:.1f} ({ours / published - 1:+.1%})"


def _by_risk(rows: pd.DataFrame) -> str:
    return markdown(
        ("Risk", "TAC: published", "Ours", "B2009/B_MSY: published", "Ours"),
        (
            (
                f"{row.p_overfishing_pct}%",
                row.tac_klb,
                _beside(row.our_klb, row.tac_klb),
                f"{row.b2009_over_bmsy:.2f}",
                f"{row.b_over_bmsy_after:.2f}",
            )
            for row in rows.itertuples()
        ),
    )
