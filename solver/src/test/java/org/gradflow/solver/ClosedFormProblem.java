package org.gradflow.solver;

import java.util.Random;
import org.gradflow.formula.Formula;

/** A seeded problem with a known solution, a coarse mesh and an accuracy to ask for. One in 25 is planar. */
final class ClosedFormProblem {
    final double accuracy;
    final String kind;

    private final Random random;
    private final boolean planar;
    private final int degree;
    private final int cells;
    private final Setup setup;
    private final String exact;
    private final double end;

    ClosedFormProblem(long seed) {
        random = new Random(new Random(seed).nextLong());
        planar = seed % 25 == 9;
        degree = planar ? 2 : 1 + random.nextInt(3);
        cells = planar ? 6 + random.nextInt(4) : 8 + random.nextInt(20);
        setup = planar ? Setup.square(-1, 1, cells, degree) : Setup.line(-1, 1, cells, degree);
        end = between(0.3, 1);
        kind = new String[] {"smooth", "front", "layer", "pulse"}[random.nextInt(4)];
        exact = switch (kind) {
            case "smooth" -> smooth();
            case "front" -> front();
            case "layer" -> layer();
            default -> pulse();
        };
        double digits = planar ? (kind.equals("smooth") ? 4 : 2.5) : degree == 1 ? 4 : kind.equals("front") ? 5 : 6;
        accuracy = Math.pow(10, -between(2, digits));
    }

    Solution solve() {
        return Integrator.until(end)
                .outputTimes(end / 2, end)
                .accuracy(accuracy)
                .build()
                .solve(setup.limited());
    }

    /** The largest L1 error at an output time, over the mass there. */
    double error(Solution solution) {
        Formula formula = Formula.parse(exact);
        return solution.snapshots().stream()
                .skip(1)
                .mapToDouble(snapshot -> solution.errors(snapshot, formula).l1()
                        / solution.errors(snapshot, Formula.constant(0)).l1())
                .max()
                .orElseThrow();
    }

    /** The estimate over the true error, at the end. */
    double effectivity(Solution solution) {
        return solution.estimate(solution.last()).orElseThrow().l1()
                / solution.errors(solution.last(), Formula.parse(exact)).l1();
    }

    /** A mode of the heat equation. */
    private String smooth() {
        int waves = 1 + random.nextInt(3);
        double diffusivity = between(0.02, 0.2) / (waves * waves);
        String mode = "cos(" + waves + "*pi*x)" + (planar ? "*cos(" + waves + "*pi*y)" : "");
        String formula = "1 + 0.9*exp(-" + (planar ? 2 : 1) * waves * waves * diffusivity + "*pi^2*t)*" + mode;
        setup.diffusivity("" + diffusivity).initial(formula);
        return formula;
    }

    /** Barenblatt's solution, off the centre. */
    private String front() {
        double m = between(1.5, planar ? 2.5 : 3.5);
        int dimension = planar ? 2 : 1;
        double beta = 1 / (dimension * (m - 1) + 2);
        double radius = between(0.35, 0.55);
        String squared = "((x - " + between(-0.15, 0.15) + ")^2" + (planar ? " + y^2)" : ")");
        String formula = "(1 + t)^(-" + dimension * beta + ")*max(1 - " + squared + "/(" + radius + "*(1 + t)^" + beta
                + ")^2, 0)^" + 1 / (m - 1);
        setup.pressure(beta * radius * radius / 2 + "*u^" + (m - 1)).initial(formula);
        return formula;
    }

    /** Diffusion from a side that is suddenly held, or a travelling viscous shock. */
    private String layer() {
        if (random.nextBoolean()) {
            double diffusivity = Math.pow(10, -between(1.7, planar ? 2 : 4));
            setup.diffusivity("" + diffusivity).initial("0").held("left", "1");
            return "erfc((x + 1)/sqrt(4*" + diffusivity + "*t))";
        }
        double viscosity = Math.pow(10, -between(1.3, planar ? 1.5 : 2.3));
        String formula = "0.75 - 0.5*tanh((x + 0.4 - 0.75*t)/" + 4 * viscosity + ")";
        setup.diffusivity("" + viscosity).velocity("u/2").initial(formula);
        setup.held("left", formula).held("right", formula);
        return formula;
    }

    /** A narrow Gaussian in a wind. */
    private String pulse() {
        double diffusivity = between(0.001, 0.003);
        double wind = between(-0.25, 0.25);
        String variance = "(" + Math.pow(between(planar ? 0.06 : 0.01, 0.08), 2) + " + " + 2 * diffusivity + "*t)";
        String squared = "((x - " + between(-0.1, 0.1) + " - " + wind + "*t)^2" + (planar ? " + y^2)" : ")");
        String formula = "exp(-" + squared + "/(2*" + variance + "))/" + variance + "^" + (planar ? 1 : 0.5);
        setup.diffusivity("" + diffusivity).potential(-wind + "*x").initial(formula);
        return formula;
    }

    private double between(double from, double to) {
        return from + (to - from) * random.nextInt(1001) / 1000;
    }

    @Override
    public String toString() {
        return (planar ? "2D " : "1D ") + kind + " of degree " + degree + " on " + cells + " cells to " + accuracy
                + ": " + exact;
    }
}
