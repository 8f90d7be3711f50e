"""The catch limit for each accepted risk of overfishing."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, KeyFigure, Note, Table
from reports.frame.run import Run
from reports.production import quantities


def main_limit(run: Run) -> pd.Series | None:
    """The limit at the highest risk up to one half, which is as much as a US council may accept."""
    found = _base_limits(run).dropna(subset="catch_limit")
    if found.empty:
        return None
    allowed = found[found["risk"] <= 0.5]
    return allowed.iloc[-1] if len(allowed) else found.iloc[0]


def key_figure(run: Run) -> list[KeyFigure]:
    """The ACL where the settings lead to one, and otherwise the first year's limit."""
    for acl in run.table("advice", scenario="base", measure="acl").dropna(subset="catch").itertuples():
        detail = (
            f"{quantities.catch_name(run).capitalize()}, at a {formats.percent(acl.risk)} risk of overfishing"
        )
        years = formats.period(acl.first_year, acl.last_year)
        return [KeyFigure(f"ACL for {years}", formats.exact_quantity(acl.catch, acl.unit), detail)]
    main = main_limit(run)
    if main is None:
        return []
    whose = "At" if quantities.catch_name(run) == "catch" else "Reported catch, at"
    return [
        KeyFigure(
            f"Catch limit for {formats.year(main['year'])}",
            formats.exact_quantity(main["catch_limit"], main["unit"]),
            f"{whose} a {_risk(main['risk'])} risk of overfishing",
        )
    ]


def tables(run: Run) -> list[Block]:
    limits = _base_limits(run)
    if limits.empty:
        return []
    every = run.table("catch_limits")
    every = every[every["scenario"].isin(["base", *run.table("bridge_catches")["scenario"]])]
    blocks: list[Block] = [_by_risk(run, limits)]
    if every["scenario"].nunique() > 1:
        blocks.append(_by_scenario(run, every))
    return blocks + [Note(note, warning=True) for note in every["note"].dropna().unique() if note]


def bridge_text(run: Run, scenario: str) -> str:
    """Such as "244,000 lb in 2014"; empty where the limit follows straight on the data."""
    rows = run.table("bridge_catches", scenario=scenario)
    return formats.listed(
        f"{formats.exact_quantity(_short(row.reported), row.unit)} in {formats.year(row.year)}"
        for row in rows.itertuples()
    )


def _short(catch: float) -> float:
    """A bridge catch may be an average of years, with any number of decimals."""
    return round(catch, 0) if catch >= 10_000 else float(f"{catch:.5g}")


def _base_limits(run: Run) -> pd.DataFrame:
    return run.table("catch_limits", scenario="base").sort_values("risk", ignore_index=True)


def _risk(risk: float) -> str:
    return f"{formats.exact(risk * 100)}%"


def _by_risk(run: Run, limits: pd.DataFrame) -> Table:
    year, unit = int(limits["year"].iloc[0]), quantities.weight_unit(run)
    limit, main = formats.label("Catch limit", unit), main_limit(run)
    shown = pd.DataFrame({"Risk of overfishing": limits["risk"].map(_risk), limit: limits["catch_limit"]})
    projected = run.table("projections", scenario="base").dropna(subset="catch")
    if len(projected):
        during, after = (
            projected[projected["year"] == when]
            .set_index("catch")
            .reindex(limits["catch_limit"])
            .reset_index()
            for when in (year, year + 1)
        )
        scale = formats.scale_for(after["biomass"], unit)
        shown[f"Harvest rate in {year}"] = during["harvest_rate"].map(lambda rate: formats.percent(rate, 1))
        shown[scale.label(f"Biomass at start of {year + 1}")] = scale(after["biomass"])
        shown[f"Chance overfished in {year + 1}"] = after["p_overfished"].map(formats.percent)
    return Table(
        f"The largest {quantities.catch_name(run)} in {year} for each accepted risk, and what would follow from it.",
        shown,
        formats={limit: formats.exact},
        highlight=[] if main is None else [main.name],
        note="The risk is the chance that the harvest rate exceeds the overfishing threshold. "
        "Which risk to accept is the managers' choice. Harvest rate and biomass are means.",
    )


def _by_scenario(run: Run, limits: pd.DataFrame) -> Table:
    scenarios = list(limits["scenario"].unique())
    shown = limits.pivot(index="scenario", columns="risk", values="catch_limit").loc[scenarios]
    shown = shown.rename(columns=_risk).reset_index(drop=True)
    ways = dict.fromkeys(shown.columns, formats.exact)
    heading = f"If the {quantities.catch_name(run)} is"
    shown.insert(0, heading, [bridge_text(run, scenario) for scenario in scenarios])
    return Table(
        formats.label("The catch limit", quantities.weight_unit(run))
        + " at each risk, if more or less is caught before it applies.",
        shown,
        formats=ways,
        highlight=[scenarios.index("base")],
    )
