package org.gradflow.knime.ui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JPanel;

/** What settings amount to, in a caption and a figure: beside a dialog's form, or in a port's view. */
@SuppressWarnings("serial") // Swing components are not serialized.
public final class PreviewPanel extends JPanel {
    private static final int SIDE = 420;
    private static final int MARGIN = 12;

    private final PlainText caption = new PlainText(SIDE - 2 * MARGIN, Color.BLACK);
    private final FigurePanel figure = new FigurePanel("Preview", null);

    /** KNIME shows the name on the tab of a port's view. */
    public PreviewPanel(String name, Optional<Review.Preview> preview) {
        super(new BorderLayout(0, MARGIN));
        setName(name);
        setBackground(Color.WHITE);
        setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(0, 1, 0, 0, Color.LIGHT_GRAY),
                BorderFactory.createEmptyBorder(MARGIN, MARGIN, MARGIN, MARGIN)));
        caption.setName("caption");
        caption.setFont(caption.getFont().deriveFont(caption.getFont().getSize2D() + 2));
        figure.setPreferredSize(new Dimension(SIDE, SIDE * 3 / 4));
        add(caption, BorderLayout.NORTH);
        add(figure, BorderLayout.CENTER);
        display(preview);
    }

    void display(Optional<Review.Preview> preview) {
        setVisible(preview.isPresent());
        preview.ifPresent(shown -> {
            caption.display(shown.caption());
            figure.setFigure(shown.figure().orElse(null));
        });
    }
}
