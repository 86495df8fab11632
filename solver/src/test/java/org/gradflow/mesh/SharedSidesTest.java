package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.BoundaryCondition;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;
import org.junit.jupiter.api.Test;

/** Conditions on physical curves that overlap. The expected mass is 1 plus the inflow times the open length. */
class SharedSidesTest {
    /** A unit square: "walls" is its bottom and left, and "inlet" its left. */
    private static final String SQUARE = """
            $MeshFormat 2.2 0 8 $EndMeshFormat
            $PhysicalNames 2
            1 1 "walls"
            1 2 "inlet"
            $EndPhysicalNames
            $Nodes 4  1 0 0 0  2 1 0 0  3 1 1 0  4 0 1 0 $EndNodes
            $Elements 4  1 1 1 1 1 2  2 1 1 1 4 1  3 1 1 2 4 1  4 3 0 1 2 3 4 $EndElements
            """;

    private static Problem.Builder on(Mesh mesh) {
        return Problem.on(Space.of(mesh, 1)).diffusivity(Formula.constant(1)).initial(Formula.constant(1));
    }

    private static BoundaryCondition inflow(String formula) {
        return new BoundaryCondition.Inflow(Formula.parse(formula));
    }

    private static double mass(Problem.Builder problem) {
        Solution solution = Integrator.until(1).build().solve(problem.build());
        return solution.steps().get(solution.steps().size() - 1).mass();
    }

    @Test
    void sidesThatShareAnEdgeMustAgree() {
        Mesh mesh = GmshReader.read(SQUARE);
        for (BoundaryCondition other :
                new BoundaryCondition[] {inflow("0"), inflow("1 + t"), new BoundaryCondition.Value(Formula.constant(1))
                }) {
            assertThatThrownBy(on(mesh).boundary("walls", other).boundary("inlet", inflow("1"))::build)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("'walls' and 'inlet' share an edge");
        }
        assertThat(mass(on(mesh).boundary("walls", inflow("1")).boundary("inlet", inflow("2/2"))))
                .isCloseTo(3, within(1e-9));
        assertThat(mass(on(mesh).boundary("all", inflow("2")).boundary("inlet", inflow("1"))))
                .isCloseTo(8, within(1e-9));
    }

    @Test
    void aCurveNamedAllIsRefusedUnlessItCoversWhatTheWordDoes() {
        for (String name : new String[] {"all", "All"}) {
            Mesh mesh = GmshReader.read(SQUARE.replace("inlet", name));
            assertThatThrownBy(on(mesh).boundary("all", inflow("1"))::build).hasMessageContaining("Rename that curve");
        }
        Mesh whole = GmshReader.read(
                SQUARE.replace("walls", "all").replace("$Elements 4", "$Elements 6  8 1 1 1 2 3  9 1 1 1 3 4"));
        assertThat(mass(on(whole).boundary("all", inflow("1")))).isCloseTo(5, within(1e-9));
    }

    @Test
    void theAxisCannotBeOpened() {
        Mesh mesh = GmshReader.read(SQUARE).withGeometry(Geometry.AXISYMMETRIC);
        assertThatThrownBy(() -> on(mesh).boundary("inlet", inflow("1")).build())
                .hasMessageContaining("'inlet', which is the axis");
    }
}
