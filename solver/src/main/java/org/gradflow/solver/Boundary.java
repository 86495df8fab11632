package org.gradflow.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.model.Equation;

/** The boundary conditions of a problem, matched with the sides of its mesh. */
final class Boundary {
    private static final String ALL = "all";

    private final List<Equation.Side> sides = new ArrayList<>();

    /** @param conditions by {@linkplain #resolve resolved} name */
    Boundary(Mesh mesh, Map<String, BoundaryCondition> conditions) {
        boolean centred = mesh.geometry() != Geometry.CARTESIAN && mesh.xMin() == 0;
        conditions.forEach((name, condition) -> {
            if (!name.equals(ALL)) {
                Equation.Side side = side((cell, face) -> mesh.onBoundary(name, cell, face), condition);
                if (centred && mesh.onBoundary(name, 0, 0) && isOpen(side)) {
                    throw new InvalidInputException(
                            "boundary",
                            "opens '" + name
                                    + "', which is the centre and has no area. Leave it closed, or raise x_min.");
                }
                sides.add(side);
            }
        });
        BoundaryCondition rest = conditions.get(ALL);
        if (rest != null) {
            sides.add(side((cell, face) -> !(centred && cell == 0 && face == 0), rest));
        }
    }

    /** The mesh's own spelling of a side's name. */
    static String resolve(Mesh mesh, String side) {
        List<String> names = new ArrayList<>(mesh.boundaryNames());
        boolean periodic = !mesh.axes().isEmpty() && names.size() < 2 * mesh.dimension();
        if (!periodic || !names.isEmpty()) {
            names.add(ALL);
        }
        if (names.contains(side)) {
            return side;
        }
        return names.stream().filter(side::equalsIgnoreCase).findFirst().orElseThrow(() -> {
            String cure = names.isEmpty() ? "It has none" : "Use one of: " + String.join(", ", names);
            String reason = periodic ? "; a periodic side takes no condition." : ".";
            return new InvalidInputException("boundary", "'" + side + "' is not a side of the mesh. " + cure + reason);
        });
    }

    /** Named sides come first, so that they take precedence. */
    List<Equation.Side> sides() {
        return List.copyOf(sides);
    }

    boolean closed() {
        return sides.stream().noneMatch(Boundary::isOpen);
    }

    private static boolean isOpen(Equation.Side side) {
        return side.held() || !side.formula().isZero();
    }

    private static Equation.Side side(Equation.FaceSet faces, BoundaryCondition condition) {
        return condition instanceof BoundaryCondition.Value held
                ? new Equation.Side(faces, true, held.value())
                : new Equation.Side(faces, false, ((BoundaryCondition.Inflow) condition).flux());
    }
}
