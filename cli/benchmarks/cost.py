#!/usr/bin/env python3
"""How time and memory grow with the mesh, the threads, the species and an interaction.

The time is that of the solve. The memory is the most that the heap held after a collection.
"""

import argparse
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parent.parent / "gradflow"

SQUARE = """\
[mesh]
x_min = -3
x_max = 3
cells_x = {cells}
y_min = -3
y_max = 3
cells_y = {cells}
[limiter]
[integrator]
end_time = 0.2
output_times = "0.2"
estimate = false
"""
POPULATION = """\
diffusivity = "0.1*(1 + {own})"
source = "{own}*(1 - {own} - {rivals})"
initial = "0.1 + exp(-(x - {centre})^2 - y^2)"
"""
SWARM = """\
[problem]
entropy_derivative = "log(u)"
interaction = "-exp(-x^2 - y^2)"
initial = "0.1 + exp(-x^2 - y^2)"
"""


def large(cells: int) -> str:
    return (HERE / "large-2d.toml").read_text(encoding="utf-8").replace("= 300", f"= {cells}")


def competing(count: int) -> str:
    names = "uab"[:count]
    text = SQUARE.format(cells=48)
    for index, own in enumerate(names):
        rivals = " - ".join(f"{other}/2" for other in names if other != own) or "0"
        text += "[problem]\n" if own == "u" else f"[species.{own}]\n"
        text += POPULATION.format(own=own, rivals=rivals, centre=index / 2)
    return text


def run(text: str, threads: int, repeat: int) -> tuple[float, int]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "case.toml").write_text(text, encoding="utf-8")
        options = f"-XX:+UseSerialGC -Xms4g -Xmn64m -Xlog:gc:file={folder / 'gc.log'}"
        command = [LAUNCHER, "run", folder / "case.toml", "--out", folder / "out", "--repeat", str(repeat)]
        command += ["--set", f"integrator.threads={threads}"]
        subprocess.run(command, env=os.environ | {"JAVA_OPTS": options}, capture_output=True, check=True)
        seconds = json.loads((folder / "out" / "summary.json").read_text(encoding="utf-8"))["solve_seconds"]
        held = max(map(int, re.findall(r"->(\d+)M", (folder / "gc.log").read_text(encoding="utf-8"))), default=0)
    return seconds, held


def measure(label: str, text: str, threads: int, repeat: int) -> tuple[float, int]:
    """A short case is repeated for its time, which would otherwise be mostly Java's warming up."""
    seconds, held = run(text, threads, 1)
    seconds = run(text, threads, repeat)[0] if repeat > 1 else seconds
    print(f"{label}: {seconds:.3g} s, {held} MB", flush=True)
    return seconds, held


def compare(label: str, first: tuple[float, int], second: tuple[float, int]) -> None:
    print(f"{label}: {second[0] / first[0]:.2g} times the time, {second[1] / max(first[1], 1):.2g} times the memory\n")


def size() -> None:
    small = measure("95 x 95 cells", large(95), 2, 3)
    two = measure("300 x 300 cells", large(300), 2, 1)
    compare("Ten times the unknowns", small, two)
    compare("One thread in place of two", two, measure("300 x 300 cells, one thread", large(300), 1, 1))


def species() -> None:
    compare("Three species", measure("One species", competing(1), 2, 5), measure("Three species", competing(3), 2, 5))


def interaction() -> None:
    small = measure("Interaction, 48 x 48 cells", SQUARE.format(cells=48) + SWARM, 2, 4)
    compare("Ten times the unknowns", small, measure("152 x 152 cells", SQUARE.format(cells=152) + SWARM, 2, 1))


if __name__ == "__main__":
    BENCHMARKS = {benchmark.__name__: benchmark for benchmark in (size, species, interaction)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=BENCHMARKS)
    BENCHMARKS[parser.parse_args().name]()
