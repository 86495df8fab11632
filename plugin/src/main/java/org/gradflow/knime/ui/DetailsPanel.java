package org.gradflow.knime.ui;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.util.Map;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The facts about a port's content, as text that can be selected and copied. */
@SuppressWarnings("serial") // Swing components are not serialized.
public final class DetailsPanel extends JPanel {
    private static final int TEXT_WIDTH = 520;

    /** KNIME shows the name on the tab of a port's view. */
    public DetailsPanel(String name, Map<String, String> details) {
        super(new BorderLayout());
        setName(name);
        ColumnPanel rows = new ColumnPanel();
        details.forEach((title, value) -> {
            JLabel label = ColumnPanel.label(title);
            label.setFont(label.getFont().deriveFont(Font.BOLD));
            PlainText text = new PlainText(TEXT_WIDTH, label.getForeground());
            text.setFocusable(true);
            text.setText(value);
            rows.addRow(label, text, GridBagConstraints.NORTHWEST);
        });
        add(rows.scrolling());
    }
}
