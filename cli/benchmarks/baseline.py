"""What people use today: second-order finite volumes, SciPy's BDF and an exact sparse Jacobian.

The unknowns are the values at the centres of equal cells, x fastest. The flux through a face is the difference of
u^exponent plus the mean of u times the difference of the potential, over the cell width. Walls have no face.
"""

import time
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

from problems import END_TIME, Points, Problem, Settings


@dataclass(frozen=True)
class Result:
    error: float
    seconds: float


def fastest(problem: Problem, settings: Settings, budget: float, clock=time.perf_counter) -> Result:
    """The fastest of as many runs as start within the budget, in seconds."""
    results = [solve(problem, settings, clock)]
    while sum(result.seconds for result in results) < budget:
        results.append(solve(problem, settings, clock))
    return min(results, key=lambda result: result.seconds)


def solve(problem: Problem, settings: Settings, clock=time.perf_counter) -> Result:
    """Times set-up and stepping, and takes the L1 error at the cell centres, where the scheme is at its best."""
    start = clock()
    width = 2 * problem.half_width / settings.cells
    axis = -problem.half_width + width * (np.arange(settings.cells) + 0.5)
    centres = [grid.ravel() for grid in np.meshgrid(*[axis] * problem.dimension)]
    rate, jacobian = _discretize(problem, settings.cells, width, centres)
    initial = problem.exact(centres, 0)
    solution = solve_ivp(
        rate,
        (0, END_TIME),
        initial,
        method="BDF",
        jac=jacobian,
        t_eval=[END_TIME],
        rtol=settings.tolerance,
        atol=settings.tolerance * initial.max(),
    )
    seconds = clock() - start
    if not solution.success:
        raise RuntimeError(f"the baseline failed on {problem.name}: {solution.message}")
    error = np.abs(solution.y[:, -1] - problem.exact(centres, END_TIME)).sum() * width**problem.dimension
    return Result(float(error), seconds)


def _discretize(problem: Problem, cells: int, width: float, centres: Points):
    """The right-hand side and its Jacobian, which is a constant matrix if the problem is linear."""
    difference = _to_faces(cells, problem.dimension, -1 / width, 1 / width)
    diffusion = (-difference.T @ difference).tocsr()
    drift = sparse.csr_matrix(diffusion.shape)
    if problem.potential is not None:
        mean = _to_faces(cells, problem.dimension, 0.5, 0.5)
        drift = (-difference.T @ sparse.diags(difference @ problem.potential(centres)) @ mean).tocsr()
    m = problem.exponent
    if m == 1:
        matrix = diffusion + drift
        return lambda t, u: matrix @ u, matrix.tocsc()
    # The odd extension of u^m keeps the diffusion forward where u dips below zero ahead of a front.
    return (
        lambda t, u: diffusion @ (u * np.abs(u) ** (m - 1)) + drift @ u,
        lambda t, u: (diffusion @ sparse.diags(m * np.abs(u) ** (m - 1)) + drift).tocsc(),
    )


def _to_faces(cells: int, dimension: int, before: float, after: float) -> sparse.csr_matrix:
    """The matrix that weighs the two cells of each interior face."""
    along = sparse.diags([before, after], [0, 1], shape=(cells - 1, cells))
    if dimension == 1:
        return along.tocsr()
    across = sparse.identity(cells)
    return sparse.vstack([sparse.kron(across, along), sparse.kron(along, across)]).tocsr()
