package org.knime.core.node.workflow;

public final class FlowVariable {
    public native <T> T getValue(VariableType<T> type);

    public native String getName();

    public native VariableType<?> getVariableType();
}
