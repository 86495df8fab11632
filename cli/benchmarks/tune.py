#!/usr/bin/python3
"""Searches the baseline's cell count and tolerance for the fastest run that reaches a problem's target error."""

import argparse
import math
import time

import baseline
from problems import PROBLEMS, Problem, Settings

MAX_TRIALS = 6
MAX_GROWTH = 1.5


def fewest_cells(problem: Problem, tolerance: float) -> list[tuple[float, Settings]]:
    """Steers the cell count to just under the target by the scheme's second order; returns the runs that reach it."""
    tried = set()
    passed = []
    cells = problem.baseline.cells
    while cells not in tried and len(tried) < MAX_TRIALS and cells <= MAX_GROWTH * problem.baseline.cells:
        tried.add(cells)
        settings = Settings(cells, tolerance)
        result = baseline.fastest(problem, settings, budget=1, clock=time.process_time)
        print(f"{settings}: error {result.error:.3g} in {result.seconds:.3g} s", flush=True)
        if result.error <= problem.target:
            passed.append((result.seconds, settings))
        if 0.97 <= result.error / problem.target <= 1:
            break
        cells = math.ceil(cells * math.sqrt(result.error / (0.99 * problem.target)))
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=PROBLEMS)
    parser.add_argument("--tolerances", type=float, nargs="+", help="default: a tenth to ten times the present one")
    arguments = parser.parse_args()
    problem = PROBLEMS[arguments.name]
    ladder = [float(f"{problem.baseline.tolerance * factor:.1g}") for factor in (10, 3, 1, 0.3, 0.1)]
    passed = [run for tolerance in arguments.tolerances or ladder for run in fewest_cells(problem, tolerance)]
    if not passed:
        raise SystemExit("No run reached the target. Try smaller tolerances.")
    seconds, settings = min(passed, key=lambda run: run[0])
    print(f"Fastest: {settings} in {seconds:.3g} s")


if __name__ == "__main__":
    main()
