package org.gradflow.pipeline.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis with the ticks of a {@link Scale}. JFreeChart's own follow the locale and fail on very small spans. */
@SuppressWarnings("serial") // never serialized
final class ScaleAxis extends NumberAxis {
    private static final int VERTICAL_SPACING = 26;

    private final Scale scale;

    ScaleAxis(String label, Scale scale) {
        super(label.isEmpty() ? null : Style.oneLine(label));
        this.scale = scale;
        setRange(scale.from(), scale.to());
        setLabelFont(Style.LABEL_FONT);
        setLabelPaint(Style.INK);
        setTickLabelFont(Style.TICK_FONT);
        setTickLabelPaint(Style.INK);
        setTickMarkPaint(Style.INK);
        setTickMarkStroke(Style.THIN);
        setTickMarkOutsideLength(3);
        setAxisLineVisible(false);
    }

    /** The width of the widest label among the ticks of a vertical axis this long. */
    static double labelWidth(Graphics2D g, Scale scale, double length) {
        return widest(g, verticalTicks(scale, length));
    }

    /** Half the width of the last label of a horizontal axis, which is how far it may overhang. */
    static double overhang(Graphics2D g, Scale scale) {
        return widest(g, scale.ticks(5)) / 2 + 2;
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        boolean horizontal = RectangleEdge.isTopOrBottom(edge);
        TextAnchor side = edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        TextAnchor anchor = horizontal ? TextAnchor.TOP_CENTER : side;
        List<Scale.Tick> ticks =
                horizontal ? horizontalTicks(g, area.getWidth()) : verticalTicks(scale, area.getHeight());
        double room =
                horizontal ? (widest(g, ticks) + 3) / area.getWidth() : Style.TICK_FONT.getSize() / area.getHeight();
        return apart(ticks, room).stream()
                .map(tick -> new NumberTick(tick.position(), tick.label(), anchor, anchor, 0))
                .toList();
    }

    /** Without the ticks that lie closer to the one before than a fraction of the axis, as on a very short one. */
    private List<Scale.Tick> apart(List<Scale.Tick> ticks, double fraction) {
        List<Scale.Tick> kept = new ArrayList<>();
        for (Scale.Tick tick : ticks) {
            if (kept.isEmpty()
                    || tick.position() - kept.get(kept.size() - 1).position()
                            >= fraction * (scale.to() - scale.from())) {
                kept.add(tick);
            }
        }
        return kept;
    }

    private static List<Scale.Tick> verticalTicks(Scale scale, double length) {
        return scale.ticks((int) Math.max(2, Math.min(9, length / VERTICAL_SPACING)));
    }

    private List<Scale.Tick> horizontalTicks(Graphics2D g, double length) {
        for (int most = (int) Math.min(10, length / 34); most > 2; most--) {
            List<Scale.Tick> ticks = scale.ticks(most);
            if ((1.25 * widest(g, ticks) + 10) * (ticks.size() - 0.5) <= length) {
                return ticks;
            }
        }
        return scale.ticks(2);
    }

    private static double widest(Graphics2D g, List<Scale.Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> g.getFontMetrics(Style.TICK_FONT).stringWidth(tick.label()))
                .max()
                .orElse(0);
    }
}
