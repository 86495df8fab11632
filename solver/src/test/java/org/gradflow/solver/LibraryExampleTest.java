package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.api.Test;

/** The example of docs/library.md. */
class LibraryExampleTest {
    @Test
    void solvesThePorousMediumEquation() {
        // Example begins
        Space space = Space.of(Mesh.interval(Axis.uniform(-6, 6, 100)), 2);
        Problem problem = Problem.on(space)
                .mobility(Formula.parse("u"))
                .entropyDerivative(Formula.parse("2u"))
                .initial(Formula.parse("max(1 - x^2/12, 0)"))
                .build()
                .withLimiter(Limiter.defaults());

        Solution solution = Integrator.until(1).outputTimes(0.5).build().solve(problem);

        Formula exact = Formula.parse("max(1 - x^2/12/(1+t)^(2/3), 0) / (1+t)^(1/3)");
        double error = solution.errors(solution.last(), exact).l1();
        double[] x = space.x();
        double[] u = solution.values(solution.last());
        // Example ends
        assertThat(solution.status()).isEqualTo(Solution.Status.FINISHED);
        assertThat(error).isLessThan(8e-4);
        assertThat(u).hasSameSizeAs(x);
    }

    @Test
    void isTheOneInTheManual() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/gradflow/solver/LibraryExampleTest.java"));
        String example =
                source.substring(source.indexOf("begins") + "begins".length(), source.indexOf("// Example ends"));
        assertThat(Files.readString(Path.of("../docs/library.md"))).containsIgnoringWhitespaces(example);
    }
}
