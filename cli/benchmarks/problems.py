"""The four benchmark problems, each with its exact solution, its target error and the baseline's tuned settings.

Functions of position take a list of coordinate arrays: [x] or [x, y].
"""

from dataclasses import dataclass
from typing import Callable, Optional

import numpy as np

END_TIME = 1.0

Points = list[np.ndarray]


@dataclass(frozen=True)
class Settings:
    """The baseline's cells per axis, and the tolerance of its time steps."""

    cells: int
    tolerance: float


@dataclass(frozen=True)
class Problem:
    """u_t = laplace(u^exponent) + div(u grad potential) in the closed box [-half_width, half_width]^dimension."""

    name: str
    dimension: int
    half_width: float
    exponent: int
    potential: Optional[Callable[[Points], np.ndarray]]
    exact: Callable[[Points, float], np.ndarray]
    target: float
    baseline: Settings


def harmonic(points: Points) -> np.ndarray:
    return sum(x**2 for x in points) / 2


def ornstein_uhlenbeck(points: Points, t: float) -> np.ndarray:
    """A Gaussian of mass 1 whose mean decays from (2, 1) and whose variance relaxes from 1/2 to 1."""
    variance = 1 - np.exp(-2 * t) / 2
    squared = sum((x - mean * np.exp(-t)) ** 2 for x, mean in zip(points, (2, 1)))
    return np.exp(-squared / (2 * variance)) / (2 * np.pi * variance) ** (len(points) / 2)


def barenblatt(points: Points, t: float) -> np.ndarray:
    """The self-similar solution of u_t = laplace(u^2), of height 1 at t = 0."""
    dimension = len(points)
    width = (1 + t) ** (1 / (dimension + 2))
    squared = sum(x**2 for x in points) / width**2
    return np.maximum(1 - squared / (4 * (dimension + 2)), 0) / width**dimension


# The baseline's settings are the fastest found with tune.py. At a front the error jumps about with the cell count, and
# the baseline is given the benefit of a lucky one.
PROBLEMS = {
    problem.name: problem
    for problem in (
        Problem("ou-1d", 1, 8, 1, harmonic, ornstein_uhlenbeck, 1e-6, Settings(4492, 3e-7)),
        Problem("ou-2d", 2, 8, 1, harmonic, ornstein_uhlenbeck, 1e-4, Settings(635, 3e-7)),
        Problem("barenblatt-1d", 1, 6, 2, None, barenblatt, 1e-4, Settings(411, 3e-5)),
        Problem("barenblatt-2d", 2, 6, 2, None, barenblatt, 1e-2, Settings(143, 1e-4)),
    )
}
