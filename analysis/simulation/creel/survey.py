"""What a creel survey sees of the fishery."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.simulation.creel.fishery import SPECIES, Fishery

CHARTER_P1, NON_CHARTER_P1 = 0.95, 0.85
_DAYS_OF_EACH_TYPE = 2  # for each port and month
_INTERVIEWED = 0.7
_UNKNOWN = 0.05
_IDLE_BOATS_PER_DAY = 1.0
_NAMED_BY_GROUP = {"narrow": 0.15, "wide": 0.05}

WIDE_GROUP = "Bottomfishes"
NARROW_GROUPS = {
    "Deep snappers": ("Etelis coruscans", "Pristipomoides zonatus"),
    "Groupers": ("Variola louti", "Cephalopholis sonnerati"),
    "Emperors": ("Lethrinus rubrioperculatus", "Lethrinus olivaceus"),
    "Inshore snappers": ("Lutjanus kasmira",),
}


@dataclass(frozen=True)
class Survey:
    sample_days: pd.DataFrame
    boat_log: pd.DataFrame
    trailer_counts: pd.DataFrame
    interviews: pd.DataFrame
    catch: pd.DataFrame
    """`interview, species, weight_lb`, where the species may be a group."""


def survey(fishery: Fishery, days: pd.DataFrame, trips: pd.DataFrame, rng: np.random.Generator) -> Survey:
    ports = [port for port in fishery.port_shares if port not in fishery.unsampled_ports]
    sample_days = _draw_days(days.merge(pd.DataFrame({"port": ports}), how="cross"), ["port"], rng)
    present = trips.merge(sample_days[["date", "port"]])
    seen = present[rng.random(len(present)) < np.where(present["is_charter"], CHARTER_P1, NON_CHARTER_P1)]
    interviews = seen[rng.random(len(seen)) < _INTERVIEWED].reset_index(drop=True)
    interviews["interview"] = interviews["year"] * 10_000 + interviews.groupby("year").cumcount() + 1
    trailered = trips[~trips["is_charter"]].merge(_draw_days(days, [], rng)[["date"]])
    trailer_counts = trailered.groupby(["date", "port"], as_index=False).size()
    return Survey(
        sample_days, _boat_log(seen, sample_days, rng), trailer_counts, interviews, _catch(interviews, rng)
    )


def _draw_days(days: pd.DataFrame, within: list[str], rng: np.random.Generator) -> pd.DataFrame:
    shuffled = days.iloc[rng.permutation(len(days))]
    return shuffled.groupby(["year", "month", "day_type", *within]).head(_DAYS_OF_EACH_TYPE).sort_index()


def _boat_log(seen: pd.DataFrame, sample_days: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    idle = sample_days.loc[sample_days.index.repeat(rng.poisson(_IDLE_BOATS_PER_DAY, len(sample_days)))]
    boats = pd.concat(
        [seen.assign(fished="Y"), idle.assign(fished="N", method=0, is_charter=False)], ignore_index=True
    )
    boats["method"] = boats["method"].mask(rng.random(len(boats)) < _UNKNOWN, 99)
    boats["fished"] = boats["fished"].mask(rng.random(len(boats)) < _UNKNOWN, "U")
    return boats.sort_values(["date", "port"], kind="stable")


def _catch(interviews: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    catch = interviews.melt("interview", SPECIES["species"].to_list(), "species", "weight_lb")
    catch = catch[catch["weight_lb"] > 0]
    group = catch["species"].map({name: group for group, names in NARROW_GROUPS.items() for name in names})
    chance = np.where(group.notna(), rng.random(len(catch)), 1)
    named = catch["species"].mask(chance < sum(_NAMED_BY_GROUP.values()), group)
    named = named.mask(chance < _NAMED_BY_GROUP["wide"], WIDE_GROUP)
    return catch.assign(species=named).groupby(["interview", "species"], as_index=False).sum()
