package org.gradflow.solver.internal.system;

import org.gradflow.solver.internal.linalg.BlockDiagonal;
import org.gradflow.solver.internal.linalg.BlockMatrix;

/**
 * The derivatives of a system along the {@link Directions} of a Newton step.
 *
 * @param storage that of S
 * @param loss that of minus R
 * @param budgets by cell: that of the budget, one entry a row; empty where it is zero
 * @param overstated how many times stiffer the system is for piecewise constants than for smooth functions
 */
public record Jacobian(BlockDiagonal storage, BlockMatrix loss, double[][] budgets, double overstated) {}
