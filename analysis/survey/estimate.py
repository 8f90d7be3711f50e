"""Numbers, biomass, mean length and length frequency from the samples of one survey."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from analysis.survey.expansion import LB_PER_KG
from analysis.survey.stratified import (
    Strata,
    frame_mean,
    interval,
    ratio_of_means,
    summarise,
    with_total,
)

UNIT = ["psu", "stratum"]
LENGTH_CLASS_CM = 2


@dataclass(frozen=True)
class Survey:
    cells: pd.Series
    """The number of cells in each stratum of the frame."""
    density: pd.DataFrame
    """A row per sampled PSU, stratum and species: `fish_per_unit` of all sizes, and `biomass_kg_per_unit`,
    which is missing where fish were counted and none was measured."""
    lengths: pd.DataFrame
    """A row per measured fish: `psu`, `stratum`, `species`, `length_cm`, `weight_kg`, and the
    `fish_per_unit` that it stands for."""

    @cached_property
    def _by_unit(self) -> pd.DataFrame:
        columns = ["fish_per_unit", "biomass_kg_per_unit"]
        return self.density.pivot(index=UNIT, columns="species", values=columns).astype(float)

    @cached_property
    def _stratum(self) -> pd.Series:
        return self._by_unit.index.get_level_values("stratum").to_series()

    @cached_property
    def biomass_lb(self) -> Strata:
        return self._summarise(self._by_unit["biomass_kg_per_unit"] * LB_PER_KG)

    @property
    def count(self) -> Strata:
        """Fish of every size, measured or not."""
        return self._summarise(self._by_unit["fish_per_unit"])

    @property
    def unmeasured(self) -> pd.Series:
        """By species, the PSUs that give no biomass."""
        return self._by_unit["biomass_kg_per_unit"].isna().sum()

    def count_from(self, min_length_cm: float) -> Strata:
        return self._summarise(self._sum_from(min_length_cm, 1.0))

    def biomass_lb_from(self, min_length_cm: float) -> Strata:
        return self._summarise(self._sum_from(min_length_cm, self.lengths["weight_kg"] * LB_PER_KG))

    def mean_length(self, min_length_cm: float) -> pd.DataFrame:
        """By species and in total, the `mean` length of fish from the cut upward, and its `variance`."""
        lengths = self._sum_from(min_length_cm, self.lengths["length_cm"])
        return ratio_of_means(lengths, self._sum_from(min_length_cm, 1.0), self._stratum, self.cells)

    def length_frequency(self, first_edge_cm: float = 0.0) -> pd.DataFrame:
        """By `species` (and total) and class from `length_cm`: the `mean` fish per unit and its `variance`."""
        fish = self.lengths[self.lengths["length_cm"] >= first_edge_cm]
        if fish.empty:
            return pd.DataFrame({"species": [], "length_cm": [], "mean": [], "variance": []})
        edges = first_edge_cm + (fish["length_cm"] - first_edge_cm) // LENGTH_CLASS_CM * LENGTH_CLASS_CM
        sums = fish.assign(length_cm=edges).groupby([*UNIT, "species", "length_cm"])["fish_per_unit"].sum()
        classes = frame_mean(self._summarise(self._with_zeros(sums.unstack(["species", "length_cm"]))))
        classes = classes.reset_index()
        total = classes.groupby("length_cm", as_index=False)[["mean", "variance"]].sum(min_count=1)
        table = pd.concat([classes, total.assign(species="total")])
        return table.sort_values(["species", "length_cm"], ignore_index=True)

    def _summarise(self, values: pd.DataFrame) -> Strata:
        return summarise(values, self._stratum, self.cells)

    def _sum_from(self, min_length_cm: float, per_fish: pd.Series | float) -> pd.DataFrame:
        fish = self.lengths
        amounts = (fish["fish_per_unit"] * per_fish).where(fish["length_cm"] >= min_length_cm, 0.0)
        sums = fish.assign(amount=amounts).groupby([*UNIT, "species"])["amount"].sum().unstack("species")
        return self._with_zeros(sums.reindex(columns=self._by_unit["fish_per_unit"].columns))

    def _with_zeros(self, sums: pd.DataFrame) -> pd.DataFrame:
        """A row for every unit: zero where it had no such fish, missing where its fish were not measured."""
        known = self._by_unit["biomass_kg_per_unit"].notna()[sums.columns.get_level_values("species")]
        return sums.reindex(known.index).astype(float).fillna(0.0).where(known.to_numpy())


def expand_biomass(per_unit_lb: pd.DataFrame, units: float) -> pd.DataFrame:
    """Biomass by species and in total, from the `mean` and `variance` of each species' pounds per unit."""
    per_unit = with_total(per_unit_lb)
    mean, se = per_unit["mean"], np.sqrt(per_unit["variance"])
    lower, upper = interval(mean * units, se * units)
    return pd.DataFrame(
        {
            "biomass_lb": mean * units,
            "se_lb": se * units,
            "cv": se / mean.where(mean > 0),
            "lower_lb": lower,
            "upper_lb": upper,
            "biomass_lb_per_unit": mean,
            "biomass_se_lb_per_unit": se,
        }
    )


