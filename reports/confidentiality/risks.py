"""What withholding cannot protect, and the publisher must therefore be told."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from reports.confidentiality.audit import hawaii
from reports.confidentiality.dominance import max_fisher_share
from warehouse.database import has_table


def risks_of_publishing(con: DuckDBPyConnection) -> list[str]:
    if not has_table(con, "marts", "hawaii_catch"):
        return []
    return [*_revised_years(con), *_telling_decimals(con)]


def _telling_decimals(con: DuckDBPyConnection) -> list[str]:
    years = sorted(name[1] for name in hawaii.verdict(con, max_fisher_share(con)) if name[0] == "decimals")
    if not years:
        return []
    return [
        f"In {', '.join(years)} a zone's catch is withheld, and the main islands' Deep 7 catch holds a share of the "
        "catch of unknown area, whose decimals could give that zone away. Round those years' catch to whole pounds "
        "before you share this."
    ]


def _revised_years(con: DuckDBPyConnection) -> list[str]:
    """No rule can protect the difference between two figures that both rest on enough fishers."""
    revised = con.execute(
        """
        select assessment, string_agg(distinct year::varchar, ', ' order by year::varchar)
        from results.catch_breakdown as parts
        join marts.hawaii_catch as catch on year = fishing_year and part = species and zone = 'mhi'
        where unit = 'lb' and parts.fisher_count is not null and abs(reported - reported_lb) > 1e-6
        group by assessment
        order by assessment
        """
    ).fetchall()
    return [
        f"The trip reports of {years} have changed since {name} was run, and the difference between its catch and "
        f"the marts' may be one fisher's. Run `bottomfish assess {name}` and export again before you share this."
        for name, years in revised
    ]
