package org.gradflow.pipeline.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Space;

/** Functions of x and y side by side over a mesh, each on its own scale. Quick enough to follow typing. */
public final class PreviewChart {
    private static final int LINE_POINTS = 801;
    private static final int PROBES_PER_SIDE = 81;

    private PreviewChart() {}

    /** @param fields by label, in the order to show them */
    public static Figure of(Mesh mesh, Map<String, DoubleBinaryOperator> fields) {
        List<Figure.Painter> painters = new ArrayList<>();
        fields.forEach((label, f) -> painters.add(mesh.dimension() == 1 ? line(mesh, label, f) : map(mesh, label, f)));
        return new Figure((g, area) -> {
            double share = 1.0 / painters.size();
            boolean wide = area.getWidth() >= area.getHeight();
            for (int i = 0; i < painters.size(); i++) {
                painters.get(i)
                        .paint(
                                g,
                                wide
                                        ? Style.part(area, i * share, 0, (i + 1) * share, 1)
                                        : Style.part(area, 0, i * share, 1, (i + 1) * share));
            }
        });
    }

    private static Figure.Painter line(Mesh mesh, String label, DoubleBinaryOperator field) {
        double[] x = evenly(mesh.xMin(), mesh.xMax(), LINE_POINTS);
        double[] values = Arrays.stream(x).map(at -> field.applyAsDouble(at, 0)).toArray();
        LinePanel panel = LinePanel.fitting(
                "x",
                new Scale(mesh.xMin(), mesh.xMax(), false),
                label,
                false,
                List.of(new Curve("", Style.BLUE, Curve.Mark.LINE, x, values)));
        return (g, area) -> panel.paint(g, area, panel.margin(g, area.getHeight()));
    }

    private static Figure.Painter map(Mesh mesh, String label, DoubleBinaryOperator field) {
        double[] ys = evenly(mesh.yMin(), mesh.yMax(), PROBES_PER_SIDE);
        Scale scale = Scale.over(
                Arrays.stream(evenly(mesh.xMin(), mesh.xMax(), PROBES_PER_SIDE))
                        .flatMap(x -> Arrays.stream(ys)
                                .filter(y -> mesh.locate(x, y).isPresent())
                                .map(y -> field.applyAsDouble(x, y))),
                false);
        Maps.Panel panel =
                new Maps.Panel(label, new HeatLayer(Space.of(mesh, 0), (x, y, at) -> field.applyAsDouble(x, y), scale));
        return (g, area) -> new Maps(mesh, "x", "y").paint(g, area, List.of(panel), List.of(new Maps.Bar("", scale)));
    }

    private static double[] evenly(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }
}
