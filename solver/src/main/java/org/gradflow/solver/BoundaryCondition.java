package org.gradflow.solver;

import org.gradflow.formula.Formula;

/** What happens on one side of the domain. A side without a condition is a closed wall. */
public sealed interface BoundaryCondition {
    /** The density is held at a formula in x, y and t. */
    record Value(Formula value) implements BoundaryCondition {}

    /** The flux into the domain, per area and time, is a formula in x, y, t and u. */
    record Inflow(Formula flux) implements BoundaryCondition {}

    /** What the drift carries there leaves, and nothing diffuses across. */
    record Outflow() implements BoundaryCondition {}
}
