"""What monitoring finds, for the terminal and the page alike."""

from __future__ import annotations

from typing import Any

import pandas as pd

from reports.frame.formats import percent, quantity
from reports.monitoring.figures import STOCKS, Figures, day, season_name


def findings(figures: Figures) -> list[str]:
    territories = figures.table("territories").groupby("territory", sort=False)
    found = [*_deep7(figures), *(_territory(name, rows) for name, rows in territories)]
    return found or ["There is no catch to monitor yet."]


def _deep7(figures: Figures) -> list[str]:
    season = figures.season
    if season is None:
        return []
    name, caught = season_name(season["year"]), season["catch_lb"]
    if pd.isna(caught):
        return [
            f"Deep 7, {name}: the catch so far is withheld, and its forecast with it, to protect a few fishers."
        ]
    text = (
        f"Deep 7, {name}: {'' if season['is_complete'] else 'at least '}{caught:,.0f} lb is reported to "
        f"{day(season['as_of'])}"
    )
    if pd.notna(season["acl_lb"]):
        text += f", {percent(caught / season['acl_lb'])} of the ACL of {season['acl_lb']:,.0f} lb"
    sentences = [f"{text}.", *(_closure(row) for row in figures.table("closure").itertuples())]
    if pd.notna(season["closed_on"]):
        tense = "closed" if season["closed_on"] <= season["as_of"] else "is set to close"
        sentences.append(f"The season {tense} on {day(season['closed_on'])}.")
    for end in figures.table("forecast").dropna(subset="median_lb").tail(1).itertuples():
        sentences.append(
            f"Left open, the season would end at a median of {quantity(end.median_lb, 'lb')} (80% interval "
            f"{quantity(end.q10_lb, None)} to {quantity(end.q90_lb, 'lb')})."
        )
    seasons = figures.table("seasons")
    for over in seasons[(seasons["year"] >= season["year"] - 1) & (seasons["overage_lb"] > 0)].itertuples():
        sentences.append(
            f"The {season_name(over.year)} catch is {over.overage_lb:,.0f} lb over its ACL, which can come off the "
            "next season's limit."
        )
    return [sentence for sentence in sentences if sentence]


def _closure(row: Any) -> str:
    limit = f"The {row.measure.upper()} of {row.limit_lb:,.0f} lb"
    if pd.notna(row.reached_on):
        return f"{limit} was reached on {day(row.reached_on)}, by the reports so far."
    if pd.isna(row.p_reached):
        return ""
    chance = f"The chance that it is reached this season is {percent(row.p_reached)}"
    if pd.isna(row.median_date):
        early = "" if pd.isna(row.early_date) else f", and 10% by {day(row.early_date)}"
        return f"{limit} is not forecast to be reached. {chance}{early}."
    late = "after the season's end" if pd.isna(row.late_date) else day(row.late_date)
    return (
        f"{limit} is forecast to be reached on {day(row.median_date)} (median; 80% interval {day(row.early_date)} to "
        f"{late}). {chance}. Notice of a closure on that day is due by {day(row.notice_date)}."
    )


def _territory(territory: str, rows: pd.DataFrame) -> str:
    """Of the last year, unless that is still partial and has not passed its limit."""
    settled = rows[rows["is_complete"].eq(True) | (rows["overage_lb"] > 0)]
    last = (settled if len(settled) else rows).sort_values("year").iloc[-1]
    subject = f"{STOCKS[territory]}, {last['year'] - 2} to {last['year']}"
    if pd.isna(last["mean_lb"]):
        return f"{subject}: the three-year mean is {'withheld' if last.get('suppressed') else 'not known'}."
    at_least = "" if last["mean_is_complete"] else "at least "
    text = f"{subject}: the mean catch is {at_least}{last['mean_lb']:,.0f} lb"
    if pd.isna(last["acl_lb"]):
        return f"{text}."
    if not last["overage_lb"] > 0:
        verdict = "within" if last["mean_is_complete"] else "so far within"
        return f"{text}, {verdict} the ACL of {last['acl_lb']:,.0f} lb."
    target = "" if pd.isna(last["next_act_lb"]) else f" and the ACT to {last['next_act_lb']:,.0f} lb"
    return (
        f"{text}, {at_least}{last['overage_lb']:,.0f} lb over the ACL of {last['acl_lb']:,.0f} lb. That overage lowers "
        f"the next ACL to {last['next_acl_lb']:,.0f} lb{target}."
    )
