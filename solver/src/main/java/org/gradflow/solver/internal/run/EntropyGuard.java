package org.gradflow.solver.internal.run;

import java.util.List;
import org.gradflow.solver.internal.model.Entropy;
import org.gradflow.solver.internal.run.Diagnostics.Measured;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the entropy falling where it must. Backward Euler in the gradient form is proved to dissipate on a fixed mesh,
 * for every step and with the limiter. So a step that raises the entropy beyond round-off is taken again, each time
 * with one more of those three: the mesh as it was, backward Euler, and the gradient form. Stages that were free of
 * the bounds take them up first.
 */
final class EntropyGuard {
    /** What to do about an attempted step. */
    enum Ruling {
        ACCEPT,
        /** Its entropy is not finite. */
        UNDEFINED,
        KEEP_MESH,
        BACKWARD_EULER,
        /** With the bounds in every stage, or then in the gradient form. */
        NEXT_FORM,
        SHORTEN
    }

    private final List<Entropy> entropies;
    private final boolean mustFall;
    private @Nullable Diagnostics diagnostics;
    private Measured accepted = new Measured(0, 0, true);
    private Measured attempted = accepted;

    /** @param entropies none if the entropy is not to be measured */
    EntropyGuard(List<Entropy> entropies, boolean mustFall) {
        this.entropies = entropies;
        this.mustFall = mustFall;
    }

    Diagnostics diagnostics(Discretization present) {
        Diagnostics known = diagnostics;
        known = known != null && known.measures(present) ? known : new Diagnostics(present, entropies);
        diagnostics = known;
        return known;
    }

    boolean measuresEntropy() {
        return !entropies.isEmpty();
    }

    void start(Discretization first) {
        accepted = diagnostics(first).entropy(first.state(), first.dirk.current().time);
    }

    /**
     * @param remeshed whether the mesh has changed since the last accepted step
     * @param byEuler whether the attempt was made as {@link Ruling#BACKWARD_EULER} asks
     */
    Ruling judge(Discretization present, boolean remeshed, boolean byEuler) {
        if (!present.attempted().possible()) {
            return Ruling.NEXT_FORM;
        }
        attempted = diagnostics(present).entropy(present.attempted().state(), present.dirk.attempted().time);
        if (!attempted.defined()) {
            return Ruling.UNDEFINED;
        }
        if (!mustFall || !rises(attempted)) {
            return Ruling.ACCEPT;
        }
        if (remeshed && rises(diagnostics(present).entropy(present.reported(), present.dirk.current().time))) {
            return Ruling.KEEP_MESH;
        }
        if (!byEuler && !present.equations.freeStages()) {
            return Ruling.BACKWARD_EULER;
        }
        if (present.form + 1 < present.method.forms().size()) {
            return Ruling.NEXT_FORM;
        }
        // An attraction is concave, so the proof needs short steps. The paper's multipliers can do work, and then no
        // step helps; the rise is reported.
        boolean attracts = present.equations.species().stream()
                .anyMatch(one -> !one.drift().interaction().isZero());
        return attracts && present.solver.asFlux() ? Ruling.SHORTEN : Ruling.ACCEPT;
    }

    void accept() {
        accepted = attempted;
    }

    /** That of the last accepted state. */
    Measured entropy() {
        return accepted;
    }

    private boolean rises(Measured after) {
        return after.value() > accepted.value() + Math.max(after.roundOff(), accepted.roundOff());
    }
}
