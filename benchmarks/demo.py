"""Where the time of `bottomfish demo` goes, from empty caches: `python -m benchmarks.demo`."""

import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from benchmarks.reproduction.tables import markdown

# By the words of the progress line that begins each piece of work. The first match counts.
PARTS = {
    "Making the empty tables": "Parsing the dbt project and making the empty tables",
    "Reading the audit rules": "Starting Dagster and dbt",
    "Building the marts": "Building the marts",
    "hecking the": "Great Expectations",
    "preparing the model": "Compiling the kernel",
    "writing the report": "Drawing the reports",
    "storing the results": "Storing and publishing runs",
    "running, since": "Starting each Dagster run",
    "deep7_2014:": "Deep 7: fit, projections and diagnostics",
    "guam_2005:": "Territories: 38 fits and their projections",
    "american_samoa_2005:": "Territories: 38 fits and their projections",
    "cnmi_2005:": "Territories: 38 fits and their projections",
    "": "Start-up, loading files and the other methods",
}


def timed_demo(folder: Path) -> Counter[str]:
    milliseconds: Counter[str] = Counter()
    command = [sys.executable, "-m", "bottomfish", "demo", str(folder / "demo")]
    environment = os.environ | {"BOTTOMFISH_CACHE": str(folder / "cache")}
    part, since = PARTS[""], time.perf_counter()
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as demo:
        for line in demo.stdout or ():
            milliseconds[part] += round(1000 * (time.perf_counter() - since))
            part, since = next(name for words, name in PARTS.items() if words in line), time.perf_counter()
    if demo.returncode:
        sys.exit("The demo failed.")
    milliseconds[part] += round(1000 * (time.perf_counter() - since))
    return milliseconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        first, again = timed_demo(Path(folder)), timed_demo(Path(folder))
    rows = [
        *first.most_common(),
        ("The whole demo", first.total()),
        ("Again, with nothing changed", again.total()),
    ]
    cells = [(name, f"{ms / 1000:.0f}", f"{ms / first.total():.0%}") for name, ms in rows]
    print(markdown(("Part", "Seconds", "Share"), cells))


if __name__ == "__main__":
    main()
