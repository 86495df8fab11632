package org.gradflow.workflows.inknime;

import org.gradflow.knime.settings.FlowVariables;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** Makes KNIME's Path variables, whose classes the tests cannot link to. */
final class PathVariables {
    private PathVariables() {}

    static FlowVariable of(String name, String category, String specifier, String path) throws Exception {
        return of(name, FlowVariables.pathType().orElseThrow(), category, specifier, path);
    }

    private static <T> FlowVariable of(String name, VariableType<T> type, Object... parts) throws Exception {
        return new FlowVariable(
                name,
                type,
                type.getSimpleType()
                        .getConstructor(String.class, String.class, String.class)
                        .newInstance(parts));
    }
}
