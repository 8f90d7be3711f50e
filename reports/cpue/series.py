"""One standardised index of a run, and the words for it."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from reports.frame.run import Run

PARTS = {"positive": "Size of a catch", "presence": "Chance of a catch"}


@dataclass(frozen=True)
class Series:
    run: Run
    name: str

    def table(self, name: str, /, **equal_to: object) -> pd.DataFrame:
        return self.run.table(f"cpue_{name}", series=self.name, **equal_to)

    @property
    def is_of_2014(self) -> bool:
        """Whether it is a period of the method of 2014, which has no variances to store."""
        return self.table("variances").empty

    @property
    def label(self) -> str:
        return f"{self.name} {'period' if self.is_of_2014 else 'index'}"

    @property
    def unit(self) -> str:
        units = self.table("index")["unit"].dropna()
        return str(units.iloc[0]) if len(units) else "catch per unit of effort"

    @property
    def models(self) -> pd.DataFrame:
        """Runs stored before there were parts have only the positive one."""
        models = self.table("models")
        return models.assign(
            part=models["part"].astype(object).fillna("positive") if "part" in models else "positive"
        )

    @property
    def comparisons(self) -> dict[str, pd.Series]:
        """CPUE by year of the series made for comparison, by their labels."""
        names = (
            {"Single series": "single_series", "Nominal": "nominal"}
            if self.is_of_2014
            else {"Nominal": f"{self.name}_nominal"}
        )
        return {
            label: self.run.table("cpue_index", series=name).set_index("year")["cpue"]
            for label, name in names.items()
        }


def in_words(terms: str) -> str:
    return terms.replace(":", " × ").replace("license", "licence")
