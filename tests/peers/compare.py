#!/usr/bin/python3
"""Time McRunner beside what a user would write instead, in turns, on one core.

Usage: compare.py [WORKLOAD...]     (default: all but `schools` and `regression`, which need rstan and take minutes)

Publishes the program and prints, for each workload, its own cost and how many times as fast it is as each peer: the median
of five rounds. McRunner is timed as a whole process, less a tiny run. Needs gcc, NumPy and SciPy.
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROUNDS = 5
PEERS = {
    "gauss": ["tuned C", "plain C", "NumPy"],
    "cube": ["tuned C", "plain C", "NumPy"],
    "asian": ["tuned C", "plain C", "NumPy"],
    "sobol": ["NumPy"],
    "metropolis": ["plain C"],
    "wolff": ["plain C"],
}
POSTERIORS = ["schools", "regression"]
# The workload, its quantity, the true value, and the error of that reference.
ANSWERS = {
    "gauss": ("integral", 0.746824132812427, 0),
    "cube": ("integral", 25 / 192, 0),
    "sobol": ("integral", 25 / 192, 1e-10),
    "asian": ("value", 5.8355, 0.00255),
    "schools": ("mu", 4.4105, 0.033),
}


def timed(*command):
    start = time.perf_counter()
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, printed


class Bench:
    def __init__(self, scratch):
        self.scratch = Path(scratch)
        timed("dotnet", "publish", HERE.parents[1] / "src/McRunner.Cli", "-c", "Release", "-o", self.scratch)
        timed("gcc", "-O3", "-march=native", "-mprefer-vector-width=512", "-ffast-math", HERE / "peers.c",
              "-o", self.scratch / "peers", "-lm")
        self.stan = {}

    def whole(self, name, *options, threads=1):
        seconds, printed = timed(self.scratch / "mcrunner", "run", HERE / "workloads" / f"{name}.yaml", "--threads", str(threads),
                                 "--out", self.scratch / "out", "--no-report", "--json", *options)
        return seconds, json.loads(printed)["results"]

    def net(self, name, threads=1):
        """Seconds of sampling, and the rows, which must be right."""
        seconds, rows = self.whole(name, threads=threads)
        quantity, value, error = ANSWERS.get(name, (None, None, 0))
        for row in rows:
            truth = value if row["quantity"] == quantity else row["exact"]
            if truth is not None and abs(row["estimate"] - truth) > 5 * (row["std_error"] + error):
                sys.exit(f"{name}: {row['quantity']} is {row['estimate']}, not {truth}")
        return seconds - self.whole("gauss", "--set", "n=100")[0], rows

    def against_stan(self, name):
        if not self.stan:
            for words in map(str.split, timed("Rscript", HERE / "peers.R")[1].splitlines()):
                self.stan[words[0]] = max(self.stan.get(words[0], 0), float(words[-2]))
        seconds, rows = self.net(name)
        rate = min(row["diagnostics"]["ess"] for row in rows) / seconds
        return {"effective draws a second": rate, "× Stan": rate / self.stan[name]}

    def against_peers(self, name):
        seconds, rows = self.net(name)
        # The Ising workloads warm up for a fifth of n.
        sweep = 1.2 * 1024**2 if name == "metropolis" else 1.2 * rows[0]["diagnostics"]["flips_per_sweep"] if name == "wolff" else 1
        cost = seconds * 1e9 / (rows[0]["n"] * sweep)
        commands = {"tuned C": [self.scratch / "peers", name, "tuned"], "plain C": [self.scratch / "peers", name, "plain"],
                    "NumPy": [sys.executable, HERE / "peers.py", name]}
        return {"ns": cost} | {f"× {peer}": float(timed(*commands[peer])[1].split()[0]) / cost for peer in PEERS[name]}

    def round(self, name):
        if name == "threads":
            return {"× one thread": self.net("gauss")[0] / self.net("gauss", threads=2)[0]}
        if name == "start":
            ours = self.whole("gauss", "--set", "n=1e4")[0]
            script = "import numpy as n, scipy.stats as s; s.sem(n.exp(-n.random.rand(10000)**2))"
            return {"s": ours, "× SciPy": timed(sys.executable, "-c", script)[0] / ours}
        return self.against_stan(name) if name in POSTERIORS else self.against_peers(name)


def main(names):
    if set(names) - {*PEERS, *POSTERIORS, "threads", "start"}:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(scratch)
        for name in names or [*PEERS, "threads", "start"]:
            rounds = [bench.round(name) for _ in range(ROUNDS)]
            figures = [f"{statistics.median(one[unit] for one in rounds):.3g} {unit}" for unit in rounds[0]]
            print(f"{name:<11}{', '.join(figures)}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
