package org.gradflow.knime.ui;

import java.awt.BorderLayout;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.SwingConstants;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;

/** A solution at one output time, with a slider to go through them. It opens at the last. */
@SuppressWarnings("serial") // Swing components are not serialized.
public final class SolutionPanel extends JPanel {
    private static final int MOST_TICKS = 100;

    /** The settings are those of Solution Plot. */
    public SolutionPanel(Settings settings, SolutionValue solution) {
        super(new BorderLayout());
        setName("Solution");
        int count = solution.times().length;
        FigurePanel figure = new FigurePanel("Frame", null);
        JSlider slider = new JSlider(0, count - 1, count - 1);
        slider.setEnabled(count > 1);
        slider.setMajorTickSpacing(1);
        slider.setPaintTicks(count <= MOST_TICKS);
        slider.setSnapToTicks(true);
        JLabel position = new JLabel(count + " of " + count, SwingConstants.RIGHT);
        position.setPreferredSize(position.getPreferredSize()); // At its widest, so that the slider stays put.
        Runnable update = () -> {
            figure.setFigure(SolutionPlot.frame(settings, solution, slider.getValue()));
            position.setText(slider.getValue() + 1 + " of " + count);
        };
        slider.addChangeListener(event -> update.run());
        update.run();

        JLabel label = new JLabel("Output time");
        label.setLabelFor(slider);
        JPanel controls = new JPanel(new BorderLayout(12, 0));
        controls.setBorder(BorderFactory.createEmptyBorder(8, 12, 8, 12));
        controls.add(label, BorderLayout.WEST);
        controls.add(slider, BorderLayout.CENTER);
        controls.add(position, BorderLayout.EAST);
        add(figure, BorderLayout.CENTER);
        add(controls, BorderLayout.SOUTH);
    }
}
