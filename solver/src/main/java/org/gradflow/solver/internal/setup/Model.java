package org.gradflow.solver.internal.setup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gradflow.formula.Interval;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.model.Law;
import org.jspecify.annotations.Nullable;

/**
 * A problem as it was typed.
 *
 * @param species the first is u
 * @param mass how the limiter keeps it; null without a limiter
 */
public record Model(Mesh mesh, int degree, List<SpeciesModel> species, Limiter.@Nullable Mass mass) {
    public List<String> names() {
        return species.stream().map(SpeciesModel::name).toList();
    }

    /** The regions of the mesh that a formula uses. */
    public List<Integer> regions() {
        return IntStream.range(0, mesh.regionNames().size())
                .filter(region ->
                        formulas().stream().anyMatch(keyed -> keyed.formula().dependsOn(input(region))))
                .boxed()
                .toList();
    }

    /** The names of the fields of every {@link Law}. */
    public List<String> fields() {
        List<String> fields = new ArrayList<>(names());
        regions().forEach(region -> fields.add(input(region)));
        return fields;
    }

    public List<SpeciesModel.Keyed> formulas() {
        return species.stream().flatMap(one -> one.formulas().stream()).toList();
    }

    public boolean dependsOnTime() {
        return formulas().stream().anyMatch(keyed -> keyed.formula().dependsOn("t"));
    }

    /** The sides through which any species can flow, as {@link Sides#open} numbers them. */
    public List<Integer> openSides() {
        return species.stream()
                .flatMap(one -> one.boundary().open().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** The names of the sides through which one species can flow, each with its place among {@link #openSides}. */
    public Map<String, Integer> openSides(int index) {
        Map<String, Integer> places = new LinkedHashMap<>();
        for (int side : species.get(index).boundary().open()) {
            places.put(Sides.name(mesh, side), openSides().indexOf(side));
        }
        return places;
    }

    /** The ranges of the position and of the time, in a new map. */
    public Map<String, Interval> box(double start, double end) {
        Map<String, Interval> box = new HashMap<>();
        box.put("x", new Interval(mesh.xMin(), mesh.xMax()));
        box.put("y", new Interval(mesh.yMin(), mesh.yMax()));
        box.put("t", new Interval(start, end));
        IntStream.range(0, mesh.regionNames().size()).forEach(region -> box.put(input(region), new Interval(0, 1)));
        return box;
    }

    private String input(int region) {
        return Scope.regionInput(mesh.regionNames().get(region));
    }
}
