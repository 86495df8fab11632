#!/usr/bin/env python3
"""Races GradFlow against finite volumes in C (peer.c): the time to reach a given L1 error at t = 1.

It needs gcc and libsundials-dev. Each side's time is that of its fastest run, set-up included, and its error is taken
at the points where it holds its values. The exit status is 1 if either side misses an error target.
"""

import argparse
import csv
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parent.parent / "gradflow"


class Race(NamedTuple):
    """The peer's cells and tolerance just reach the target. At a front it has a lucky number of cells."""

    equation: str
    dimension: int
    target: float
    peer_cells: int
    peer_tolerance: float

    def exact(self, point: list[float]) -> float:
        if self.equation == "ou":
            variance = 1 - math.exp(-2) / 2
            distance = math.dist(point, (2 / math.e, 1 / math.e)[: self.dimension])
            return math.exp(-(distance**2) / (2 * variance)) / (2 * math.pi * variance) ** (self.dimension / 2)
        width = 2 ** (1 / (self.dimension + 2))
        return max(1 - (math.hypot(*point) / width) ** 2 / (4 * self.dimension + 8), 0) / width**self.dimension

    def mass(self) -> float:
        return 1 if self.equation == "ou" else 8 * math.pi if self.dimension == 2 else 8 / math.sqrt(3)


RACES = {
    "ou-1d": Race("ou", 1, 1e-6, 5300, 1e-7),
    "ou-2d": Race("ou", 2, 1e-4, 650, 1e-6),
    "barenblatt-1d": Race("barenblatt", 1, 1e-4, 411, 3e-5),
    "barenblatt-2d": Race("barenblatt", 2, 1e-2, 143, 1e-3),
    "barenblatt-2d-fine": Race("barenblatt", 2, 1e-3, 450, 1e-4),
}


def run_gradflow(name: str, untuned: bool, out: Path) -> tuple[float, float]:
    race = RACES[name]
    case = HERE / f"{name}.toml"
    if untuned:
        problem = case.read_text(encoding="utf-8").split("[integrator]")[0].splitlines()
        lines = [line.split("=")[0] + "= 12" if line.startswith("cells_") else line for line in problem]
        lines += ["[integrator]", "end_time = 1", 'output_times = "1"', f"accuracy = {race.target / race.mass()}"]
        case = out / "untuned.toml"
        case.write_text("\n".join(line for line in lines if not line.startswith("degree")), encoding="utf-8")
    repeat = (20 if untuned else 600) if race.dimension == 1 else (1 if untuned else 5)
    results = out / name
    subprocess.run([LAUNCHER, "run", case, "--repeat", str(repeat), "--out", results], capture_output=True, check=True)
    with open(results / "solution.csv", encoding="utf-8") as table:
        error = sum(
            float(row["weight"]) * abs(float(row["u"]) - race.exact([float(row[a]) for a in "xy"[: race.dimension]]))
            for row in csv.DictReader(table)
            if float(row["t"]) == 1
        )
    return error, json.loads((results / "summary.json").read_text(encoding="utf-8"))["solve_seconds"]


def run_peer(peer: Path, race: Race) -> tuple[float, float]:
    words = (race.equation, race.dimension, race.peer_cells, race.peer_tolerance, 20 if race.dimension == 1 else 1)
    error, seconds = subprocess.check_output([peer, *map(str, words)]).split()
    return float(error), float(seconds)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(RACES)} (default: all)")
    parser.add_argument("--untuned", action="store_true", help="give GradFlow 12 cells a side and only an accuracy")
    arguments = parser.parse_args()
    for name in set(arguments.names) - set(RACES):
        parser.error(f"unknown race {name}; choose from {', '.join(RACES)}")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        peer = Path(folder) / "peer"
        libraries = ["-lsundials_cvode", "-lsundials_nvecserial", "-lm"]
        subprocess.run(["gcc", "-O3", "-march=native", "-o", peer, HERE / "peer.c", *libraries], check=True)
        for name in arguments.names or RACES:
            race = RACES[name]
            ours = run_gradflow(name, arguments.untuned, Path(folder))
            theirs = run_peer(peer, race)
            reached = max(ours[0], theirs[0]) <= race.target
            missed |= not reached
            print(
                f"{name}: peer {theirs[0]:.2e} in {theirs[1]:.3g} s, GradFlow {ours[0]:.2e} in {ours[1]:.3g} s,",
                f"speed-up {theirs[1] / ours[1]:.2g}" if reached else f"target {race.target:.0e} missed",
                flush=True,
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
