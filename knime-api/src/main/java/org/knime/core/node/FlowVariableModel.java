package org.knime.core.node;

import javax.swing.event.ChangeListener;

public class FlowVariableModel {
    public native String getInputVariableName();

    public native String getOutputVariableName();

    public native void addChangeListener(ChangeListener listener);
}
