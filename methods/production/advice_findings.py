"""The limits, the measures and the outlook for rebuilding, in plain words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from reports.frame.formats import exact_quantity, listed, percent

Tables = Mapping[str, pd.DataFrame]
"""The base scenario's rows of the projection stage's tables."""

_QUOTED_RISKS = (0.5, 0.4, 0.3)
_MEASURES = {
    "ofl": "overfishing limit (OFL)",
    "abc": "acceptable biological catch (ABC)",
    "acl": "annual catch limit (ACL)",
    "act": "annual catch target (ACT)",
}
_T_MAX_RULES = {
    "t_max_generation": "T_min plus a generation",
    "t_max_threshold_75": "fishing at 75% of the overfishing threshold",
    "t_max_twice": "twice T_min",
}


def sentences(tables: Tables, *, is_reported: bool) -> list[str]:
    kind = "reported catch" if is_reported else "catch"
    found = [_first_year(tables["catch_limits"], tables["bridge_catches"], kind), *_period(tables, kind)]
    if len(tables.get("rebuilding", ())):
        found += _rebuilding(tables["rebuilding"], tables["rebuilding_times"].set_index("rule"), kind)
    return found


def shortfall_notes(bridge: pd.DataFrame) -> list[str]:
    return [
        f"The stock cannot yield the {row.year} catch of scenario `{row.scenario}` in full, with probability "
        f"{row.p_shortfall:.0%}. The projection takes what there is."
        for row in bridge[bridge["p_shortfall"] >= 0.01].itertuples()
    ]


def gap_notes(tables: Tables) -> list[str]:
    """Why a limit is missing. One note stands for all those of the later years."""
    notes = [*tables["catch_limits"]["note"].dropna(), *tables["advice"]["note"].dropna()]
    later = tables["catch_limits_by_year"].dropna(subset="note").head(0 if notes else 1)
    return [*dict.fromkeys(notes), *(f"In {row.year}: {row.note}" for row in later.itertuples())]


def _first_year(limits: pd.DataFrame, bridge: pd.DataFrame, kind: str) -> str:
    """At or next below the risks that councils usually weigh."""
    limits = limits.sort_values("risk")
    positions = (max(0, (limits["risk"] <= risk).sum() - 1) for risk in _QUOTED_RISKS)
    rows = limits.iloc[list(dict.fromkeys(positions))]
    unit = rows["unit"].iloc[0]
    assumed = [f"{_catch(row.reported, unit)} in {row.year}" for row in bridge.itertuples()]
    after = f", after a catch of {listed(assumed)}," if assumed else ""
    at_risks = _at_risks(zip(rows["risk"], rows["catch_limit"], strict=True), unit)
    return f"The limit on {kind} for {rows['year'].iloc[0]}{after} is {at_risks}."


def _period(tables: Tables, kind: str) -> Iterator[str]:
    advice, by_year = tables["advice"], tables["catch_limits_by_year"]
    first, last, unit = advice.iloc[0][["first_year", "last_year", "unit"]]
    start, years = by_year["year"].min(), f"{first}" if first == last else f"{first}-{last}"
    earlier = f", with the same catch from {start}" if first > start else ""
    if len(advice) > 1:
        clauses = [
            f"the {_MEASURES[row.measure]} is {_catch(row.catch, unit)}"
            + (f" ({percent(row.risk, 1)})" if pd.notna(row.risk) else "")
            for row in advice.itertuples()
        ]
        yield (
            f"For each year of {years}{earlier}, in {kind} and at a P* of "
            f"{advice['accepted_risk'].iloc[1] * 100:g}%, {listed(clauses)}. "
            "In brackets is the risk of overfishing in the worst year."
        )
    elif last > start:
        limits = by_year[by_year["year"].between(first, last)].groupby("risk")["catch_limit"].min()
        at_risks = _at_risks(((risk, limits[risk]) for risk in _QUOTED_RISKS), unit)
        yield f"To hold in every year of {years}{earlier}, the limit is {at_risks}."


def _rebuilding(strategies: pd.DataFrame, times: pd.DataFrame, kind: str) -> Iterator[str]:
    first, last, unit = strategies.iloc[0][["first_year", "last_year", "unit"]]
    t_min = times.loc["t_min"]
    if pd.isna(t_min["years"]):
        yield f"Even with no catch from {first}, the stock does not rebuild to B_MSY within {last - first} years."
        return
    if t_min["years"] == 0:
        yield f"The stock is rebuilt by the start of {first}, with at least an even chance of being at B_MSY."
        return
    allowed = [
        f"{_time(row)} by {_T_MAX_RULES[rule]}" for rule, row in times.loc[list(_T_MAX_RULES)].iterrows()
    ]
    usual = times.loc["t_max_ten_years"]
    yield (
        f"With no catch from {first}, the stock has an even chance of being rebuilt to B_MSY in "
        f"{_time(t_min)}, which is T_min. T_max is {_time(usual) if usual['applies'] else listed(allowed)}."
    )
    targets = [
        f"by {row.target_year:.0f} is {'none' if pd.isna(row.catch) else _catch(row.catch, unit)}"
        for row in strategies[strategies["kind"] == "target_year"].itertuples()
    ]
    if targets:
        yield f"The largest constant {kind} that rebuilds it {listed(targets)}."
    for row in strategies[strategies["strategy"] == "acl"].itertuples():
        when = (
            f"is not rebuilt by {last}"
            if pd.isna(row.rebuilt_year)
            else f"is rebuilt in {row.rebuilt_year:.0f}"
        )
        yield f"With the ACL taken every year, it {when}."


def _time(row: pd.Series) -> str:
    if pd.isna(row["years"]):
        return f"unknown ({row['note'][0].lower()}{row['note'][1:-1]})"
    return f"{row['years']:g} year{'' if row['years'] == 1 else 's'} ({row['year']:.0f})"


def _at_risks(limits: Iterable[tuple[float, float]], unit: str | None) -> str:
    clauses = [f"{_catch(catch, unit)} at {risk * 100:g}%" for risk, catch in limits]
    return listed([f"{clauses[0]} risk of overfishing", *clauses[1:]])


def _catch(catch: float, unit: str | None) -> str:
    """A limit is never rounded: rounding up would exceed its risk."""
    return "not found" if pd.isna(catch) else exact_quantity(catch, unit)
