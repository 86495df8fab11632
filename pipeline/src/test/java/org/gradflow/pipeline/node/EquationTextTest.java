package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gradflow.pipeline.Fixtures.settings;

import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;

class EquationTextTest {
    @Test
    void eachFurtherTermIsWrittenOut() {
        Settings all = settings(
                ProblemDefinition.SETTINGS,
                "storage=3*u",
                "diffusivity=x*t",
                "potential=-x",
                "interaction=abs(x)",
                "anisotropy_yy=0",
                "velocity_x=-y",
                "velocity_y=x",
                "source=-u");
        assertThat(ProblemDefinition.equation(all).lines())
                .containsExactly(
                        "∂S(u)/∂t = ∇ · [A (D(u, x, t) ∇u + f(u) ∇(φ + W ∗ u)) − u v] + s",
                        "∂(3*u)/∂t = ∇ · [[1, 0; 0, 0] ((x*t) ∇u + u ∇(-x + abs(x) ∗ u)) − u (-y, x)] + (-u)");
    }

    @Test
    void aSpeciesIsItsOwnMobility() {
        Settings cells = settings(AddSpecies.SETTINGS, "name=n", "entropy_derivative=log(n)", "potential=-V");
        assertThat(AddSpecies.equation(cells).lines())
                .containsExactly("∂n/∂t = ∇ · [f(n) ∇(φ + H′(n))]", "∂n/∂t = ∇ · [n ∇(-V + log(n))]");
    }
}
