"""The OFL, ABC, ACL and ACT of a period: constant catches whose risk is judged in every year of it."""

from __future__ import annotations

from dataclasses import asdict, dataclass

import pandas as pd

from analysis.advice.settings import OFL_RISK, AdviceSettings, Reduction
from analysis.errors import DataError
from analysis.production.future import Scenario
from analysis.risk import limit_for_risk


@dataclass(frozen=True)
class _Measure:
    measure: str
    catch: float | None
    risk: float | None = None
    accepted_risk: float | None = None
    note: str | None = None


def measures(
    scenario: Scenario, curves: pd.DataFrame, period: range, settings: AdviceSettings, *, binding: bool
) -> pd.DataFrame:
    """`measure, catch, risk, accepted_risk, note, first_year, last_year`, from risks by catch and year.

    A measure that does not fit under the one above it is a `DataError` in the scenario that is `binding`. In
    the others, which the settings were not written for, it is missing and has a note.
    """
    limits = _Period(scenario, curves, period, binding)
    found = [limits.at_risk("ofl", OFL_RISK)]
    if settings.abc_risk is not None:
        found.append(limits.at_risk("abc", settings.abc_risk))
        found.append(limits.reduced("acl", found[-1], settings.acl or Reduction(less_points=0)))
        if settings.act:
            found.append(limits.reduced("act", found[-1], settings.act))
    table = pd.DataFrame(map(asdict, found)).assign(first_year=period[0], last_year=period[-1])
    return table.astype({"catch": float, "risk": float, "accepted_risk": float, "note": "str"})


class _Period:
    def __init__(self, scenario: Scenario, curves: pd.DataFrame, years: range, binding: bool) -> None:
        self._scenario, self._years, self._binding = scenario, years, binding
        self._worst = curves[list(years)].max(axis="columns")

    def at_risk(self, name: str, risk: float) -> _Measure:
        limit = limit_for_risk(self._worst.index, self._worst, risk)
        return _Measure(
            name, limit.catch, None if limit.catch is None else self._risk(limit.catch), risk, limit.note
        )

    def reduced(self, name: str, above: _Measure, reduction: Reduction) -> _Measure:
        upper = above.measure.upper()
        risk = reduction.risk_from(above.accepted_risk or above.risk)
        if above.catch is None:
            return _Measure(name, None, note=f"There is no {upper} to set the {name.upper()} from.")
        if risk is not None and risk <= 0:
            return self._unfit(name, f"`advice.{name}` leaves no risk: the {upper} carries {above.risk:.1%}.")
        if risk is not None:
            measure = self.at_risk(name, risk)
        else:
            lowered = above.catch * (1 - (reduction.less_percent or 0) / 100) - (reduction.less_catch or 0)
            catch = float(f"{lowered:.12g}") if reduction.catch is None else reduction.catch
            if catch < 0:
                return self._unfit(name, f"`advice.{name}` takes off more than the {self._named(above)}.")
            measure = _Measure(name, catch, self._risk(catch))
        if measure.catch is not None and measure.catch > above.catch:
            return self._unfit(name, f"The {self._named(measure)} is above the {self._named(above)}.")
        return measure

    def _risk(self, catch: float) -> float:
        risks = self._scenario.risks(catch, self._years.stop - self._scenario.first_year)
        return float(risks[-len(self._years) :].max())

    def _named(self, measure: _Measure) -> str:
        unit = self._scenario.future.posterior.data.unit or ""
        return f"{measure.measure.upper()} of {measure.catch:,.12g} {unit}".strip()

    def _unfit(self, name: str, reason: str) -> _Measure:
        if self._binding:
            raise DataError(f"{reason} Correct `advice.{name}`, and assess again.")
        return _Measure(name, None, note=reason)
