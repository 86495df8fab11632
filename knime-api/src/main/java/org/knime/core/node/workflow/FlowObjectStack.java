package org.knime.core.node.workflow;

import java.util.Map;

public final class FlowObjectStack {
    public native Map<String, FlowVariable> getAvailableFlowVariables(VariableType<?>[] types);
}
