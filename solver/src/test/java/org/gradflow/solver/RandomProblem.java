package org.gradflow.solver;

import java.util.Random;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;

/** A seeded closed problem: a power law or a logarithm, a potential, data with jumps and vacuum, in arbitrary units. */
final class RandomProblem {
    final double end;

    private final Random random;
    private final boolean planar;
    private final int cells;
    private final int degree;
    private final double density;
    private final double length;
    private final double speed;
    private final String mobility;
    private final String pressure;
    private final String potential;
    private final String initial;

    /** A term beyond the paper's, or often none. */
    private final String term;

    RandomProblem(long seed) {
        random = new Random(new Random(seed).nextLong());
        planar = seed % 10 == 9;
        degree = planar ? 1 + random.nextInt(2) : random.nextInt(5);
        cells = planar ? 8 + random.nextInt(5) : 20 + random.nextInt(41);
        density = Math.pow(10, random.nextInt(35) - 12);
        length = Math.pow(10, random.nextInt(10) - 6);
        double time = Math.pow(10, random.nextInt(16) - 6);
        speed = length * length / time;
        end = time * Math.pow(10, between(-2, 0.5) + (seed % 3 == 2 ? 4 : 0));
        String[] law = pick(
                        "V; V^" + between(0.3, 4),
                        "V; V",
                        "V^" + between(1, 2) + "; V^" + between(0.5, 2),
                        "V; log(V)",
                        "V; log(V) + V^2",
                        "V; -V^(-" + between(0.1, 0.5) + ")",
                        "V*(1 - V); log(V/(1 - V))")
                .split("; ");
        mobility = law[0];
        pressure = between(0.1, 1) + "*(" + law[1] + ")";
        String centre = "(X - " + between(-0.4, 0.4) + ")";
        potential = between(0.2, 2) + "*("
                + pick("0", "X + Y/2", centre + "^2 + Y^2", "4*X^4 - 2*X^2 + X/5", "cos(4*" + centre + ")/4") + ")";
        String distance = "sqrt((X - " + between(-0.5, 0.5) + ")^2 + Y^2)/" + between(0.25, 0.7);
        initial = between(0.3, 0.95) + "*"
                + pick("if(R < 1, 1, 0)", "if(R < 1, 1, 0.1)", "max(1 - R^2, 0)", "exp(-3*R^2)", "(1 + sin(5*R))/2")
                        .replace("R", "(" + distance + ")");
        term = seed % 4 == 1 ? pick("storage", "material", "interaction", planar ? "tensor" : "layers") : "";
    }

    /** @param mirrored whether x is turned into -x */
    Setup setup(boolean mirrored) {
        Axis axis = Axis.uniform(-length, length, cells);
        String material =
                term.equals("material") ? "(1.5 + sin(3*X))*" : term.equals("layers") ? "if(X < 0.237, 1, 5)*" : "";
        Setup setup = Setup.on(planar ? Mesh.rectangle(axis, axis) : Mesh.interval(axis), degree)
                .mobility(density + "*" + inUnits(material + mobility, mirrored))
                .pressure(speed + "*" + inUnits(pressure, mirrored))
                .potential(speed + "*" + inUnits(potential, mirrored))
                .initial(density + "*" + inUnits(initial, mirrored));
        return switch (term) {
            case "storage" -> setup.storage(inUnits("2 + X", mirrored) + "*u");
            case "tensor" -> setup.anisotropy("2", mirrored ? "-0.5" : "0.5", "1");
            case "interaction" ->
                setup.interaction(
                        speed / density / Math.pow(length, planar ? 2 : 1) + "*" + inUnits("(X^2 + Y^2)/4", false));
            default -> setup;
        };
    }

    /** The time that diffusion takes to cross the domain, roughly. */
    double timeScale() {
        return length * length / speed;
    }

    /** The L1 distance between one solution and the mirror image of another, over the mass. */
    double asymmetry(Solution solution, Solution mirrored) {
        double[] u = solution.values(solution.last());
        double[] v = mirrored.values(mirrored.last());
        Space space = solution.space();
        double[] weights = space.weights();
        int line = degree + 2;
        int points = space.pointsPerCell();
        int row = planar ? cells : space.cellCount();
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            int cell = i / points;
            int q = i % points;
            int image = (cell + row - 1 - 2 * (cell % row)) * points + q + line - 1 - 2 * (q % line);
            sum += weights[i] * Math.abs(u[i] - v[image]);
        }
        return sum / Setup.integral(solution, "u");
    }

    @Override
    public String toString() {
        return String.join(
                "; ",
                planar ? "2D" : "1D",
                cells + " cells",
                "degree " + degree,
                mobility,
                pressure,
                potential,
                initial,
                term,
                "until " + end * speed / length / length);
    }

    private String inUnits(String formula, boolean mirrored) {
        return "("
                + formula.replace("V", "(u/" + density + ")")
                        .replace("X", "(" + (mirrored ? "-" : "") + "x/" + length + ")")
                        .replace("Y", planar ? "(y/" + length + ")" : "0")
                + ")";
    }

    private double between(double from, double to) {
        return Math.round(1000 * (from + (to - from) * random.nextDouble())) / 1000.0;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
