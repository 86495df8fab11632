package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gradflow.formula.Evaluator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;

/**
 * Integrates a formula over a cell without overlooking anything.
 *
 * <p>The cell is halved into tiles until each is constant, or smooth enough for one Gauss rule, or cut by a few
 * {@link Front}s that all lines of one direction cross once at most. A cut tile is swept by such lines. Each line is
 * split where it crosses a front, and the sweep is split where a front leaves the tile or meets another, so that every
 * rule sees a smooth function.
 *
 * <p>A peak keeps only a few tiles of each size undecided, but a thin oblique layer ever more. Such tiles are
 * swept row by row, with lines that are themselves halved until they are decided and so find the layer.
 */
final class FormulaQuadrature implements CellIntegrals.Quadrature {
    /** Relative errors: of a Gauss rule that a bound vouches for, and where samples are compared in 1D and 2D. */
    private static final double BOUNDED = 1e-14;

    private static final double[] SAMPLED = {1e-14, 1e-11};

    /** The same for a thin layer, whose position is rounded by a share of its width. */
    private static final double LAYERED = 1e-9;

    /** With more undecided tiles than this, a few are followed down some levels to see whether they hold a layer. */
    private static final int MOST_UNDECIDED = 64;

    private static final int PROBES = 6;
    private static final int PROBED_LEVELS = 6;

    /**
     * Fronts that are nearly parallel, or that carry a pole, stay so in any tile. They are halved down to this share.
     */
    private static final double SMALL_TILE = 0x1p-8;

    /** Halvings of a line. Only the neighbourhood of 0 has the digits for so many. */
    private static final int DEEPEST = 200;

    /** The values for one cell, after which errors are reported rather than reduced. */
    private static final long ALLOWANCE = 20_000_000;

    /** What examining a tile costs, in values. */
    private static final int TILE_COST = 20;

    private static final Tile SQUARE = new Tile(-1, 1, -1, 1);
    private static final Tile LINE = new Tile(-1, 1, 0, 0);

    /** What to do with a tile. */
    private enum Method {
        CONSTANT,
        GAUSS,
        NEGLIGIBLE,
        SWEEP,
        HALVE
    }

    private final List<String> inputs;
    private final double[][] fields;
    private final Integrand integrand;
    private final Lens lens;
    private final Inspector inspector;
    private final Branches branches;
    private final Sweep sweep;

    /** A layer can break off within a row, and only a rule with nodes on the ends is sure to notice. */
    private final Sweep layerSweep;

    private double time;
    private double scale;

    FormulaQuadrature(int dimension, int degree, Formula f) {
        inputs = Box.inputsOf(f);
        List<String> names = inputs.subList(Box.T + 1, inputs.size());
        fields = new double[names.size()][Rule.MOST_POINTS * Rule.MOST_POINTS];
        Evaluator evaluator = Evaluator.of(names, f);
        double[][] results = new double[1][];
        integrand = new Integrand(dimension, degree, (x, y, count, values) -> {
            results[0] = values;
            evaluator.evaluate(x, y, time, fields, 0, count, results);
        });
        inspector = Inspector.of(f, inputs);
        lens = new Lens(inspector, inputs, integrand);
        branches = new Branches(lens, degree + 2);
        sweep = new Sweep(integrand, Rule.gauss(8 + degree / 2), ALLOWANCE);
        layerSweep = new Sweep(integrand, Rule.lobatto(8 + degree / 2), ALLOWANCE);
    }

    @Override
    public Integrand integrand() {
        return integrand;
    }

    @Override
    public double add(double t, Map<String, Double> constants, double typical, double[] moments) {
        time = t;
        scale = typical;
        inspector.release();
        lens.fix(Box.T, t);
        for (int k = 0; k < fields.length; k++) {
            Double value = constants.get(inputs.get(Box.T + 1 + k));
            if (value == null) {
                throw new IllegalArgumentException("no value was given for " + inputs.get(Box.T + 1 + k));
            }
            lens.fix(Box.T + 1 + k, value);
            if (fields[k][0] != value) {
                Arrays.fill(fields[k], value);
            }
        }
        return integrand.dimension == 1 ? addLine(LINE, 0, 0, moments) : addSquare(moments);
    }

    /** The plain integral along x, in 1D and with degree 0. */
    double between(double from, double to) {
        integrand.enter(Integrand.Segment.IDENTITY);
        inspector.release();
        double[] integral = new double[1];
        addLine(new Tile(from, to, 0, 0), 0, 0, integral);
        return integral[0];
    }

