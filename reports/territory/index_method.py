"""The index method's reference points, yearly status and quintile chart, for each series."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Rectangle

from reports.frame import formats, plots
from reports.frame.blocks import Figure, Paragraph, Section, Table
from reports.frame.run import Run
from reports.territory.names import EFFORT_UNITS, RULES, SERIES, verdict

_MEASURES = {"landings_quintile": "Catch", "effort_quintile": "Effort", "cpue_quintile": "CPUE"}
_FIFTHS = {"Lowest": "#e8f1f8", "2nd": "#b3d3ea", "Middle": "#6baed6", "4th": "#2b7bba", "Highest": "#0b3d73"}


def section(run: Run) -> Section:
    names = list(run.table("index_series")["series"].unique())
    rules = run.settings["index_method"]
    return Section(
        "The index method",
        [
            Paragraph(
                f"CPUE at MSY is {formats.percent(rules['msy_fraction'])} of the highest mean of "
                f"{rules['window_years']} consecutive observed years. Under "
                f"{formats.percent(rules['msst_fraction'])} of that, the minimum stock size threshold (MSST), "
                "the stock is overfished. BMUS are the bottomfish management unit species. They are managed as "
                "one stock; the deep and shallow components are shown for information."
            ),
            _reference_points(run, names),
            Figure(
                [_cpue(run, name) for name in names],
                "CPUE against its reference points. A gap is a year without a qualifying trip, an incomplete "
                "year, or one that is withheld.",
                "CPUE by year for each series, with level lines at CPUE at MSY and at MSST.",
            ),
            Figure(
                [_quintiles(run, name) for name in names],
                "The quintile chart: the fifth of its own series in which each year's catch, effort and CPUE "
                "lie. A cross marks a year without a figure.",
                "Grids of years by catch, effort and CPUE, shaded from the lowest fifth to the highest.",
            ),
            *(_by_year(run, name) for name in names),
        ],
    )


def _level(run: Run, quantity: str, name: str) -> float:
    return float(run.estimates(quantity).set_index("series").loc[name, "mean"])


def _unit(run: Run, name: str) -> str:
    return EFFORT_UNITS[run.table("index_series", series=name)["effort_unit"].iloc[0]]


def _reference_points(run: Run, names: list[str]) -> Table:
    rows = []
    for name in names:
        thresholds = run.table("effort_thresholds", series=name)
        rows.append(
            {
                "Series": SERIES[name],
                "Effort in": f"{_unit(run, name)}s".replace("-", "\N{NON-BREAKING HYPHEN}"),
                "CPUE at MSY (lb)": _level(run, "cpue_msy", name),
                "MSST (lb)": _level(run, "cpue_msst", name),
            }
            | {
                RULES[row.rule]: formats.WITHHELD if row.suppressed else formats.whole(row.effort_msy)
                for row in thresholds.itertuples()
            }
        )
    assessed = run.table("effort_thresholds", series=run.settings["assessed"])
    bases = " ".join(
        f"{RULES[row.rule]}: {row.basis[0].lower()}{row.basis[1:]}." for row in assessed.itertuples()
    )
    return Table(
        "Reference points of CPUE, and four estimates of effort at MSY.",
        pd.DataFrame(rows),
        note=f"What the estimates for {SERIES[run.settings['assessed']]} rest on. {bases}",
    )


def _cpue(run: Run, name: str) -> Axes:
    rows = run.table("index_series", series=name).set_index("year")["cpue"]
    rows = rows.reindex(range(rows.index.min(), rows.index.max() + 1))
    axes = plots.panel(SERIES[name], y=f"CPUE (lb per {_unit(run, name)})", years=True)
    axes.plot(rows.index, plots.floats(rows), "o-", color=plots.INK, linewidth=1)
    plots.reference(axes, _level(run, "cpue_msy", name), "CPUE at MSY")
    plots.reference(axes, _level(run, "cpue_msst", name), "MSST", colour=plots.RED)
    axes.set_ylim(bottom=0)
    plots.legend(axes)
    return axes


def _quintiles(run: Run, name: str) -> Axes:
    rows = run.table("index_series", series=name).set_index("year")
    years = range(rows.index.min(), rows.index.max() + 1)
    fifths = rows.loc[~rows["suppressed"], list(_MEASURES)].astype(float).reindex(years)
    axes = plots.panel(SERIES[name], years=True, height=1.9)
    axes.pcolormesh(
        years,
        range(len(_MEASURES)),
        fifths.T.to_numpy(),
        cmap=ListedColormap(list(_FIFTHS.values())),
        vmin=0.5,
        vmax=5.5,
        edgecolors="white",
        linewidth=0.5,
    )
    year, measure = fifths.isna().to_numpy().nonzero()
    axes.plot(fifths.index[year], measure, "x", color=plots.GREY)
    axes.set_yticks(range(len(_MEASURES)), list(_MEASURES.values()))
    axes.set(xlim=(years[0] - 0.5, years[-1] + 0.5), ylim=(len(_MEASURES) - 0.5, -0.5))
    axes.grid(visible=False)
    swatches = [Rectangle((0, 0), 1, 1, color=colour) for colour in _FIFTHS.values()]
    axes.figure.legend(swatches, list(_FIFTHS), loc="outside lower center", ncols=5, handlelength=1)
    return axes


def _by_year(run: Run, name: str) -> Table:
    rows, status = run.table("index_series", series=name), run.table("index_status", series=name)
    shown = pd.DataFrame({"Year": rows["year"], "Landings (lb)": rows["landings_lb"]})
    if rows["landings_se_lb"].notna().any():
        shown["SE (lb)"] = rows["landings_se_lb"]
    shown["CPUE"], shown["Effort"] = rows["cpue"], rows["effort"]
    shown["CPUE / MSY level"] = [
        verdict(row.cpue_over_cpue_msy, row.overfished, "overfished", withheld=row.suppressed)
        for row in status.drop_duplicates("year").itertuples()
    ]
    for rule, years in status.groupby("rule", sort=False):
        if years["effort_over_effort_msy"].notna().any():
            shown[RULES[rule]] = [
                verdict(row.effort_over_effort_msy, row.overfishing, "overfishing", withheld=row.suppressed)
                for row in years.itertuples()
            ]
    return Table(
        f"{SERIES[name]}: data and status by year.",
        shown.assign(suppressed=rows["suppressed"]),
        formats=dict.fromkeys(["Landings (lb)", "SE (lb)", "Effort"], formats.whole),
        note=f"Effort is in {_unit(run, name)}s. The last columns are effort over each estimate of effort at MSY.",
        folded=True,
    )
