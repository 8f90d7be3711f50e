"""Writes a small workspace of synthetic data, through the command line alone.

`python tests/compatibility/small_workspace.py FILE.tar.xz` works with any released version of bottomfish. Keep one in
workspaces/ for each format, written by the commit that it is named for.
"""

import subprocess
import sys
import tarfile
import tempfile
from importlib.util import find_spec
from pathlib import Path

import pandas as pd

HEADER = "LICENSE,FNAME,LNAME,FISHED,AREA,GEAR,SPECIES,LBS,HOURS,PORT_LAND,SYNTHETIC"


def reports(path, *rows):
    lines = [f"{n},Synthetic,Fisher {n},{day},320,3,19,{lb},6,12,Y" for n, day, lb in rows]
    path.write_text("\n".join([HEADER, *lines]) + "\n")
    return path


def build(folder, files, run):
    """`run(*words)` runs `bottomfish WORDS`. Leaves every source, each way to correct one, and accepted runs."""

    def ingest(*words):
        run("ingest", "-w", folder, *words)

    run("init", folder)
    run(
        "simulate",
        "hdar",
        files / "hawaii",
        "--first-year",
        2015,
        "--last-year",
        2022,
        "--rows-per-year",
        1000,
    )
    run("simulate", "creel", files / "creel", "--territory", "guam", "--years", 1)
    run("simulate", "bfish", files / "bfish", "--surveys", 1, "--psus", 60)
    ingest(*sorted(files.glob("*/*.csv")))
    (files / "mistake.txt").write_text("year,catch_lb\n2020,1\n")
    ingest("--synthetic", files / "mistake.txt")
    run("undo", "-w", folder, 2)
    january = reports(files / "january.csv", (1, "2023-01-05", 40), (2, "2023-01-06", 50))
    ingest(january, reports(files / "february.csv", (1, "2023-02-05", 60)))
    ingest("--replace", reports(files / "february_v2.csv", (1, "2023-02-05", 65)))
    typed = pd.read_csv(reports(files / "typed.txt", (3, "2023-08-01", 1.125)), parse_dates=["FISHED"])
    typed.to_excel(files / "typed.xlsx", index=False)
    typed.assign(LICENSE=4).to_parquet(files / "typed.parquet")
    (files / "series.csv").write_text("year,catch_lb,cpue\n2020,100,1.5\n2021,120,1.4\n")
    ingest("--synthetic", files / "typed.xlsx", files / "typed.parquet", files / "series.csv")
    if find_spec("bottomfish.commands.amend"):
        correct(folder, files, run)
    settings = folder / "assessments" / "deep7.toml"
    text = settings.read_text().replace("draws = 5000", "draws = 1000")
    settings.write_text(
        text.replace("# first_year = 2014", "last_year = 2022").replace(
            "first_year = 1994", "first_year = 1994\nlast_year = 2022"
        )
    )
    run("assess", "-w", folder, "deep7", "bfish")


def correct(folder, files, run):
    """The steps that came with format 2."""
    why = ("-w", folder, "--reason", "a synthetic correction")
    march = reports(
        files / "march_v2.csv", (1, "2023-03-05", 75), (2, "2023-03-06", 80), (3, "2023-03-07", 85)
    )
    run(
        "ingest",
        *why,
        reports(files / "march.csv", (1, "2023-03-05", 70)),
        reports(files / "may.csv", (1, "2023-05-05", 9)),
    )
    run("undo", *why, 7, "--file", "may.csv")
    run("ingest", *why, march, "--in-place-of", "march.csv")
    run("amend", *why, "march_v2.csv", "--line", 3, "--set", "LBS=8")
    run("withdraw", *why, "march_v2.csv", "--line", 4)
    run("dismiss", *why, "--warning", "partial_year")


def _run(*words):
    subprocess.run([sys.executable, "-m", "bottomfish", *map(str, words)], check=True)


def _packed(member):
    if {".bottomfish", "reports"} & set(Path(member.name).parts):
        return None
    return member.replace(uid=0, gid=0, uname="", gname="", deep=False)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        build(Path(scratch, "workspace"), Path(scratch, "files"), _run)
        with tarfile.open(sys.argv[1], "w:xz") as packed:
            packed.add(Path(scratch, "workspace"), ".", filter=_packed)
