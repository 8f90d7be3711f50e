"""PIFSC Internal Report IR-05-019 (2005), Table 1."""

from duckdb import DuckDBPyConnection

from benchmarks.reproduction.tables import comparison

ORDER = 50

ZONES = {"mhi": "Main islands", "mau": "Mau", "hoomalu": "Ho'omalu"}
PUBLISHED = {
    "k": ("k (lb)", (3_425_403, 948_865, 3_292_562)),
    "msy": ("MSY (lb)", (353_435, 97_904, 339_728)),
    "b_msy": ("B_MSY (lb)", (1_712_702, 474_433, 1_646_281)),
    "e_msy": ("E_MSY (days)", (868, 208, 789)),
    "cpue_msy": ("CPUE_MSY (lb per day)", (407, 470, 431)),
}
PUBLISHED_MHI_Q = {1968: 0.000190, 1985: 0.000238, 1992: 0.000285}

_OURS = """
    select quantity, series, null as first_year, mean from results.estimates where assessment = $1
    union all
    select quantity, series, first_year, mean from results.zone_periods where assessment = $1
"""


def rows(con: DuckDBPyConnection) -> list[tuple[str, float, float]]:
    """Label, published and ours."""
    ours = {tuple(key): mean for *key, mean in con.execute(_OURS, ["archipelago_msy_2005"]).fetchall()}
    table = []
    for quantity, (label, figures) in PUBLISHED.items():
        for (zone, name), published in zip(ZONES.items(), figures, strict=True):
            period = 1985 if zone == "mhi" and quantity in ("e_msy", "cpue_msy") else None
            table.append((f"{name}: {label}", float(published), ours[quantity, zone, period]))
    return table + [
        (f"Main islands: q from {year}", q, ours["q", "mhi", year]) for year, q in PUBLISHED_MHI_Q.items()
    ]


def section(con: DuckDBPyConnection) -> str:
    return f"""
## MSY of three zones, 2005 (`archipelago_msy_2005`)

PIFSC Internal Report IR-05-019, Table 1. The report does not print its catch and effort, so this is no refit.
Our figures are derived from its r, Mau's k, three catchabilities, the habitat ratios and the steps in fishing power.
The reference points should agree within 0.3%.

{comparison(rows(con))}

The differences come from the report's printing q to three digits. Its effort and CPUE at MSY for the main islands are
those of 1985-91 and not of the latest period, though it does not say so; the rows above use that period.
"""
