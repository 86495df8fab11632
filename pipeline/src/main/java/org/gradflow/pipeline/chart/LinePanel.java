package org.gradflow.pipeline.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * Curves over one pair of axes.
 *
 * @param xLabel empty for a panel that stands above another with the same x axis
 */
record LinePanel(String xLabel, Scale x, String yLabel, Scale y, List<Curve> curves) {
    private static final Color GRID = new Color(0xE6E6E6);

    /** A panel whose vertical axis just holds the curves. */
    static LinePanel fitting(String xLabel, Scale x, String yLabel, boolean logarithmic, List<Curve> curves) {
        Scale y = Scale.over(curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y)), logarithmic);
        return new LinePanel(xLabel, x, yLabel, y.padded(), curves);
    }

    /** The room that the vertical axis needs. Panels in a column take the largest, so that they line up. */
    double margin(Graphics2D g, double height) {
        return ScaleAxis.labelWidth(g, y, height) + 34;
    }

    void paint(Graphics2D g, Rectangle2D area, double margin) {
        XYPlot plot = plot();
        Rectangle2D rest = area;
        if (curves.stream().anyMatch(curve -> !curve.name.isEmpty())) {
            LegendTitle legend = new LegendTitle(plot);
            legend.setItemFont(Style.TICK_FONT);
            legend.setItemPaint(Style.INK);
            legend.setItemLabelPadding(new RectangleInsets(2, 2, 2, 9));
            rest = Style.above(g, area, legend);
        }
        AxisSpace sides = new AxisSpace();
        sides.setLeft(margin);
        sides.setRight(ScaleAxis.overhang(g, x));
        AxisSpace ends = new AxisSpace();
        ends.setTop(6);
        ends.setBottom(xLabel.isEmpty() ? 6 : 42);
        plot.setFixedRangeAxisSpace(sides);
        plot.setFixedDomainAxisSpace(ends);
        if (rest.getWidth() > margin + 40 && rest.getHeight() > 60) {
            PlotRenderingInfo drawn = new ChartRenderingInfo(null).getPlotInfo();
            plot.draw(g, (Rectangle2D) rest.clone(), null, null, drawn);
            Readouts.curves(g, drawn.getDataArea(), this);
        }
    }

    private XYPlot plot() {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-9, 0, 9, 0));
        renderer.setLegendItemLabelGenerator((dataset, series) -> curves.get(series).name);
        for (int i = 0; i < curves.size(); i++) {
            Curve curve = curves.get(i);
            data.addSeries(i, new double[][] {
                curve.x, Arrays.stream(curve.y).map(y::position).toArray()
            });
            boolean dots = curve.mark == Curve.Mark.DOTS;
            renderer.setSeriesPaint(i, curve.colour);
            renderer.setSeriesStroke(i, curve.mark == Curve.Mark.DASHES ? Style.DASHED : Style.LINE);
            renderer.setSeriesLinesVisible(i, !dots);
            renderer.setSeriesShapesVisible(i, dots || curve.x.length == 1);
            renderer.setSeriesShape(i, new Ellipse2D.Double(-1.7, -1.7, 3.4, 3.4));
            renderer.setSeriesVisibleInLegend(i, !curve.name.isEmpty());
        }
        renderer.setDrawOutlines(false);
        ScaleAxis horizontal = new ScaleAxis(xLabel, x);
        horizontal.setTickLabelsVisible(!xLabel.isEmpty());
        XYPlot plot = Style.plot(horizontal, new ScaleAxis(yLabel, y));
        plot.setDataset(data);
        plot.setRenderer(renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setRangeGridlinesVisible(true);
        plot.setRangeGridlinePaint(GRID);
        plot.setRangeGridlineStroke(Style.THIN);
        return plot;
    }
}
