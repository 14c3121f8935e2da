#!/usr/bin/env python3
"""Measure coverage and false alarms on the sound experiments in sound/, whose exact values are known.

Usage: measure.py MCRUNNER [RUNS]     (RUNS independent runs of each method; default 200)

Prints Markdown tables. A run is one cell of a sweep over a parameter that nothing uses, so each has streams of its own.
"""
import json
import math
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path


def rows_of(program, file, runs):
    """Each row, with the target's type and the estimator that its method used."""
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([program, "run", file, "--set", f"sweep.run=seq(1, {runs})", "--out", out, "--no-report", "--quiet"],
                       check=True, capture_output=True)
        methods = {one["method"]: one for one in json.loads(Path(out, "plots.json").read_text())["methods"]}
        for row in json.loads(Path(out, "results.json").read_text())["results"]:
            yield row | {"file": file.stem, "family": file.stem.split("-")[0], "estimator": methods[row["method"]]["estimator"]}


def table(title, rows, key):
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    print(f"\n| {title} | runs | rows | coverage | rows with a finding |\n|---|--:|--:|--:|--:|")
    for name, group in groups.items():
        runs = len({(row["file"], row["method"], row["parameters"]["run"]) for row in group})
        known = [row for row in group if row["exact"] is not None]
        share = sum(row["lower"] is not None and row["lower"] <= row["exact"] <= row["upper"] for row in known) / len(known)
        # The rows of one run are correlated, so the error counts runs.
        error = math.sqrt(0.95 * 0.05 / runs)
        alarms = sum(bool(row["findings"]) for row in group) / len(group)
        print(f"| {name} | {runs} | {len(group)} | {100 * share:.1f} ± {100 * error:.1f}% | {100 * alarms:.2f}% |")


def main(program, runs="200"):
    files = sorted(Path(__file__).with_name("sound").glob("*.yaml"))
    rows = [row for file in files for row in rows_of(program, file, int(runs))]
    table("experiment and method", rows, lambda row: f"{row['file']} {row['method']}")
    table("estimator", rows, lambda row: f"`{row['estimator']}`")
    table("family", rows, lambda row: row["family"])
    table("in all", rows, lambda row: "all")
    print("\nFindings:", dict(Counter((row["file"], row["method"], one["id"]) for row in rows for one in row["findings"])))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
