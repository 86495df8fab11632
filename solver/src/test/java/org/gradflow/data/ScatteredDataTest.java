package org.gradflow.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Properties of the interpolant on scattered points, over layouts that are hard on a triangulation. */
class ScatteredDataTest {
    private static final Mesh SQUARE = Mesh.rectangle(Axis.uniform(0, 1, 2), Axis.uniform(0, 1, 2));
    private static final int SEEDS = Integer.getInteger("gradflow.layouts", 8);

    enum Layout {
        RANDOM,
        GRID_WITH_HOLES,
        JITTERED_GRID,
        TILTED_GRID,
        RINGS,
        CIRCLE,
        CLUSTERS,
        TRANSECTS;

        /** Points in the unit square. */
        List<double[]> points(Random random) {
            int side = 3 + random.nextInt(18);
            double jitter = Math.pow(10, -2 - random.nextInt(13));
            List<double[]> points = new ArrayList<>();
            for (int i = 0; i < side * side; i++) {
                double s = (i % side) / (side - 1.0);
                double t = (i / side) / (side - 1.0);
                if (this != GRID_WITH_HOLES || i != 1 && (i < side + 2 || random.nextInt(8) > 0)) {
                    points.add(place(s, t, jitter, random));
                }
            }
            return points;
        }

        private double[] place(double s, double t, double jitter, Random random) {
            return switch (this) {
                case RANDOM -> new double[] {random.nextDouble(), random.nextDouble()};
                case GRID_WITH_HOLES -> new double[] {s, t};
                case JITTERED_GRID -> new double[] {s + jitter * random.nextDouble(), t + jitter * random.nextDouble()};
                case TILTED_GRID -> new double[] {0.3 + 0.6 * s - 0.3 * t, 0.3 * s + 0.6 * t};
                case RINGS -> polar(0.5 * s, 1.5 * Math.PI * t);
                case CIRCLE -> polar(0.5, 2 * Math.PI * random.nextDouble());
                case CLUSTERS -> polar(0.5 * Math.pow(1e-7, s), 2 * Math.PI * random.nextDouble());
                case TRANSECTS -> new double[] {random.nextDouble(), Math.rint(2 * t) / 2};
            };
        }

