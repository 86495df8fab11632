package org.gradflow.pipeline.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.lShape;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.mesh;
import static org.gradflow.pipeline.Fixtures.plane;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.rectangle;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;

class ChartTest {
    private static BufferedImage drawn(Figure figure, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        figure.draw(image.createGraphics(), width, height);
        return image;
    }

    private static long inked(BufferedImage image) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .filter(argb -> argb != -1)
                .count();
    }

    @Test
    void ticksAreRoundAtAnyMagnitude() {
        assertThat(Scale.linear(-1, 1).ticks(4))
                .map(Scale.Tick::label)
                .containsExactly("−1.0", "−0.5", "0", "0.5", "1.0");
        assertThat(Scale.linear(0, 5e-12).ticks(3)).map(Scale.Tick::label).containsExactly("0", "2×10⁻¹²", "4×10⁻¹²");
        assertThat(Scale.over(DoubleStream.of(0, 1e-9, 2), true).ticks(4))
                .map(Scale.Tick::label)
                .containsExactly("10⁻⁹", "10⁻⁶", "10⁻³", "10⁰");
    }

    @Test
    void ticksAreFewDistinctAndInsideOverRandomSpans() {
        Random random = new Random(3);
        for (int i = 0; i < 2000; i++) {
            double from = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            Scale scale = Scale.linear(from, from + Math.abs(from) * Math.pow(10, 2 - 18 * random.nextDouble()));
            List<Scale.Tick> ticks = scale.ticks(8);
            assertThat(ticks).hasSizeBetween(3, 9).map(Scale.Tick::label).doesNotHaveDuplicates();
            assertThat(ticks)
                    .allSatisfy(
                            tick -> assertThat(scale.fraction(tick.position())).isBetween(-1e-5, 1 + 1e-5));
        }
    }

    @Test
    void thinningKeepsASpike() {
        double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] y = new double[x.length];
        y[77_777] = 5;
        Curve curve = new Curve("", Style.BLUE, Curve.Mark.LINE, x, y);
        assertThat(curve.x.length).isLessThan(15_000);
        assertThat(curve.x).contains(0, 77_777, 199_999).isSorted();
    }

    /** u rises with x + 2y on a 2 by 1 rectangle, so the darkest corner is at the lower left. */
    @Test
    void aHeatMapHasTrueAspectAndIsTheRightWayUp() {
        Settings last = settings(SolutionPlot.SETTINGS, "times=last");
        BufferedImage image = drawn(SolutionPlot.figure(last, plane(rectangle())), 700, 700);
        Rectangle map = colouredBoxAround(image, 350, 350);
        assertThat(map.getWidth() / map.getHeight()).isCloseTo(2, within(0.03));
        assertThat(green(image.getRGB(map.x + 2, map.y + map.height - 2))).isCloseTo(green(Style.shade(0)), within(8));
        assertThat(green(image.getRGB(map.x + 2, map.y + 2))).isCloseTo(green(Style.shade(0.5)), within(8));
        assertThat(green(image.getRGB(map.x + map.width - 2, map.y + 2))).isCloseTo(green(Style.shade(1)), within(8));
    }

    private static boolean isGrey(Color colour) {
        return colour.getRed() == colour.getGreen() && colour.getGreen() == colour.getBlue();
    }

    private static int green(int argb) {
        return (argb >> 8) & 0xFF;
    }

    private static Rectangle colouredBoxAround(BufferedImage image, int x, int y) {
        Rectangle box = new Rectangle(x, y, 0, 0);
        for (int[] step : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            for (int i = x, j = y; !isGrey(new Color(image.getRGB(i, j))); i += step[0], j += step[1]) {
                box.add(i, j);
            }
        }
        return box;
    }

    @Test
    void everyChartDrawsOnEveryKindOfMeshAtAnySize() {
        List<MeshValue> meshes = List.of(
                interval(),
                mesh("x_min=0", "x_max=1", "cells_x=1", "degree=0"),
                mesh("x_min=0", "x_max=1", "cells_x=6", "grading_x=0.2", "geometry=spherical"),
                mesh("x_min=0", "x_max=1", "cells_x=4", "y_min=0", "y_max=1e-3", "cells_y=1", "periodic_y=true"),
                lShape());
        Settings definition = settings(ProblemDefinition.SETTINGS, "initial=1/x", "potential=x");
        for (MeshValue mesh : meshes) {
            SolutionValue value =
                    solve(limited(problem(mesh, "entropy=u^2", "initial=max(0.6 - x, 0)")), "end_time=0.01");
            List<Figure> figures = List.of(
                    Figure.of(mesh),
                    ProblemDefinition.preview(definition, mesh, Map.of(), false),
                    SolutionPlot.figure(
                            settings(SolutionPlot.SETTINGS, "times=all", "log_scale=true", "title=<b>"), value),
                    SolutionPlot.frame(SolutionPlot.SETTINGS.defaults(), value, 3),
                    EntropyMonitor.figure(EntropyMonitor.SETTINGS.defaults(), value));
            for (Figure figure : figures) {
                assertThat(inked(drawn(figure, 600, 420))).isGreaterThan(1500);
                assertThatNoException().as("with no room for the axes").isThrownBy(() -> drawn(figure, 5, 5));
                assertThat(inked(drawn(figure, 130, 90))).isLessThan(130 * 90);
            }
        }
    }

    @Test
    void aLineBreakOrTabInALabelIsDrawnAsASpace() {
        for (SolutionValue value : List.of(plane(interval()), plane(rectangle()))) {
            Settings spaced = SolutionPlot.SETTINGS.defaults().with("times", "last");
            Settings broken = spaced;
            for (String key : List.of("x_label", "y_label", "u_label")) {
                spaced = spaced.with(key, "depth below ground (m)");
                broken = broken.with(key, "depth\nbelow\tground\r\n(m)");
            }
            assertThat(SolutionPlot.figure(broken, value).png())
                    .isEqualTo(SolutionPlot.figure(spaced, value).png());
        }
    }

    @Test
    void panelsAndTheirTitlesStayApartAndInsideTheirRoom() {
        Random random = new Random(1);
        for (int run = 0; run < 500; run++) {
            int panels = 2 + random.nextInt(50);
            double title = random.nextDouble(20, 120);
            PanelGrid grid = PanelGrid.largest(panels, Math.exp(random.nextDouble(-3, 3)), 700, 500, 18, title);
            assertThat(grid.width()).isPositive();
            assertThat(grid.columns() * grid.across()).isLessThan(700 + 1e-9);
            assertThat(grid.box(panels - 1, 0, PanelGrid.TITLE_ROOM).getMaxY()).isLessThan(500);
            if (grid.columns() > 1) {
                assertThat(grid.box(1, 0, 0).getCenterX() - grid.box(0, 0, 0).getCenterX())
                        .isGreaterThan(Math.max(title, grid.width()));
            }
        }
    }

    @Test
    void anImageHasTheSizeThatTheSettingsGive() throws IOException {
        Settings small = settings(SolutionPlot.SETTINGS, "width=640", "height=400");
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                SolutionPlot.figure(small, plane(interval())).png()));
        assertThat(new int[] {image.getWidth(), image.getHeight()}).containsExactly(640, 400);
    }
}
