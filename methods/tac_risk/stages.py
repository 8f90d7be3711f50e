"""The stages of a `tac_risk` run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import pandas as pd

from analysis.tac_risk.advise import NEUTRAL_RISK, Case, estimates, evaluate, sensitivities
from analysis.tac_risk.settings import BASE, TacRisk
from analysis.tac_risk.simulate import deterministic_path, sample_paths
from methods.method import RunOptions, Stage
from reports.frame.formats import percent
from warehouse.checks import Check

SAMPLE_PATHS = 60
MOST_INFEASIBLE_SHARE = 0.8


def run(settings: TacRisk, options: RunOptions) -> Iterator[Stage]:
    options.progress("simulating the stock's history")
    base = evaluate(settings.stock, settings, options.seed)
    yield Stage(
        "risk",
        tables={
            **_by_scenario({BASE: base}, settings),
            "estimates": estimates(settings.stock, base.histories, settings.unit).assign(scenario=BASE),
            "tac_deterministic_path": deterministic_path(settings.stock).assign(unit=settings.unit),
            "tac_sample_paths": sample_paths(base.histories, SAMPLE_PATHS).assign(unit=settings.unit),
        },
        checks=[_feasibility(base), _limits_found(base)],
        headline=_headline(base, settings),
        draws={"biomass": base.histories.biomass.T, "feasible": base.histories.feasible},
    )
    if settings.sensitivities:
        options.progress("simulating the sensitivities")
        cases, table = sensitivities(settings, base, options.seed)
        noted = table[table["note"].notna() & (table["scenario"] != BASE)]
        yield Stage(
            "sensitivities",
            tables={**_by_scenario(cases, settings), "tac_sensitivities": table.assign(unit=settings.unit)},
            notes=[f"Sensitivity {row.scenario}: {row.note}" for row in noted.itertuples()],
        )


def _by_scenario(cases: Mapping[str, Case], settings: TacRisk) -> dict[str, pd.DataFrame]:
    if not cases:
        return {}
    tables = {
        "tac_risks": pd.concat(case.curves.assign(scenario=name) for name, case in cases.items()),
        "catch_limits": pd.concat(case.limits.assign(scenario=name) for name, case in cases.items()),
    }
    return {
        name: table.assign(year=settings.stock.tac_year, unit=settings.unit).reset_index(drop=True)
        for name, table in tables.items()
    }


def _feasibility(base: Case) -> Check:
    feasible = base.histories.feasible
    share = 1 - feasible.mean()
    passed = bool(share <= MOST_INFEASIBLE_SHARE)
    detail = (
        f"{feasible.sum():,} of {len(feasible):,} paths are feasible; {percent(share)} are not "
        f"(at most {percent(MOST_INFEASIBLE_SHARE)})."
    )
    remedy = " The risks rest on the most hopeful draws. Check the first biomass, r and the catches."
    return Check(
        "tac_risk", "the inputs agree with the past catches", passed, detail + remedy * (not passed), False
    )


def _limits_found(base: Case) -> Check:
    """Blocks only where no risk at all has a limit, which leaves nothing to advise."""
    missing = base.limits.dropna(subset="note")
    name = "the grid holds a TAC for every risk"
    if missing.empty:
        return Check("tac_risk", name, True, f"All {len(base.limits)} risks have a TAC.")
    risks = ", ".join(f"{risk * 100:g}%" for risk in missing["risk"])
    ends = dict.fromkeys(missing["note"].iloc[[0, -1]] if missing.index[0] == 0 else missing["note"].iloc[:1])
    return Check(
        "tac_risk",
        name,
        False,
        f"No TAC is given for {risks}. {' '.join(ends)}",
        len(missing) == len(base.limits),
    )


def _headline(base: Case, settings: TacRisk) -> list[str]:
    sentences = []
    for risk in sorted({settings.low_risk, NEUTRAL_RISK}):
        limit, within = (
            base.limit(risk),
            f"a {risk * 100:g}% risk of overfishing in {settings.stock.tac_year}",
        )
        if pd.isna(limit["catch_limit"]):
            sentences.append(f"No TAC can be given for {within}. {limit['note']}")
        else:
            sentences.append(
                f"The largest TAC within {within} is {limit['catch_limit']:,.10g} {settings.unit}."
            )
    first = base.curves.iloc[0]
    return [
        *sentences,
        f"Biomass at the start of {settings.stock.tac_year} averages {first['b_over_bmsy']:.0%} of the level "
        "that gives the maximum sustainable yield (B_MSY).",
        f"{percent(first['p_infeasible'])} of the simulated histories could not have yielded the past "
        "catches. They are left out of the risks and means.",
    ]
