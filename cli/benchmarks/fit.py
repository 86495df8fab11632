#!/usr/bin/env python3
"""Time a fit against one solve of the fitted problem, both on one thread.

Usage:  cli/benchmarks/fit.py [CASE.toml]

Without a case it makes up a scratch assay: cells close a gap by u_t = (D u/K u_x)_x + r u (1 - u/K), and their density
is counted with noise at 38 places and 4 times. D, r and K are fitted.
"""
import csv
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

GRADFLOW = Path(__file__).resolve().parents[2] / "gradflow"
ASSAY = """\
[mesh]
x_min = 25
x_max = 1875
cells_x = 74
[problem]
parameters = "{parameters}"
diffusivity = "D*u/K"
source = "r*u*(1 - u/K)"
initial = "1.2e-3*(1 + tanh((abs(x - 950) - 250)/50))/2"
[limiter]
[integrator]
end_time = 48
"""


def run(case, out, *options):
    subprocess.run([GRADFLOW, "run", case, "--out", out, "--set", "integrator.threads=1", *options],
                   check=True, capture_output=True)
    return json.loads((out / "summary.json").read_text("utf-8"))


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def made_up(folder):
    truth = folder / "truth.toml"
    truth.write_text(ASSAY.format(parameters="D = 5000, r = 0.04, K = 0.0023")
                     + 'output_times = "12, 24, 36"\n[sampler]\npoints_x = 38\n')
    run(truth, folder / "truth")
    noise = random.Random(1)
    (folder / "counts.csv").write_text("t,x,u\n" + "".join(
        f"{row['t']},{row['x']},{float(row['u']) + noise.gauss(0, 1.5e-4)}\n"
        for row in rows(folder / "truth" / "samples.csv") if float(row["t"]) > 0))
    case = folder / "fit.toml"
    case.write_text(ASSAY.format(parameters="D = 2000, r = 0.05, K = 0.0017")
                    + '[fit]\nparameters = "D, r, K"\ndata_file = "counts.csv"\n')
    return case


def main(arguments):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        case = Path(arguments[0]).resolve() if arguments else made_up(folder)
        fit = run(case, folder / "fit", "--repeat", "5")
        values = ", ".join(f"{row['name']} = {row['value']}" for row in rows(folder / "fit" / "fit.csv"))
        text = re.sub(r"(?ms)^\[fit\].*?(?=^\[|\Z)", "", case.read_text("utf-8"))
        plain = folder / "plain.toml"
        plain.write_text(re.sub(r'(?m)^(\w*file = )"(.*)"', lambda m: f"{m[1]}'{case.parent / m[2]}'", text), "utf-8")
        print(f"fit: {fit['solve_seconds']:.3f} s, {fit['fit_iterations']} iterations, {fit['fit_solves']} solves")
        for estimate in ("true", "false"):
            seconds = run(plain, folder / "plain", "--repeat", "100", "--set", f"problem.parameters={values}",
                          "--set", f"integrator.estimate={estimate}")["solve_seconds"]
            print(f"one solve with estimate = {estimate}: {seconds:.4f} s; the fit costs"
                  f" {fit['solve_seconds'] / seconds:.1f} of them")


if __name__ == "__main__":
    main(sys.argv[1:])
