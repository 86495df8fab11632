package org.gradflow.knime.ui;

import java.awt.BorderLayout;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.SwingConstants;

/** An exhibit's figure, with a slider if it has several times. It opens at the last. */
@SuppressWarnings("serial") // Swing components are not serialized.
public final class ExhibitPanel extends JPanel {
    private static final int MOST_TICKS = 100;

    /** KNIME shows the name on the tab of a port's view. */
    public ExhibitPanel(String name, Exhibit exhibit) {
        super(new BorderLayout());
        setName(name);
        int count = exhibit.times().size();
        FigurePanel figure = new FigurePanel("Frame", null);
        add(figure, BorderLayout.CENTER);
        JComboBox<String> variant = new JComboBox<>(exhibit.variants().toArray(String[]::new));
        if (exhibit.variants().size() > 1) {
            JPanel choice = new JPanel();
            JLabel show = new JLabel("Show");
            show.setLabelFor(variant);
            choice.add(show);
            choice.add(variant);
            add(choice, BorderLayout.NORTH);
        }
        if (count == 0) {
            variant.addActionListener(event -> figure.setFigure(exhibit.frames().apply(variant.getSelectedIndex())));
            figure.setFigure(exhibit.frames().apply(0));
            return;
        }
        JSlider slider = new JSlider(0, count - 1, count - 1);
        slider.setEnabled(count > 1);
        slider.setMajorTickSpacing(1);
        slider.setPaintTicks(count <= MOST_TICKS);
        slider.setSnapToTicks(true);
        JLabel position = new JLabel(count + " of " + count, SwingConstants.RIGHT);
        position.setPreferredSize(position.getPreferredSize()); // At its widest, so that the slider stays put.
        Runnable update = () -> {
            figure.setFigure(exhibit.frames().apply(exhibit.index(variant.getSelectedIndex(), slider.getValue())));
            position.setText(slider.getValue() + 1 + " of " + count);
        };
        slider.addChangeListener(event -> update.run());
        variant.addActionListener(event -> update.run());
        update.run();

        JLabel label = new JLabel("Output time");
        label.setLabelFor(slider);
        JPanel controls = new JPanel(new BorderLayout(12, 0));
        controls.setBorder(BorderFactory.createEmptyBorder(8, 12, 8, 12));
        controls.add(label, BorderLayout.WEST);
        controls.add(slider, BorderLayout.CENTER);
        controls.add(position, BorderLayout.EAST);
        add(controls, BorderLayout.SOUTH);
    }
}
