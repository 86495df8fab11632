#!/usr/bin/python3
"""Races GradFlow against finite volumes with SciPy's BDF: the time to reach a given L1 error at t = 1.

Each side's time is that of its fastest run, set-up included. Both errors are computed here, against the exact solution,
at the points where each side holds its values. The exit status is 1 if either side misses an error target.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

import numpy as np

import baseline
from baseline import Result
from problems import END_TIME, PROBLEMS, Problem

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parent.parent / "gradflow"

# Each side repeats a problem for about this long, which also warms up the JVM.
BUDGET_SECONDS = 10
MIN_REPEATS = 3
MAX_REPEATS = 5000


def run_gradflow(problem: Problem, repeat: int) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder)
        command = [LAUNCHER, "run", HERE / f"{problem.name}.toml", "--repeat", str(repeat), "--out", out]
        finished = subprocess.run(command, capture_output=True, text=True, check=False)
        if finished.returncode != 0:
            sys.exit(f"GradFlow failed on {problem.name} with status {finished.returncode}:\n{finished.stderr}")
        seconds = json.loads((out / "summary.json").read_text(encoding="utf-8"))["solve_seconds"]
        return Result(l1_error(problem, out / "solution.csv"), seconds)


def l1_error(problem: Problem, solution_csv: Path) -> float:
    table = np.genfromtxt(solution_csv, delimiter=",", names=True, encoding="utf-8")
    final = table[table["t"] == END_TIME]
    if not np.isclose(final["weight"].sum(), (2 * problem.half_width) ** problem.dimension):
        sys.exit(f"{problem.name}.toml must solve on the whole domain up to t = {END_TIME}.")
    points = [final[name] for name in ("x", "y")[: problem.dimension]]
    return float(np.sum(final["weight"] * np.abs(final["u"] - problem.exact(points, END_TIME))))


def warm_gradflow(problem: Problem, repeat: Optional[int]) -> Result:
    if repeat is not None:
        return run_gradflow(problem, repeat)
    # A cold JVM is many times slower than a warm one, so one short probe would give too few runs.
    repeat = MIN_REPEATS
    while True:
        result = run_gradflow(problem, repeat)
        wanted = min(MAX_REPEATS, round(BUDGET_SECONDS / result.seconds))
        if wanted <= 1.5 * repeat:
            return result
        repeat = wanted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(PROBLEMS)} (default: all)")
    parser.add_argument("--repeat", type=int, help=f"GradFlow's runs per problem (default: {BUDGET_SECONDS} s' worth)")
    parser.add_argument("--only", choices=("baseline", "gradflow"), help="run one side alone")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in PROBLEMS:
            parser.error(f"unknown problem {name}; choose from {', '.join(PROBLEMS)}")

    row = "{:<15}{:>8}{:>16}{:>10}{:>10}{:>16}{:>10}{:>10}  {}"
    headings = ("problem", "target", "baseline cells", "error", "seconds", "GradFlow error", "seconds", "speed-up", "")
    print(row.format(*headings))
    any_missed = False
    for name in arguments.names or PROBLEMS:
        problem = PROBLEMS[name]
        ours = None if arguments.only == "baseline" else warm_gradflow(problem, arguments.repeat)
        theirs = None if arguments.only == "gradflow" else baseline.fastest(problem, problem.baseline, BUDGET_SECONDS)
        missed = any(side and not side.error <= problem.target for side in (ours, theirs))
        any_missed |= missed
        cells = " x ".join([str(problem.baseline.cells)] * problem.dimension)
        ratio = f"{theirs.seconds / ours.seconds:.3g}x" if ours and theirs else "-"
        verdict = "target missed" if missed else ""
        target = f"{problem.target:.0e}"
        print(row.format(name, target, cells, *shown(theirs), *shown(ours), ratio, verdict), flush=True)
    return int(any_missed)


def shown(result: Optional[Result]) -> tuple[str, str]:
    return (f"{result.error:.2e}", f"{result.seconds:.3g}") if result else ("-", "-")


if __name__ == "__main__":
    sys.exit(main())