def estimate(survey: Survey, min_length_cm: float, units: float) -> pd.DataFrame:
    """Every figure of one survey, with a row per species and one for the total."""
    biomass = survey.biomass_lb
    counted = with_total(frame_mean(survey.count))
    exploited = with_total(frame_mean(survey.count_from(min_length_cm)))
    length = survey.mean_length(min_length_cm)
    sampled = biomass.count.sum()
    return expand_biomass(frame_mean(biomass), units).assign(
        fish_per_unit=counted["mean"],
        fish_se_per_unit=np.sqrt(counted["variance"]),
        abundance=exploited["mean"] * units,
        abundance_se=np.sqrt(exploited["variance"]) * units,
        mean_length_cm=length["mean"],
        mean_length_se_cm=np.sqrt(length["variance"]),
        psu_count=_and_total(sampled, (sampled + survey.unmeasured).max()),
        unmeasured_psu_count=_and_total(survey.unmeasured, survey.unmeasured.sum()),
        unsampled_share=_and_total(biomass.unsampled_share, biomass.unsampled_share.max()),
    )


def _and_total(by_species: pd.Series, total: float) -> pd.Series:
    return pd.concat([by_species, pd.Series({"total": total})])


def strata_table(biomass_lb: Strata) -> pd.DataFrame:
    """The report's Table 5 for every species and the total, with the rule for each thin stratum."""
    table = pd.concat(
        {
            "psu_count": biomass_lb.count.assign(total=biomass_lb.count.min(axis=1)).stack(),
            "biomass_lb_per_unit": _stacked_with_total(biomass_lb.mean),
            "biomass_se_lb_per_unit": np.sqrt(_stacked_with_total(biomass_lb.variance_of_mean)),
        },
        axis=1,
    )
    table = table.rename_axis(["stratum", "species"]).reset_index()
    return table.assign(
        cell_count=table["stratum"].map(biomass_lb.cells),
        rule=table["psu_count"].map({0: "mean_of_other_strata", 1: "borrowed_variance"}),
    )


def _stacked_with_total(by_species: pd.DataFrame) -> pd.Series:
    return by_species.assign(total=by_species.sum(axis=1, skipna=False)).stack()


def over_radii(estimates: pd.DataFrame, radii_m: np.ndarray) -> pd.DataFrame:
    """Each survey's and species' biomass, had the camera's radius been each of these."""
    rows = estimates.merge(pd.DataFrame({"other_m": radii_m}), how="cross")
    scale = (rows["radius_m"] / rows["other_m"]) ** 2
    return rows[["survey", "species"]].assign(
        radius_m=rows["other_m"], biomass_lb=rows["biomass_lb"] * scale, se_lb=rows["se_lb"] * scale
    )
