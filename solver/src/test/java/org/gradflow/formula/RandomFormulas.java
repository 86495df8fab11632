package org.gradflow.formula;

import java.util.List;
import java.util.Random;

/** Seeded random formulas for property tests. */
final class RandomFormulas {
    private static final List<String> LEAVES = List.of("x", "y", "t", "u", "u", "u", "2", "0.5", "1", "3");

    /** Smooth for all finite operands A and B. */
    private static final List<String> SMOOTH = List.of(
            "A+B",
            "A-B",
            "A*B",
            "A*B*A",
            "-A",
            "2*A-1",
            "A/3",
            "A/(2+B^2)",
            "A^2/(1+A^2)",
            "A^3",
            "(1+A^2)^-1.5",
            "(2+sin(A))^B",
            "sqrt(1+A^2)",
            "exp(-A^2)",
            "exp(sin(A))-1",
            "log(1+A^2)",
            "log(2+cos(A))*B",
            "log10(3+A^2)",
            "sin(A)",
            "cos(A)",
            "tan(sin(A))",
            "atan(A)",
            "sinh(cos(A))",
            "cosh(sin(A))",
            "tanh(A)",
            "erf(A)",
            "erfc(A)");

    private static final List<String> ROUGH = List.of(
            "A/B",
            "A^B",
            "A^0.25",
            "A^-2",
            "A^1.3",
            "log(A)",
            "min(A,B)",
            "max(A,B)",
            "abs(A)",
            "sign(A)",
            "A<B",
            "A>=B",
            "A==B",
            "if(A>B,A,2*B)",
            "if(A,B,A)");

    private RandomFormulas() {}

    static String smooth(Random random, int depth) {
        return grow(random, depth, 0);
    }

    /** With kinks, jumps, poles and undefined regions. */
    static String rough(Random random, int depth) {
        return grow(random, depth, 0.4);
    }

    private static String grow(Random random, int depth, double roughness) {
        List<String> choices = depth == 0 ? LEAVES : random.nextDouble() < roughness ? ROUGH : SMOOTH;
        String form = choices.get(random.nextInt(choices.size()));
        return depth == 0
                ? form
                : form.replace("A", "(" + grow(random, depth - 1, roughness) + ")")
                        .replace("B", "(" + grow(random, random.nextInt(depth), roughness) + ")");
    }
}
