package org.knime.core.node.workflow;

import org.knime.core.node.NodeSettings;

public abstract class NodeContainer {
    public abstract FlowObjectStack getFlowObjectStack();

    public native NodeSettings getNodeSettings();
}
