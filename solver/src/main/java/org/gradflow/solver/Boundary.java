package org.gradflow.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.model.Equation;

/** The boundary conditions of a problem, matched with the sides of its mesh. */
final class Boundary {
    private static final String ALL = "all";

    private final List<Equation.Side> sides = new ArrayList<>();

    /** @param conditions by {@linkplain #resolve resolved} name */
    Boundary(Mesh mesh, Map<String, BoundaryCondition> conditions) {
        int[] rim = rim(mesh);
        Map<String, BoundaryCondition> named = new LinkedHashMap<>(conditions);
        BoundaryCondition rest = named.remove(ALL);
        named.forEach((name, condition) -> {
            Equation.Side side =
                    side((cell, face) -> mesh.onBoundary(name, cell, face) && !mesh.onAxis(cell, face), condition);
            if (isOpen(side) && Arrays.stream(rim).noneMatch(face -> lies(mesh, face, name))) {
                throw new InvalidInputException(
                        "boundary",
                        "opens '" + name + "', which is the " + (mesh.dimension() == 1 ? "centre" : "axis")
                                + " and has no area. Leave it closed"
                                + (mesh.axes().isEmpty() ? "." : ", or raise x_min."));
            }
            sides.add(side);
        });
        requireAgreement(mesh, rim, named);
        if (rest != null) {
            requireOneMeaningOfAll(mesh, rim, named.keySet());
            sides.add(side((cell, face) -> !mesh.onAxis(cell, face), rest));
        }
    }

    /** The boundary faces that have an area, each as 4 cell + face. */
    private static int[] rim(Mesh mesh) {
        return IntStream.range(0, 4 * mesh.cellCount())
                .filter(face -> face % 4 < 2 * mesh.dimension()
                        && mesh.neighbour(face / 4, face % 4) < 0
                        && !mesh.onAxis(face / 4, face % 4))
                .toArray();
    }

    private static boolean lies(Mesh mesh, int face, String name) {
        return mesh.onBoundary(name, face / 4, face % 4);
    }

    /** The physical curves of a mesh file may overlap, and then none has a right to the shared edges. */
    private static void requireAgreement(Mesh mesh, int[] rim, Map<String, BoundaryCondition> named) {
        for (int face : rim) {
            List<Map.Entry<String, BoundaryCondition>> here = named.entrySet().stream()
                    .filter(entry -> lies(mesh, face, entry.getKey()))
                    .toList();
            for (Map.Entry<String, BoundaryCondition> other : here) {
                if (!meaning(other.getValue()).equals(meaning(here.get(0).getValue()))) {
                    throw new InvalidInputException(
                            "boundary",
                            "'" + here.get(0).getKey() + "' and '" + other.getKey() + "' share an edge of the mesh, but"
                                    + " their conditions differ. Keep the condition of the smaller side, and write all"
                                    + " for the rest, or make the physical curves disjoint.");
                }
            }
        }
    }

    /** Equal for conditions that are the same number, or are written alike. */
    private static String meaning(BoundaryCondition condition) {
        Equation.Side side = side((cell, face) -> true, condition);
        Formula formula = side.formula();
        boolean constant = Arrays.stream(Variable.values()).noneMatch(formula::dependsOn);
        return side.held() + " "
                + (constant
                        ? formula.value(0, 0, 0, 0) + 0.0
                        : formula.toString().replace(" ", ""));
    }

    /** A physical curve may itself be called "all". That is harmless only if it covers what the word does. */
    private static void requireOneMeaningOfAll(Mesh mesh, int[] rim, Set<String> named) {
        for (String curve : mesh.boundaryNames()) {
            if (curve.equalsIgnoreCase(ALL)
                    && Arrays.stream(rim)
                            .anyMatch(face -> !lies(mesh, face, curve)
                                    && named.stream().noneMatch(name -> lies(mesh, face, name)))) {
                throw new InvalidInputException(
                        "boundary",
                        "'all' may mean every side without a condition, or the mesh's physical curve '" + curve
                                + "', which is only a part of them. Rename that curve in the mesh file.");
            }
        }
    }

    /** The mesh's own spelling of a side's name. */
    static String resolve(Mesh mesh, String side) {
        List<String> names = new ArrayList<>(mesh.boundaryNames());
        boolean periodic = !mesh.axes().isEmpty() && names.size() < 2 * mesh.dimension();
        if ((!periodic || !names.isEmpty()) && !names.contains(ALL)) {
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
