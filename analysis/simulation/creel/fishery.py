"""Every trip of a synthetic fishery on a Schaefer stock."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.production import dynamics

TROLLING = 1
GROWTH_RATE = 0.5
FIRST_DEPLETION = 0.75
PROCESS_SD = 0.05
MEAN_HOURS, MEAN_GEAR = 5.0, 2.5
CHARTER_SHARE = 0.1

# Each species' mean share of a deep trip's and of a shallow trip's weight.
SPECIES = pd.DataFrame(
    [
        ("Etelis coruscans", "deep", 0.40, 0.02),
        ("Pristipomoides zonatus", "deep", 0.25, 0.03),
        ("Variola louti", "deep", 0.10, 0.05),
        ("Lethrinus rubrioperculatus", "shallow", 0.05, 0.40),
        ("Lutjanus kasmira", "shallow", 0.05, 0.20),
        ("Cephalopholis sonnerati", "other", 0.10, 0.10),
        ("Lethrinus olivaceus", "other", 0.05, 0.20),
        ("Katsuwonus pelamis", "other", 0.0, 0.0),
    ],
    columns=["species", "component", "on_deep_trip", "on_shallow_trip"],
)
_DEEP_TRIP_SHARE = 0.6
_BMUS = SPECIES["component"] != "other"
_MEAN_MIX = _DEEP_TRIP_SHARE * SPECIES["on_deep_trip"] + (1 - _DEEP_TRIP_SHARE) * SPECIES["on_shallow_trip"]


@dataclass(frozen=True)
class Fishery:
    carrying_capacity_lb: float
    unfished_lb_per_line_hour: float
    bottomfishing_method: int
    port_shares: dict[str, float]
    unsampled_ports: tuple[str, ...] = ()
    has_charters: bool = True


FISHERIES = {
    "guam": Fishery(400_000, 6.0, 2, {"1": 0.4, "2": 0.25, "3": 0.15, "4": 0.12, "5": 0.08}, ("4", "5")),
    "american_samoa": Fishery(600_000, 10.0, 4, {"Pago Pago": 0.6, "Fagatogo": 0.4}, has_charters=False),
    "cnmi": Fishery(1_400_000, 24.0, 2, {"1": 0.6, "2": 0.4}),
}


def calendar_days(years: range) -> pd.DataFrame:
    dates = pd.date_range(f"{years[0]}-01-01", f"{years[-1]}-12-31")
    day_type = np.where(dates.day_of_week < 5, "WD", "WE")
    return pd.DataFrame({"date": dates, "year": dates.year, "month": dates.month, "day_type": day_type})


def fish(fishery: Fishery, days: pd.DataFrame, rng: np.random.Generator) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The trips, with a column of pounds for each species, and the truth by year."""
    k = fishery.carrying_capacity_lb
    biomass = FIRST_DEPLETION * k
    years = days["year"].unique()
    # Fishing builds up past H_MSY and then eases, which gives the index some contrast.
    harvest_rates = np.interp(np.linspace(0, 1, len(years)), [0, 0.5, 0.75, 1], [0.06, 0.3, 0.12, 0.12])
    trips, truth = [], []
    for year, harvest_rate in zip(years, harvest_rates, strict=True):
        lb_per_line_hour = fishery.unfished_lb_per_line_hour * biomass / k
        bmus_per_trip = lb_per_line_hour * MEAN_HOURS * MEAN_GEAR * _MEAN_MIX[_BMUS].sum()
        outings = _outings(fishery, days[days["year"] == year], harvest_rate * biomass / bmus_per_trip, rng)
        weights = _weights(outings, lb_per_line_hour, rng)
        trips.append(outings.join(weights))
        by_component = weights.sum().groupby(SPECIES["component"].to_numpy()).sum()
        landings = by_component["deep"] + by_component["shallow"]
        truth.append(
            {
                "year": year,
                "trips": len(outings),
                "all_species_lb": by_component.sum(),
                "bmus_lb": landings,
                "deep_lb": by_component["deep"],
                "shallow_lb": by_component["shallow"],
                "biomass_lb": biomass,
                "b_over_bmsy": biomass / dynamics.b_msy(k),
                "h_over_hmsy": landings / biomass / dynamics.h_msy(GROWTH_RATE),
            }
        )
        biomass = dynamics.next_biomass(biomass, landings, GROWTH_RATE, k) * rng.lognormal(0, PROCESS_SD)
    return pd.concat(trips, ignore_index=True), pd.DataFrame(truth)


def _outings(
    fishery: Fishery, days: pd.DataFrame, bottomfishing: float, rng: np.random.Generator
) -> pd.DataFrame:
    """A year's trips: `bottomfishing` of them on average, and as many again that troll."""
    port_days = days.merge(pd.DataFrame({"port": list(fishery.port_shares)}), how="cross")
    appeal = (
        port_days["port"].map(fishery.port_shares)
        * np.where(port_days["day_type"] == "WE", 2.5, 1.0)
        * (1 - 0.3 * np.cos(2 * np.pi * port_days["month"] / 12))  # Summer is calmer.
        * rng.gamma(5, 1 / 5, len(port_days))
    )
    counts = rng.poisson(2 * bottomfishing * appeal / appeal.sum())
    trips = port_days.loc[port_days.index.repeat(counts)].reset_index(drop=True)
    size = len(trips)
    may_charter = fishery.has_charters & ~trips["port"].isin(fishery.unsampled_ports)
    return trips.assign(
        method=rng.choice([TROLLING, fishery.bottomfishing_method], size),
        is_charter=may_charter & (rng.random(size) < CHARTER_SHARE),
        hours=1 + rng.binomial(16, (MEAN_HOURS - 1) / 8, size) / 2,
        gear=1 + rng.binomial(3, (MEAN_GEAR - 1) / 3, size),
    )


def _weights(trips: pd.DataFrame, lb_per_line_hour: float, rng: np.random.Generator) -> pd.DataFrame:
    size = len(trips)
    is_deep = rng.random((size, 1)) < _DEEP_TRIP_SHARE
    mix = rng.gamma(6 * np.where(is_deep, SPECIES["on_deep_trip"], SPECIES["on_shallow_trip"]))
    luck = rng.gamma(2.5, 1 / 2.5, size)
    total = (trips["hours"] * trips["gear"]).to_numpy() * lb_per_line_hour * luck
    weights = mix / mix.sum(axis=1, keepdims=True) * total[:, None]
    trolls = (trips["method"] == TROLLING).to_numpy()
    weights[trolls] = 0
    weights[trolls, -1] = 40 * luck[trolls] * (rng.random(trolls.sum()) < 0.8)
    return pd.DataFrame(weights.round(1), columns=SPECIES["species"].to_list())
