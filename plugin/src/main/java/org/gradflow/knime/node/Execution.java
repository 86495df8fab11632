package org.gradflow.knime.node;

import java.util.Arrays;
import java.util.Optional;
import org.gradflow.knime.port.MeshPortObject;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SolutionValue;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;

/** One run of a node: its input objects, found by type, and its line to KNIME's progress bar and cancel button. */
final class Execution extends Report {
    private final @Nullable PortObject[] objects;
    private final Inputs inputs;
    private final ExecutionContext context;

    Execution(@Nullable PortObject[] objects, Inputs inputs, ExecutionContext context) {
        this.objects = objects;
        this.inputs = inputs;
        this.context = context;
    }

    Inputs inputs() {
        return inputs;
    }

    ExecutionContext context() {
        return context;
    }

    MeshValue mesh() {
        return find(MeshPortObject.class).orElseThrow().value();
    }

    ProblemValue problem() {
        return find(ProblemPortObject.class).orElseThrow().value();
    }

    Optional<SolutionValue> solution() {
        return find(SolutionPortObject.class).map(SolutionPortObject::value);
    }

    Optional<BufferedDataTable> table() {
        return find(BufferedDataTable.class);
    }

    @Override
    public void progress(double fraction, String message) {
        context.setProgress(fraction, message);
    }

    @Override
    public boolean cancelled() {
        try {
            context.checkCanceled();
            return false;
        } catch (CanceledExecutionException e) {
            return true;
        }
    }

    private <O> Optional<O> find(Class<O> type) {
        return Arrays.stream(objects).filter(type::isInstance).map(type::cast).findFirst();
    }
}
