package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gradflow.formula.Inspector.WHOLE;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Difference quotients and symbolic derivatives are the reference for the bounds. */
class InspectorTest {
    private static final List<String> INPUTS = List.of("x", "y", "t", "u");
    private static final double[] ALONG_U = {0, 0, 0, 1};

    private static Inspector inspect(Formula formula, double[] corner, double width) {
        Inspector inspector = Inspector.of(formula, INPUTS);
        for (int k = 0; k < 4; k++) {
            inspector.set(k, corner[k], corner[k] + width);
        }
        inspector.evaluate();
        return inspector;
    }

    @Test
    void slopesHoldEveryChordAcrossKinksAndJumps() {
        Random random = new Random(4);
        for (int trial = 0; trial < 3000; trial++) {
            Formula formula = Formula.parse(RandomFormulas.rough(random, 1 + trial % 3));
            double[] p = random.doubles(4, -2, 2).toArray();
            double width = Math.pow(10, -random.nextInt(3));
            Inspector inspector = inspect(formula, p, width);
            inspector.measureSlopes(ALONG_U, ALONG_U);
            double first = formula.value(p[0], p[1], p[2], p[3]);
            double last = formula.value(p[0], p[1], p[2], p[3] + width);
            double rounding = 1e-9 * (1 + Math.abs(first) + Math.abs(last));
            if (Double.isFinite(rounding) && !inspector.mayBeUndefined(WHOLE)) {
                assertThat(inspector.value(WHOLE, p)).isEqualTo(first);
                assertThat((last - first) / width)
                        .as(formula.text())
                        .isBetween(inspector.slopeLow(WHOLE) - rounding, inspector.slopeHigh(WHOLE) + rounding);
            }
        }
    }

    @Test
    void theSwingBoundsDerivativesAsCauchySays() {
        Random random = new Random(5);
        int checked = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Formula formula = Formula.parse(RandomFormulas.smooth(random, 1 + trial % 3));
            double[] p = random.doubles(4, -2, 2).toArray();
            double radius = 0.5 * random.nextDouble();
            Inspector inspector = inspect(formula, p, 0.1);
            inspector.measureSwing(new double[] {0, 0, 0, radius}, 1e-30, false);
            double term = 1;
            for (int order = 1; order <= 3 && inspector.noise(WHOLE) == 0; order++) {
                formula = formula.derivative("u");
                term *= radius / order;
                assertThat(term * Math.abs(formula.value(p[0], p[1], p[2], p[3])))
                        .as(formula.text())
                        .isLessThanOrEqualTo(inspector.swing(WHOLE) * (1 + 1e-12));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(2000);
    }

    @Test
    void aMaskedSwitchIsClosedAndAHeldOneIsContinued() {
        Inspector inspector = inspect(Formula.parse("(t < 0)*abs(y - 0.5) + max(x, 0.5)"), new double[4], 1);
        int open = inspector.nextOpen(0);
        assertThat(inspector.nextOpen(open + 1)).isEqualTo(-1);
        assertThat(inspector.inputsOf(WHOLE)).isEqualTo(Inspector.bit(0));
        inspector.hold(open, inspector.pieceAt(open, 1));
        assertThat(inspector.value(WHOLE, new double[] {0.25, 0, 0, 0})).isEqualTo(0.25);
    }
}