        private static double[] polar(double radius, double angle) {
            return new double[] {0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)};
        }
    }

    private static MeasuredField field(Mesh mesh, List<double[]> points, DoubleBinaryOperator u) {
        return MeasuredField.of(
                mesh,
                points.stream().mapToDouble(p -> p[0]).toArray(),
                points.stream().mapToDouble(p -> p[1]).toArray(),
                points.stream().mapToDouble(p -> u.applyAsDouble(p[0], p[1])).toArray());
    }

    private static double wavy(double x, double y) {
        return 2 + Math.sin(5 * x) * Math.cos(4 * y);
    }

    @ParameterizedTest
    @EnumSource
    void reproducesLinearDataAnywhereBetweenTheSamples(Layout layout) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<double[]> points = layout.points(random);
            MeasuredField field = field(SQUARE, points, (x, y) -> 3 + 2 * x - y);
            for (int i = 0; i < 300; i++) {
                double[] a = points.get(random.nextInt(points.size()));
                double[] b = points.get(random.nextInt(points.size()));
                double s = random.nextDouble();
                double x = a[0] + s * (b[0] - a[0]);
                double y = a[1] + s * (b[1] - a[1]);
                assertThat(field.applyAsDouble(x, y)).as("seed %d", seed).isCloseTo(3 + 2 * x - y, within(1e-10));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void passesThroughTheSamplesWhateverTheirOrder(Layout layout) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<double[]> points = layout.points(random);
            MeasuredField field = field(SQUARE, points, ScatteredDataTest::wavy);
            Collections.shuffle(points, random);
            MeasuredField shuffled = field(SQUARE, points, ScatteredDataTest::wavy);
            for (double[] p : points) {
                assertThat(field.applyAsDouble(p[0], p[1]))
                        .as("seed %d", seed)
                        .isCloseTo(wavy(p[0], p[1]), within(1e-9));
                double x = random.nextDouble();
                assertThat(shuffled.applyAsDouble(x, p[1])).isCloseTo(field.applyAsDouble(x, p[1]), within(1e-14));
            }
        }
    }

    /** Bisects towards the largest change along a line across the data and its surroundings: a jump would remain. */
    @ParameterizedTest
    @EnumSource
    void isContinuousAndBoundedEverywhere(Layout layout) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<double[]> points = layout.points(random);
            MeasuredField field = field(SQUARE, points, ScatteredDataTest::wavy);
            Range range =
                    Range.of(points.stream().mapToDouble(p -> wavy(p[0], p[1])).toArray());
            for (int line = 0; line < 200; line++) {
                double[] a = random.doubles(2, -0.5, 1.5).toArray();
                double[] b = {a[0] + 0.2 * random.nextGaussian(), a[1] + 0.2 * random.nextGaussian()};
                for (int halving = 0; halving < 40; halving++) {
                    double[] middle = {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2};
                    boolean first = change(field, a, middle) > change(field, middle, b);
                    a = first ? a : middle;
                    b = first ? middle : b;
                }
                assertThat(change(field, a, b)).as("seed %d", seed).isLessThan(1e-6);
                assertThat(field.applyAsDouble(a[0], a[1])).isBetween(range.min(), range.max());
            }
        }
    }

    private static double change(MeasuredField field, double[] a, double[] b) {
        return Math.abs(field.applyAsDouble(a[0], a[1]) - field.applyAsDouble(b[0], b[1]));
    }

    /** Checked by brute force against the definition, and by Euler's formula. */
    @ParameterizedTest
    @EnumSource
    void triangulationIsDelaunay(Layout layout) {
        List<double[]> layoutPoints = layout.points(new Random(5));
        double[] x = layoutPoints.stream().mapToDouble(p -> p[0]).toArray();
        double[] y = layoutPoints.stream().mapToDouble(p -> p[1]).toArray();
        Samples samples = Samples.clean(2, x, y, new double[x.length], new ArrayList<>());
        Points points = new Points(samples.x(), samples.y());
        int count = samples.x().length;
        Triangulation triangles = new Triangulation(points, count, points.hull(count));
        int rim = 0;
        for (int edge = 0; edge < triangles.edgeCount(); edge++) {
            int a = triangles.start(edge);
            int b = triangles.end(edge);
            int c = triangles.apex(edge);
            rim += triangles.twin(edge) == Triangulation.RIM ? 1 : 0;
            assertThat(points.side(a, b, points.x()[c], points.y()[c])).isOne();
            int intruders = 0;
            for (int d = 0; d < count; d++) {
                intruders += seesEdgeWider(points, a, b, c, d) ? 1 : 0;
            }
            assertThat(intruders).isZero();
        }
        assertThat(triangles.edgeCount() / 3).isEqualTo(2 * count - rim - 2);
    }

    /** The inscribed angle theorem: from inside the circle a, b, c, the chord a, b looks wider than from c. */
    private static boolean seesEdgeWider(Points points, int a, int b, int c, int d) {
        return d != a && d != b && angle(points, a, b, d) > angle(points, a, b, c) + 1e-9;
    }

    private static double angle(Points points, int a, int b, int from) {
        double ax = points.x()[a] - points.x()[from];
        double ay = points.y()[a] - points.y()[from];
        double bx = points.x()[b] - points.x()[from];
        double by = points.y()[b] - points.y()[from];
        double angle = Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by);
        return points.side(a, b, points.x()[from], points.y()[from]) > 0 ? angle : 0;
    }

    @Test
    void givesTheSameValuesWhateverTheScaleOfEachAxis() {
        List<double[]> points = new ArrayList<>(Layout.RANDOM.points(new Random(3)));
        points.addAll(List.of(new double[] {0, 0}, new double[] {1, 1}));
        MeasuredField plain = field(SQUARE, points, ScatteredDataTest::wavy);
        Mesh strip = Mesh.rectangle(Axis.uniform(0, 1e-9, 2), Axis.uniform(0, 1e9, 2));
        List<double[]> scaled =
                points.stream().map(p -> new double[] {1e-9 * p[0], 1e9 * p[1]}).toList();
        MeasuredField stretched = field(strip, scaled, (x, y) -> 1e22 * wavy(1e9 * x, 1e-9 * y));
        Random random = new Random(4);
        for (int i = 0; i < 500; i++) {
            double x = random.nextDouble();
            double y = random.nextDouble();
            assertThat(stretched.applyAsDouble(1e-9 * x, 1e9 * y) / 1e22)
                    .isCloseTo(plain.applyAsDouble(x, y), within(1e-11));
        }
    }

    /** The hull's edges span many samples. The error must be that of the spacing, 0.025, times the slope, 5. */
    @Test
    void marginFollowsTheNearestSamplesRatherThanTheCornersOfTheHull() {
        Random random = new Random(6);
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < 1600; i++) {
            points.add(new double[] {
                (i % 40 + 0.4 + 0.2 * random.nextDouble()) / 40, (i / 40 + 0.4 + 0.2 * random.nextDouble()) / 40
            });
        }
        MeasuredField field = field(SQUARE, points, ScatteredDataTest::wavy);
        for (double s = 0; s <= 1; s += 0.01) {
            assertThat(field.applyAsDouble(s, 0)).isCloseTo(wavy(s, 0), within(0.125));
            assertThat(field.applyAsDouble(1, s)).isCloseTo(wavy(1, s), within(0.125));
        }
        assertThat(field.notes()).singleElement().asString().contains("does not cover");
    }

    @Test
    void tellsOfAHoleInTheData() {
        double[] coordinates = new Random(7).doubles(8000).toArray();
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < coordinates.length; i += 2) {
            if (Math.hypot(coordinates[i] - 0.5, coordinates[i + 1] - 0.5) > 0.2) {
                points.add(Arrays.copyOfRange(coordinates, i, i + 2));
            }
        }
        assertThat(field(SQUARE, points, (x, y) -> 1).notes()).anyMatch(note -> note.contains("has gaps over about"));
    }
}
