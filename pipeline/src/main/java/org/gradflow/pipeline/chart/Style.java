package org.gradflow.pipeline.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.gradflow.solver.Solution;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** The look that all charts share: dark on white, and colours that survive colour blindness and grey print. */
final class Style {
    static final Font TICK_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Font LABEL_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font TITLE_FONT = new Font(Font.SANS_SERIF, Font.BOLD, 14);
    static final Color INK = new Color(0x222222);
    static final Color BLUE = new Color(0x0072B2);
    static final Color RED = new Color(0xD55E00);
    static final Color GREEN = new Color(0x009E73);
    static final Stroke THIN = new BasicStroke(0.7f);
    static final Stroke LINE = new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    static final Stroke DASHED =
            new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);

    private static final List<Color> SIDES =
            List.of(BLUE, RED, GREEN, new Color(0xCC79A7), new Color(0xE69F00), new Color(0x56B4E9));

    /** Nine evenly spaced colours of the viridis map, whose lightness rises steadily. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private Style() {}

    /** The opaque colour for a fraction from 0 to 1, as ARGB. */
    static int shade(double fraction) {
        double position = Math.max(0, Math.min(1, fraction)) * (VIRIDIS.length - 1);
        int below = Math.min((int) position, VIRIDIS.length - 2);
        double weight = position - below;
        int argb = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            double level =
                    (1 - weight) * ((VIRIDIS[below] >> shift) & 0xFF) + weight * ((VIRIDIS[below + 1] >> shift) & 0xFF);
            argb |= (int) Math.round(level) << shift;
        }
        return argb;
    }

    /** The colour of one of several times. It stops short of yellow, which is too pale for a line. */
    static Color ofTime(int index, int count) {
        return count == 1 ? BLUE : new Color(shade(0.86 * index / (count - 1)));
    }

    static Color ofSide(int index) {
        return SIDES.get(index % SIDES.size());
    }

    static XYPlot plot(ValueAxis horizontal, ValueAxis vertical) {
        XYPlot plot = new XYPlot(null, horizontal, vertical, null);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setOutlinePaint(INK);
        plot.setOutlineStroke(THIN);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        return plot;
    }

    /** What a picture must say lest it pass for that of a whole run; empty if it is one. */
    static String notice(Solution solution) {
        return solution.status() == Solution.Status.STOPPED ? "The run stopped before its end time." : "";
    }

    /** A label on one line. Fonts have no glyph for a line break or a tab, so the words would run together. */
    static String oneLine(String label) {
        return label.replaceAll("[\\v\\t]++", " ");
    }

    /** Draws one line, centred on a point of its baseline and turned about it. */
    static void centred(Graphics2D graphics, String label, Font font, double x, double y, double angle) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.setFont(font);
        g.setColor(INK);
        g.translate(x, y);
        g.rotate(angle);
        g.drawString(oneLine(label), (float) -width(g, label, font) / 2, 0);
        g.dispose();
    }

    static double width(Graphics2D g, String label, Font font) {
        return font.getStringBounds(oneLine(label), g.getFontRenderContext()).getWidth();
    }

    /** Draws centred, wrapped text at the top of the area, and returns what is left below it. */
    static Rectangle2D paragraph(Graphics2D g, Rectangle2D area, String text, Font font) {
        if (text.isEmpty()) {
            return area;
        }
        TextTitle title = new TextTitle(text.replaceAll("\\R", "\n").replace('\t', ' '), font);
        title.setPaint(INK);
        return above(g, area, title);
    }

    /** Draws a title or a legend at the top of the area, and returns what is left below it. */
    static Rectangle2D above(Graphics2D g, Rectangle2D area, Title title) {
        var room = new RectangleConstraint(
                new Range(0, Math.max(1, area.getWidth())), new Range(0, Math.max(1, area.getHeight())));
        var size = title.arrange(g, room);
        double left = area.getCenterX() - size.width / 2;
        title.draw(g, new Rectangle2D.Double(left, area.getY(), size.width, size.height));
        double used = size.height + 2;
        return new Rectangle2D.Double(area.getX(), area.getY() + used, area.getWidth(), area.getHeight() - used);
    }

    /** Part of an area, with its edges given as fractions of it. */
    static Rectangle2D part(Rectangle2D area, double left, double top, double right, double bottom) {
        return new Rectangle2D.Double(
                area.getX() + left * area.getWidth(),
                area.getY() + top * area.getHeight(),
                (right - left) * area.getWidth(),
                (bottom - top) * area.getHeight());
    }
}
