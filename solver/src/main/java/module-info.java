/**
 * GradFlow's solver for nonlinear diffusion. Start with {@link org.gradflow.solver}.
 *
 * <p>The exported packages are the API. Those under {@code org.gradflow.solver.internal} change without notice.
 */
@SuppressWarnings("requires-automatic") // EJML and Hipparchus have no module descriptors.
module gradflow.solver {
    requires ejml.core;
    requires ejml.ddense;
    requires hipparchus.core;
    requires hipparchus.optim;
    requires org.objectweb.asm;
    requires static org.jspecify;

    exports org.gradflow;
    exports org.gradflow.data;
    exports org.gradflow.fit;
    exports org.gradflow.formula;
    exports org.gradflow.mesh;
    exports org.gradflow.solver;
}
