"""Seconds from a new process to a judged Deep 7 fit: with an empty cache, with a full one, and by PyTensor."""

import json
import os
import subprocess
import sys
import tempfile
import time


def one_fit(gradient: str) -> None:
    started = time.perf_counter()
    from analysis.production.fit import fit
    from analysis.production.sampler import Sampler  # noqa: F401  (so that its imports are timed as imports)
    from analysis.production.settings import SamplerSettings
    from benchmarks.deep7 import MODEL, deep7_data

    marks = {"imported": time.perf_counter()}
    sampler = SamplerSettings.model_validate({"gradient": gradient})
    result = fit(
        deep7_data(), MODEL, sampler, progress=lambda step: marks.update({step: time.perf_counter()})
    )
    seconds = {
        "imports": marks["imported"] - started,
        "compiling or loading": marks["sampling"] - marks["imported"],
        "sampling": result.sampling_seconds,
        "gate": time.perf_counter() - marks["sampling"] - result.sampling_seconds,
    }
    print(json.dumps(seconds))


def main() -> None:
    import pandas as pd

    rows = {}
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"BOTTOMFISH_CACHE": cache, "PYTENSOR_FLAGS": f"base_compiledir={cache}"}
        for name, gradient in (("cold", "kernel"), ("warm", "kernel"), ("cold, PyTensor", "pytensor")):
            started = time.perf_counter()
            printed = subprocess.check_output(
                [sys.executable, "-m", __spec__.name, gradient], env=environment
            )
            rows[name] = json.loads(printed) | {"whole process": time.perf_counter() - started}
    table = pd.DataFrame(rows)
    table.loc["times warm"] = table.loc["whole process"] / table.loc["whole process", "warm"]
    print(table.round(1).to_string())


if __name__ == "__main__":
    one_fit(sys.argv[1]) if len(sys.argv) > 1 else main()
