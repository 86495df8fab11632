package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.interaction.Convolution;

/** Checks that each formula of one species depends only on what it may. */
public record InputCheck(Mesh mesh, String species) {
    /**
     * @param allowed a letter for each of x, y and t; u for all species, or o for the others. The regions go with x.
     * @return the formula
     */
    public Formula using(String setting, Formula formula, String allowed) {
        List<String> names = new ArrayList<>(List.of(allowed.split("")));
        names.removeIf(name -> name.equals("o") || (name.equals("y") && mesh.dimension() == 1));
        for (String input : formula.inputs()) {
            if (Scope.isRegionInput(input)) {
                if (mesh.regionNames().stream().map(Scope::regionInput).noneMatch(input::equals)) {
                    throw invalid(setting, "uses " + input + ", but the mesh has no such region.");
                }
                continue;
            }
            boolean permitted = isVariable(input)
                    ? names.contains(input)
                    : allowed.contains("u") || (allowed.contains("o") && !input.equals(species));
            if (!permitted) {
                throw invalid(
                        setting,
                        Text.of("uses %s, but here it may depend only on %s.", input, String.join(", ", names)));
            }
        }
        return formula;
    }

    /** Refuses in 1D a formula that only 2D has, unless it has its default value. */
    public Formula planar(String setting, Formula formula, double byDefault) {
        if (mesh.dimension() == 1 && !formula.sameAs(Formula.constant(byDefault))) {
            throw invalid(setting, "is for 2D meshes, but this one is 1D. Leave it out.");
        }
        return formula;
    }

    /** Checks a kernel of interaction. */
    public Formula kernel(Formula formula) {
        using("interaction", formula, "xy");
        if (formula.inputs().stream().anyMatch(Scope::isRegionInput)) {
            throw invalid("interaction", "is a function of the offset between two points, so it cannot use a region.");
        }
        if (!formula.isZero() && mesh.geometry() != Geometry.CARTESIAN) {
            throw invalid("interaction", "needs cartesian geometry. Use a 2D mesh of the whole domain.");
        }
        if (!formula.isConstant()) {
            double width = (mesh.xMax() - mesh.xMin()) / (isPeriodic(0) ? 2 : 1);
            double height = (mesh.yMax() - mesh.yMin()) / (isPeriodic(1) ? 2 : 1);
            keyed(() -> {
                Convolution.check(formula, mesh.dimension(), width, height);
                return formula;
            });
        }
        return formula;
    }

    private boolean isPeriodic(int direction) {
        return direction < mesh.axes().size() && mesh.axes().get(direction).periodic();
    }

    /** Gives the error of a part the key that it has for this species. */
    public <T> T keyed(Supplier<T> part) {
        try {
            return part.get();
        } catch (InvalidInputException e) {
            throw species.equals("u") ? e : new InvalidInputException(key(species, e.setting()), e.problem(), e);
        }
    }

    public InvalidInputException invalid(String setting, String problem) {
        return new InvalidInputException(key(species, setting), problem);
    }

    public static void requireKnownSpecies(Model model) {
        for (SpeciesModel.Keyed keyed : model.formulas()) {
            for (String input : keyed.formula().inputs()) {
                if (!isVariable(input)
                        && !Scope.isRegionInput(input)
                        && !model.names().contains(input)) {
                    throw new InvalidInputException(
                            keyed.key(), "uses the species " + input + ", which the problem does not have. Add it.");
                }
            }
        }
    }

    /** The key of a species' setting, as messages name it. */
    static String key(String species, String setting) {
        return species.equals("u") ? setting : "species." + species + "." + setting;
    }

    private static boolean isVariable(String input) {
        return input.equals("x") || input.equals("y") || input.equals("t");
    }
}