    private double addSquare(double[] moments) {
        double error = 0;
        List<Tile> tiles = List.of(SQUARE);
        while (!tiles.isEmpty()) {
            List<Tile> undecided = new ArrayList<>();
            for (Tile tile : tiles) {
                double settled = settle(tile, moments);
                if (Double.isNaN(settled)) {
                    undecided.add(tile);
                } else {
                    error += settled;
                }
            }
            tiles = new ArrayList<>();
            if (undecided.size() > MOST_UNDECIDED && holdLayer(undecided)) {
                return error + addLayer(undecided, moments);
            }
            for (Tile tile : undecided) {
                List<Tile> parts = sweep.isExhausted() ? List.of() : divide(tile);
                tiles.addAll(parts);
                error += parts.isEmpty() ? addRemainder(tile, moments) : 0;
            }
        }
        return error;
    }

    private boolean holdLayer(List<Tile> undecided) {
        return IntStream.range(0, PROBES)
                        .filter(i -> holdsCurve(undecided.get((int) ((i + Box.GENERIC) * undecided.size() / PROBES))))
                        .count()
                >= PROBES / 2;
    }

    /**
     * Along a curve the undecided parts of a tile double with each level, and stay strung out across it. Around a peak
     * they gather, and in an area they multiply faster.
     */
    private boolean holdsCurve(Tile tile) {
        List<Tile> tiles = List.of(tile);
        int before = 1;
        for (int level = 1; level <= PROBED_LEVELS && tiles.size() <= 8 << level; level++) {
            before = level == PROBED_LEVELS - 1 ? tiles.size() : before;
            tiles = tiles.stream()
                    .flatMap(part -> divide(part).stream())
                    .filter(part -> judge(part) == Method.HALVE)
                    .toList();
        }
        boolean strungOut = false;
        for (int direction = 0; direction < 2 && !tiles.isEmpty(); direction++) {
            int along = direction;
            DoubleSummaryStatistics places =
                    tiles.stream().mapToDouble(part -> part.from(along)).summaryStatistics();
            strungOut |= places.getMax() - places.getMin() >= tile.radius(direction);
        }
        return strungOut && tiles.size() > 3 * before && tiles.size() < 8 * before;
    }

    /** Adds the moments of a tile and returns their error; or returns NaN, if the tile must be halved. */
    private double settle(Tile tile, double[] moments) {
        return switch (judge(tile)) {
            case CONSTANT -> {
                integrand.addConstant(tile, inspector.low(WHOLE), moments);
                yield 0;
            }
            case GAUSS -> {
                integrand.addTile(tile, branches.points, moments);
                yield branches.error * volume(tile);
            }
            case NEGLIGIBLE -> addRemainder(tile, moments);
            case SWEEP -> addCut(tile, branches.direction(tile), moments);
            case HALVE -> Double.NaN;
        };
    }

    private Method judge(Tile tile) {
        lens.show(tile);
        if (isConstant()) {
            return Method.CONSTANT;
        }
        double width = inspector.width(WHOLE);
        examine(tile);
        if (branches.points > 0 && branches.fronts.isEmpty()) {
            return Method.GAUSS;
        }
        if (isNegligible(tile, width)) {
            return Method.NEGLIGIBLE;
        }
        boolean doubtful = branches.unbounded || branches.mayEnclose();
        boolean halve = branches.wild || doubtful && (tile.share() > SMALL_TILE || branches.fronts.isEmpty());
        return halve || branches.direction(tile) < 0 ? Method.HALVE : Method.SWEEP;
    }

    private boolean isConstant() {
        return inspector.low(WHOLE) == inspector.high(WHOLE) && !inspector.mayBeUndefined(WHOLE);
    }

    /** The caller's scale has no say here: it may be the height of the very peak that is in question. */
    private boolean isNegligible(Tile tile, double width) {
        return width * tile.share() <= BOUNDED / DEEPEST * integrand.mass;
    }

    private void examine(Tile tile) {
        integrand.evaluations += TILE_COST;
        double least = Math.max(inspector.low(WHOLE), -inspector.high(WHOLE));
        double size = Math.max(scale, Double.isFinite(least) ? least : 0);
        if (!(size >= inspector.magnitude(WHOLE) / 4) || inspector.mayBeUndefined(WHOLE)) {
            size = Math.max(size, integrand.size(tile));
        }
        branches.examine(BOUNDED * Math.max(size, integrand.mass) + Double.MIN_NORMAL);
    }

