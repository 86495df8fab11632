package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.BoundaryCondition;
import org.gradflow.solver.internal.model.Side;

/** The boundary conditions of a problem, matched with the sides of its mesh. */
public final class Sides {
    private static final String ALL = "all";

    private final List<Side> sides = new ArrayList<>();
    private final SortedSet<Integer> open = new TreeSet<>();

    /** @param conditions by {@linkplain #resolve resolved} name */
    public Sides(Mesh mesh, Map<String, BoundaryCondition> conditions) {
        int[] rim = rim(mesh);
        Map<String, BoundaryCondition> named = new LinkedHashMap<>(conditions);
        BoundaryCondition rest = named.remove(ALL);
        named.forEach((name, condition) -> {
            Side side = side(named(mesh, name), condition);
            if (side.isOpen() && Arrays.stream(rim).noneMatch(face -> lies(mesh, face, name))) {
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
            sides.add(side((cell, face) -> mesh.onAxis(cell, face) ? -1 : firstName(mesh, cell, face), rest));
        }
        for (int face : rim) {
            sides.stream()
                    .filter(side -> side.faces().nameOf(face / 4, face % 4) >= 0)
                    .findFirst()
                    .filter(Side::isOpen)
                    .ifPresent(side -> open.add(side.faces().nameOf(face / 4, face % 4)));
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
        Side side = side((cell, face) -> 0, condition);
        Formula formula = side.formula();
        boolean constant = formula.isConstant();
        return side.kind() + " "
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
    public static String resolve(Mesh mesh, String side) {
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
    List<Side> sides() {
        return List.copyOf(sides);
    }

    /** The names of the mesh's sides that have an open face, as {@link Side.FaceSet} numbers them. */
    List<Integer> open() {
        return List.copyOf(open);
    }

    /** The name with a number of {@link #open}. */
    static String name(Mesh mesh, int index) {
        List<String> names = mesh.boundaryNames();
        String unnamed = "other";
        while (names.contains(unnamed)) {
            unnamed += "_";
        }
        return index < names.size() ? names.get(index) : unnamed;
    }

    private static Side.FaceSet named(Mesh mesh, String name) {
        int index = mesh.boundaryNames().indexOf(name);
        return (cell, face) -> mesh.onBoundary(name, cell, face) && !mesh.onAxis(cell, face) ? index : -1;
    }

    private static int firstName(Mesh mesh, int cell, int face) {
        List<String> names = mesh.boundaryNames();
        int index = 0;
        while (index < names.size() && !mesh.onBoundary(names.get(index), cell, face)) {
            index++;
        }
        return index;
    }

    private static Side side(Side.FaceSet faces, BoundaryCondition condition) {
        if (condition instanceof BoundaryCondition.Value held) {
            return new Side(faces, Side.Kind.HELD, held.value());
        }
        return condition instanceof BoundaryCondition.Inflow inflow
                ? new Side(faces, Side.Kind.INFLOW, inflow.flux())
                : new Side(faces, Side.Kind.OUTFLOW, Formula.constant(0));
    }
}
