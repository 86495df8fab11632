package org.knime.core.node;

import javax.swing.JButton;

public class FlowVariableModelButton extends JButton {
    private static final long serialVersionUID = 1L;

    public FlowVariableModelButton(FlowVariableModel model) {}
}