    /** The halves of a tile along the directions in which it is rough; none if it is too small for that. */
    private List<Tile> divide(Tile tile) {
        lens.show(tile);
        boolean alongXi = isRough(tile, 0);
        boolean alongEta = isRough(tile, 1);
        if (alongXi && alongEta) {
            // A pole along one side spoils the bounds in both directions, but not on the lines that avoid it.
            boolean acrossXi = isRoughInTheMiddle(tile, 0);
            boolean acrossEta = isRoughInTheMiddle(tile, 1);
            alongXi = acrossXi || !acrossEta;
            alongEta = acrossEta || !acrossXi;
        } else if (!alongXi && !alongEta) {
            boolean stuck = !isTame(0) || !isTame(1);
            alongXi = !stuck && lens.canHalve(tile, 0);
            alongEta = !stuck && lens.canHalve(tile, 1);
        }
        List<Tile> parts = new ArrayList<>();
        if ((alongXi || alongEta) && tile.share() > Math.scalb(1.0, -DEEPEST)) {
            for (Tile row : alongEta ? List.of(tile.half(1, 0), tile.half(1, 1)) : List.of(tile)) {
                parts.addAll(alongXi ? List.of(row.half(0, 0), row.half(0, 1)) : List.of(row));
            }
        }
        return parts;
    }

    private boolean isRough(Tile tile, int direction) {
        return lens.canHalve(tile, direction) && !isTame(direction);
    }

    private boolean isRoughInTheMiddle(Tile tile, int direction) {
        lens.show(Tile.line(direction, tile.from(direction), tile.to(direction), tile.at(1 - direction, 0)));
        return !isTame(direction);
    }

    private boolean isTame(int direction) {
        return Smoothness.isTame(inspector, WHOLE, lens.radii(direction, 2), false);
    }

    /** A tile that stays undecided, as around a pole, where all that it holds counts as error. */
    private double addRemainder(Tile tile, double[] moments) {
        lens.show(tile);
        double width = inspector.width(WHOLE);
        double before = moments[0];
        integrand.skipsPoles = true;
        if (tile.isLine()) {
            int direction = tile.radius(0) > 0 ? 0 : 1;
            sweep.addSpan(direction, tile.from(1 - direction), tile.from(direction), tile.to(direction), 8, moments);
        } else {
            integrand.addTile(tile, 8, moments);
        }
        integrand.skipsPoles = false;
        double found = Math.abs(moments[0] - before);
        return sweep.isExhausted() && Double.isFinite(width)
                ? width * volume(tile)
                : Math.min(found, width * volume(tile));
    }

    /** Sweeps the tile that {@link #branches} has just examined. */
    private double addCut(Tile tile, int direction, double[] moments) {
        int other = 1 - direction;
        double from = tile.from(direction);
        double to = tile.to(direction);
        List<Double> breaks = new ArrayList<>(List.of(tile.from(other), tile.to(other)));
        for (Front front : branches.fronts) {
            front.addCrossings(other, tile.from(other), tile.to(other), from, breaks);
            front.addCrossings(other, tile.from(other), tile.to(other), to, breaks);
        }
        Collections.sort(breaks);
        for (int i = breaks.size() - 1; i > 0; i--) {
            addMeetings(tile, direction, breaks.get(i - 1), breaks.get(i), breaks);
        }
        Collections.sort(breaks);
        Sweep.Goal goal = goal(tile, branches.points == 0);
        Sweep.Goal forLines =
                new Sweep.Goal(goal.absolute() * tile.radius(direction), goal.relative(), goal.crowdEnds());
        Sweep.Lines lines = (position, line) -> addSpans(direction, position, from, to, goal, line);
        double error = 0;
        for (int i = 1; i < breaks.size(); i++) {
            if (breaks.get(i - 1) < breaks.get(i)) {
                error += sweep.addLines(direction, breaks.get(i - 1), breaks.get(i), lines, forLines, moments);
            }
        }
        return error + branches.error * volume(tile);
    }

    /** Adds the positions between a and b at which two fronts change their order along the lines. */
    private void addMeetings(Tile tile, int direction, double a, double b, List<Double> breaks) {
        double from = tile.from(direction);
        double to = tile.to(direction);
        // A front that leaves the tile at an end ties there with all that lie outside.
        double start = a + 0x1p-30 * (b - a);
        double end = b - 0x1p-30 * (b - a);
        for (int i = 0; i < branches.fronts.size(); i++) {
            for (int j = 0; j < i; j++) {
                Front one = branches.fronts.get(i);
                Front other = branches.fronts.get(j);
                DoubleUnaryOperator gap =
                        s -> one.crossing(direction, from, to, s) - other.crossing(direction, from, to, s);
                if (gap.applyAsDouble(start) * gap.applyAsDouble(end) < 0) {
                    breaks.add(Roots.lastBefore(gap, 0, value -> value < 0, start, end, Math.ulp(b - a)));
                }
            }
        }
    }

