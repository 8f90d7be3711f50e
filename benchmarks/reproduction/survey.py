"""Ault et al. (2018), and NOAA's later survey figures where its data are at hand."""

import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from analysis.survey.expansion import LB_PER_KG
from benchmarks.reproduction.tables import comparison, expected
from warehouse import database
from warehouse.workspace import Workspace

ORDER = 70
EXTERNAL = Path("../shared/data/external")
TABLES = ("psu_frame", "CRF_SAMPLE", "CRF_CATCH", "CAM_SAMPLE", "CAM_MAXN", "CAM_LENGTHS")
# Posterior means in the WinBUGS log of NOAA's 2021 update. Biomass is that of 2018.
POSTERIOR_2021 = {
    "k": 27.91e6,
    "r": 0.1105,
    "b_msy": 15.46e6,
    "msy": 1.025e6,
    "biomass": 21.88e6,
    "radius": 22.35,
}
LABELS_2021 = ("K (lb)", "r", "B_MSY (lb)", "MSY (lb)", "Biomass in 2018 (lb)", "Camera radius (m)")


def section(con: DuckDBPyConnection) -> str:
    return "\n\n".join(
        ["## BFISH survey (Ault et al. 2018, NMFS-PIFSC-67)", _biomass(con), _radius(con), _later()]
    )


def _biomass(con: DuckDBPyConnection) -> str:
    ours = (
        con.execute("from results.survey_estimates where assessment = 'bfish_2016'").df().set_index("species")
    )
    published, opakapaka = expected("bfish_biomass_2016").set_index("species"), ours.loc["opakapaka"]
    rows = [
        ("Opakapaka per unit (Table 5)", 1.3623, opakapaka["biomass_lb_per_unit"]),
        ("Its SE", 0.3512, opakapaka["biomass_se_lb_per_unit"]),
    ]
    for species, row in published.iterrows():
        rows.append(
            (f"{species.capitalize()}, lb (Table 9)", row["biomass_lb"], ours.loc[species, "biomass_lb"])
        )
        rows.append(("Its SE", row["se_lb"], ours.loc[species, "se_lb"]))
    return f"""`bfish_2016` starts from the report's own means by stratum and species, so this agreement is
arithmetic on published figures, and no test of how samples become those means.
The real samples of 2016 are [below](#the-real-samples-of-2016).

{comparison(rows)}

Table 9's standard errors for every species but opakapaka are 1.66 times what the report's own formula gives
from its standard errors per unit. Ours follow the formula."""


def _radius(con: DuckDBPyConnection) -> str:
    ours = con.execute("from results.survey_calibrations where assessment = 'bfish_2016'").df()
    ours = ours.set_index("length_source")
    ours[["abundance", "recruits"]] *= LB_PER_KG
    labels = {
        "total_mortality": "Z",
        "biomass_lb": "biomass (lb)",
        "radius_m": "radius (m)",
        "abundance": "fish, ours x 2.2046",
        "recruits": "recruits, ours x 2.2046",
    }
    rows = [
        (f"{source.capitalize()} length: {label}", published[column], ours.loc[source, column])
        for source, published in expected("bfish_calibration_2016").set_index("length_source").iterrows()
        for column, label in labels.items()
    ]
    return f"""{comparison(rows, "Table 8")}

Our mean biomass is catch over F, which the second published model exceeds. The report gives too little of its
cohort model to say why. Its numbers of fish match ours only when ours are multiplied by the pounds in a
kilogram: see [the erratum](methods/survey.md#kilograms-and-pounds)."""


def real_files(external: Path) -> list[Path]:
    """Those of the survey and of the 2021 assessment."""
    survey = [external / "bfish" / f"{name}.csv" for name in TABLES]
    return [*survey, external / "deep7_2021" / "data_NA.csv", external / "deep7_2021" / "Survey_data.csv"]


def beside_official_2020(con: DuckDBPyConnection, external: Path) -> pd.DataFrame:
    """By species: our `biomass_lb` and `cv`, with `official_lb` and `official_cv`."""
    official = pd.read_csv(external / "bfish" / "official_2020.csv")
    official.index = official["category"].str.split().str[0].str.lower().str.replace("'", "")
    ours = con.execute(
        "select species, biomass_lb, cv from results.survey_estimates "
        "where assessment = 'bfish' and survey = 'BFISH_2020_F'"
    ).df()
    return ours.set_index("species").assign(
        official_lb=official["estimate"] * 1e6, official_cv=official["cv"]
    )


def posterior_2021(con: DuckDBPyConnection) -> dict[str, float]:
    means = con.execute(
        "select quantity, mean from results.estimates "
        "where assessment = 'deep7_2021' and scenario = 'base' and coalesce(year, 2018) = 2018"
    ).fetchall()
    return {quantity: mean for quantity, mean in means if quantity in POSTERIOR_2021}


def _real_2016(con: DuckDBPyConnection) -> str:
    ours = con.execute(
        "from results.survey_estimates where assessment = 'bfish' and survey = 'BFISH_2016'"
    ).df()
    ours, published = (
        ours.set_index("species"),
        expected("bfish_biomass_2016").set_index("species")["biomass_lb"],
    )
    rows = [
        (f"{name.capitalize()}, lb", value, ours.loc[name, "biomass_lb"]) for name, value in published.items()
    ]
    return f"""### The real samples of 2016

From NOAA PIFSC's public sample tables, in the 2016 design with spring and fall pooled, at the radius of
{ours.loc["total", "radius_m"]:.1f} m that the report's 20.2 m becomes once its kilograms are pounds.
Why they differ is unknown.

{comparison([("Sampled units", 540, ours.loc["total", "psu_count"]), *rows], "Table 9")}"""


def _later() -> str:
    heading = "### NOAA's 2020 survey and 2021 assessment"
    if not EXTERNAL.is_dir():
        return f"{heading}\n\nNot run: these need NOAA's own files, which this project does not hold."
    with tempfile.TemporaryDirectory() as folder:
        _bottomfish("init", folder)
        _bottomfish("ingest", "-w", folder, *real_files(EXTERNAL))
        _bottomfish("assess", "-w", folder, "bfish", "deep7_2021")
        with database.read(Workspace.open(Path(folder))) as con:
            survey, posterior = beside_official_2020(con, EXTERNAL), posterior_2021(con)
        Path(folder, "bottomfish.toml").write_text("[bfish]\ndesign = 2016\npool_by_year = true\n")
        _bottomfish("assess", "-w", folder, "bfish")
        with database.read(Workspace.open(Path(folder))) as con:
            of_2016 = _real_2016(con)
    biomass = (survey["biomass_lb"] / survey["official_lb"] - 1).abs().max()
    cv = (survey["cv"] / survey["official_cv"] - 1).abs().max()
    rows = [
        (label, value, posterior[name])
        for label, (name, value) in zip(LABELS_2021, POSTERIOR_2021.items(), strict=True)
    ]
    return f"""{of_2016}

{heading}

These use NOAA PIFSC's public files, which this project does not hold. From the six sample tables, the fall 2020
survey gives {survey.loc["total", "biomass_lb"]:,.0f} lb. Over the seven species and the total, the largest
difference from NOAA's official figures is {biomass:.3%} in biomass and {cv:.3%} in CV.

The 2021 assessment is the template `deep7_2021`. Published values are from NOAA's WinBUGS log.

{comparison(rows, "Posterior mean")}"""


def _bottomfish(*arguments: object) -> None:
    subprocess.run([sys.executable, "-m", "bottomfish", *map(str, arguments)], check=True, stdout=sys.stderr)
