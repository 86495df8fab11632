package org.gradflow.solver.internal.data;

/** A Cartesian cell for tests, by its corners with xi running fastest. It is an interval if all y are equal. */
public record Quad(double[] xs, double[] ys) implements Patch {
    public static Quad interval(double from, double to) {
        return rectangle(from, to, 0, 0);
    }

    public static Quad rectangle(double left, double right, double bottom, double top) {
        return new Quad(new double[] {left, right, left, right}, new double[] {bottom, bottom, top, top});
    }

    @Override
    public double x(double xi, double eta) {
        return between(between(xs[0], xs[1], xi), between(xs[2], xs[3], xi), eta);
    }

    @Override
    public double y(double xi, double eta) {
        return between(between(ys[0], ys[2], eta), between(ys[1], ys[3], eta), xi);
    }

    @Override
    public double density(double xi, double eta) {
        double width = x(1, eta) - x(-1, eta);
        return ys[0] == ys[2] && ys[0] == ys[1]
                ? width
                : width * (y(xi, 1) - y(xi, -1)) - (y(1, eta) - y(-1, eta)) * (x(xi, 1) - x(xi, -1));
    }

    private static double between(double first, double last, double position) {
        return first == last ? first : (1 - position) / 2 * first + (1 + position) / 2 * last;
    }
}
