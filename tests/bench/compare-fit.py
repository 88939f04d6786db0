#!/usr/bin/python3
"""Times logistic fits of a plate: the whole verhulst-cli process against SciPy in process.

usage: compare-fit.py BENCH_FIT VERHULST_CLI
Fails if a growing well gets a worse fit than SciPy's.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import curve_fit

Array = NDArray[np.float64]
REPEATS = 21


def logistic(t: Array, rate: float, capacity: float, start: float) -> Array:
    return capacity / (1 + (capacity / start - 1) * np.exp(-rate * t))


def read_plate(text: str) -> tuple[Array, Array]:
    rows = [line.split(",") for line in text.splitlines()[1:]]
    hours = [int(row[0].split(":")[0]) + int(row[0].split(":")[1]) / 60 for row in rows]
    return np.array(hours), np.array([row[1:] for row in rows], dtype=float).T.copy()


def fit_with_scipy(t: Array, wells: Array) -> list[float]:
    sums = []
    for well in wells:
        try:
            values, _ = curve_fit(logistic, t, well, p0=(0.1, well.max(), well[0]))
            sums.append(float(np.sum((logistic(t, *values) - well) ** 2)))
        except RuntimeError:
            sums.append(float("inf"))
    return sums


def main(bench: str, cli: str) -> int:
    warnings.simplefilter("ignore")
    text = subprocess.run([bench], capture_output=True, text=True, check=True).stdout
    t, wells = read_plate(text)
    ours, theirs = [], []

    with tempfile.TemporaryDirectory() as folder:
        plate = Path(folder, "plate.csv")
        plate.write_text(text)
        command = [cli, "fit", str(plate), "--model", "logistic", "--all-series", "--json"]
        for _ in range(REPEATS):
            start = time.perf_counter()
            output = subprocess.run(command, capture_output=True, check=True).stdout
            middle = time.perf_counter()
            sums = fit_with_scipy(t, wells)
            ours.append(middle - start)
            theirs.append(time.perf_counter() - middle)

    worse = [
        fit["series"]
        for fit, rss in zip(json.loads(output)["fits"], sums)
        if "no-growth" not in fit["warnings"]
        and (fit["status"] != "ok" or fit["rss"] > rss * (1 + 1e-9))
    ]
    verhulst, scipy = statistics.median(ours), statistics.median(theirs)
    print(f"verhulst_ms={verhulst * 1e3:.1f} scipy_ms={scipy * 1e3:.1f} ratio={verhulst / scipy:.2f}")
    if worse:
        print("Fitted worse than by SciPy:", ", ".join(worse))
    return 1 if worse else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
