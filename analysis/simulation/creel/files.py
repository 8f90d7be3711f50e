"""The synthetic survey in each territory's file layouts."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.simulation.creel.fishery import FISHERIES, SPECIES, TROLLING, Fishery, calendar_days, fish
from analysis.simulation.creel.survey import (
    CHARTER_P1,
    NARROW_GROUPS,
    NON_CHARTER_P1,
    WIDE_GROUP,
    Survey,
    survey,
)

LAST_YEAR = 2024
KG_PER_LB = 0.45359237
_SELLERS = 60
_HEADERS = {
    "interview": "INTERVIEW_PK",
    "date": "SAMPLE_DATE",
    "port": "PORT_FK",
    "day_type": "TYPE_OF_DAY",
    "method": "METHOD_FK",
    "is_charter": "CHARTER_F",
    "hours": "HOURS_FISHED",
    "gear": "NUM_GEAR",
    "fished": "FISHED",
    "size": "NUM_VESSEL",
}
# Codes from 9001 are synthetic, and stand for no agency's list.
_CODES = {name: 9001 + i for i, name in enumerate([*SPECIES["species"], *NARROW_GROUPS, WIDE_GROUP])}
_SAMOA_CODES = _CODES | {
    "Etelis coruscans": 248,
    "Pristipomoides zonatus": 245,
    "Variola louti": 229,
    "Lethrinus rubrioperculatus": 267,
    "Lutjanus kasmira": 231,
    "Deep snappers": 230,
    "Groupers": 210,
    "Emperors": 260,
    "Inshore snappers": 390,
    WIDE_GROUP: 200,
}


@dataclass(frozen=True)
class Simulation:
    files: dict[str, pd.DataFrame]
    """By table, such as `boat_log`."""
    truth: pd.DataFrame
    """One row per year."""


def simulate(territory: str, years: int, seed: int) -> Simulation:
    fishery = FISHERIES[territory]
    rng = np.random.default_rng([seed, list(FISHERIES).index(territory)])
    days = calendar_days(range(LAST_YEAR - years + 1, LAST_YEAR + 1))
    trips, truth = fish(fishery, days, rng)
    seen = survey(fishery, days, trips, rng)
    files = _effort_tables(fishery, days, seen)
    if territory == "american_samoa":
        files |= {"flat_file": _flat_file(seen, rng), "species_codes": _code_table(_SAMOA_CODES)}
    else:
        files |= _interview_tables(seen) | {"species_codes": _code_table(_CODES)}
    if territory == "cnmi":
        files["purchases"] = _purchases(trips[trips["method"] != TROLLING], rng)
    marked = {name: table.assign(TERRITORY=territory, SYNTHETIC="Y") for name, table in files.items()}
    return Simulation(marked, truth)


def _headed(frame: pd.DataFrame, columns: str) -> pd.DataFrame:
    table = frame[columns.split()].rename(columns=_HEADERS)
    if "CHARTER_F" in table:
        table["CHARTER_F"] = np.where(table["CHARTER_F"], "T", "F")
    return table


def _effort_tables(fishery: Fishery, days: pd.DataFrame, seen: Survey) -> dict[str, pd.DataFrame]:
    calendar = days.groupby(["year", "month", "day_type"]).size().unstack().add_prefix("num_").reset_index()
    methods = [TROLLING, fishery.bottomfishing_method]
    coverage = pd.MultiIndex.from_product(
        [days["year"].unique(), [1, 2, 3, 4], seen.sample_days["port"].unique(), methods],
        names=["YEAR", "QUARTER", "PORT_FK", "METHOD_FK"],
    ).to_frame(index=False)
    tables = {
        "calendar": calendar.rename(columns=str.upper),
        "sample_days": _headed(seen.sample_days, "date day_type port"),
        "coverage": coverage.assign(CHARTER_P1=CHARTER_P1, NON_CHARTER_P1=NON_CHARTER_P1, P2=None),
        "reference": pd.DataFrame({"METHOD_FK": methods, "SUM_KGS": [15.0, 25.0], "NUM_INT": 1}),
        "boat_log": _headed(seen.boat_log, "date port day_type method is_charter fished"),
    }
    if fishery.unsampled_ports:
        tables["trailer_counts"] = _headed(seen.trailer_counts, "date port size").assign(SHIFT="A")
    return tables


def _interview_tables(seen: Survey) -> dict[str, pd.DataFrame]:
    catch = pd.DataFrame(
        {
            "INTERVIEW_FK": seen.catch["interview"],
            "SPECIES_FK": seen.catch["species"].map(_CODES),
            "EST_KGS": (seen.catch["weight_lb"] * KG_PER_LB).round(2),
        }
    )
    interviews = _headed(seen.interviews, "interview date port day_type method is_charter hours gear")
    totals = catch.groupby("INTERVIEW_FK")["EST_KGS"].sum().round(2)
    interviews["TOT_EST_KGS"] = interviews["INTERVIEW_PK"].map(totals).fillna(0)
    return {"interviews": interviews, "catch": catch}


def _flat_file(seen: Survey, rng: np.random.Generator) -> pd.DataFrame:
    catch = pd.DataFrame(
        {
            "INTERVIEW_PK": seen.catch["interview"],
            "CATCH_PK": seen.catch.index + 1,
            "SPECIES_FK": seen.catch["species"].map(_SAMOA_CODES),
            "EST_LBS": seen.catch["weight_lb"].round(1),
        }
    )
    sizes = catch.loc[catch.index.repeat(rng.integers(1, 4, len(catch)))]
    sizes.insert(2, "SIZE_PK", range(1, len(sizes) + 1))
    keys = dict.fromkeys(["CATCH_PK", "SIZE_PK", "SPECIES_FK"], "Int64")
    interviews = _headed(seen.interviews, "interview date day_type port method hours gear")
    return interviews.rename(columns={"PORT_FK": "PORT_NAME"}).merge(sizes.astype(keys), how="left")


def _code_table(codes: dict[str, int]) -> pd.DataFrame:
    groups = NARROW_GROUPS | {WIDE_GROUP: tuple(NARROW_GROUPS)}
    rows = [
        (code, name, " ".join(str(codes[member]) for member in groups.get(name, ())))
        for name, code in codes.items()
    ]
    return pd.DataFrame(rows, columns=["CODE", "SPECIES", "MEMBERS"])


def _purchases(trips: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Buyers take the managed species of every bottomfishing trip, and no seller sells twice in a day."""
    day = trips.groupby("date")
    seller = (rng.integers(_SELLERS, size=day.ngroups)[day.ngroup()] + day.cumcount()) % _SELLERS + 1
    sales = pd.DataFrame({"DATE": trips["date"], "SELLER": "Synthetic seller " + seller.astype(str)})
    for component in ("deep", "shallow"):
        species = SPECIES["species"][SPECIES["component"] == component]
        sales[f"{component} bottomfish"] = trips[species].sum(axis=1).round(1)
    rows = sales.melt(["DATE", "SELLER"], var_name="SPECIES", value_name="POUNDS")
    return rows[rows["POUNDS"] > 0].sort_values(["DATE", "SELLER"], kind="stable")