    /** Adds the moments of a line through the tile that {@link #branches} has just examined. */
    private double addSpans(int direction, double position, double from, double to, Sweep.Goal goal, double[] line) {
        double[] ends = new double[branches.fronts.size() + 1];
        Arrays.setAll(ends, i -> i == 0 ? to : branches.fronts.get(i - 1).crossing(direction, from, to, position));
        Arrays.sort(ends);
        double error = 0;
        double start = from;
        for (double end : ends) {
            if (start < end && branches.points > 0) {
                sweep.addSpan(direction, position, start, end, branches.points, line);
            } else if (start < end) {
                error += sweep.addSpan(direction, position, start, end, goal, line);
            }
            start = end;
        }
        return error;
    }

    /**
     * Sweeps undecided tiles with lines along which the formula is steepest. Those of one row are swept together, so
     * that the layer does not break off where it passes from one into the next.
     */
    private double addLayer(List<Tile> tiles, double[] moments) {
        record Row(int direction, double from, double to) {}
        Map<Row, List<Tile>> rows = new LinkedHashMap<>();
        for (Tile tile : tiles) {
            lens.show(tile);
            lens.measureSlopes(0);
            double steepness = inspector.steepness(WHOLE);
            lens.measureSlopes(1);
            int direction = inspector.steepness(WHOLE) > steepness ? 1 : 0;
            Row row = new Row(direction, tile.from(1 - direction), tile.to(1 - direction));
            rows.computeIfAbsent(row, key -> new ArrayList<>()).add(tile);
        }
        // One line across each row tells about how much the layer holds, against which the errors are then judged.
        double content = 0;
        for (Map.Entry<Row, List<Tile>> entry : rows.entrySet()) {
            Row row = entry.getKey();
            double[] pilot = new double[integrand.modes];
            addAcross(entry.getValue(), row.direction, (row.from + row.to) / 2, pilot);
            content += Math.abs(pilot[0]) * (row.to - row.from) / 2;
        }
        Sweep.Goal goal = new Sweep.Goal(LAYERED * content, LAYERED, false);
        double error = 0;
        for (Map.Entry<Row, List<Tile>> entry : rows.entrySet()) {
            Row row = entry.getKey();
            Sweep.Lines lines = (position, line) -> addAcross(entry.getValue(), row.direction, position, line);
            error += layerSweep.addLines(row.direction, row.from, row.to, lines, goal, moments);
        }
        return error;
    }

    private double addAcross(List<Tile> row, int direction, double position, double[] line) {
        double error = 0;
        for (Tile tile : row) {
            error += addLine(
                    Tile.line(direction, tile.from(direction), tile.to(direction), position), direction, 0, line);
        }
        return error;
    }

    /** Adds the moments of a line, halving it until each span is decided. */
    private double addLine(Tile span, int direction, int depth, double[] line) {
        lens.show(span);
        double from = span.from(direction);
        double to = span.to(direction);
        double position = span.from(1 - direction);
        if (isConstant() && integrand.dimension == 1) {
            integrand.addConstant(span, inspector.low(WHOLE), line);
            return 0;
        }
        double width = inspector.width(WHOLE);
        examine(span);
        if (branches.points > 0 && branches.fronts.isEmpty() && integrand.dimension == 1) {
            integrand.addTile(span, branches.points, line);
            return branches.error * volume(span);
        }
        boolean halvable = depth < DEEPEST && lens.canHalve(span, direction) && !sweep.isExhausted();
        if (!branches.wild && !branches.unbounded && branches.direction(span) >= 0) {
            return addSpans(direction, position, from, to, goal(span, true), line) + branches.error * volume(span);
        }
        if (!halvable || isNegligible(span, width)) {
            return addRemainder(span, line);
        }
        return addLine(span.half(direction, 0), direction, depth + 1, line)
                + addLine(span.half(direction, 1), direction, depth + 1, line);
    }

    private Sweep.Goal goal(Tile tile, boolean crowdEnds) {
        double relative = SAMPLED[integrand.dimension - 1];
        return new Sweep.Goal(relative * integrand.mass * volume(tile) / tile.share(), relative, crowdEnds);
    }

    private double volume(Tile tile) {
        return tile.share() * Math.abs(integrand.cell().density(tile.at(0, 0), tile.at(1, 0)));
    }
}
