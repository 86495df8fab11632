package org.gradflow.pipeline.port;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.SpeciesSettings;

/**
 * What later nodes need to know of a solution before it exists.
 *
 * @param hasExact whether the problem names an exact solution for u
 * @param openSides those through which u can flow
 * @param species those besides u
 */
public record SolutionSpec(int dimension, boolean hasExact, List<String> openSides, List<Species> species)
        implements Summarized {
    /** The same of a further species. */
    public record Species(String name, boolean hasExact, List<String> openSides) {
        /** Copies the sides. */
        public Species {
            openSides = List.copyOf(openSides);
        }
    }

    /** Checks the dimension. */
    public SolutionSpec {
        if (dimension != 1 && dimension != 2) {
            throw new IllegalArgumentException("a solution is 1D or 2D, not " + dimension + "D");
        }
        openSides = List.copyOf(openSides);
        species = List.copyOf(species);
    }

    /** A solution of u alone, with no record of its sides. */
    public SolutionSpec(int dimension, boolean hasExact) {
        this(dimension, hasExact, List.of(), List.of());
    }

    /** The spec of this problem's solutions, but for the open sides, which only its parsed formulas tell. */
    public static SolutionSpec of(ProblemSpec problem) {
        return of(problem, name -> List.of());
    }

    /** @param openSides of each species, by its name */
    public static SolutionSpec of(ProblemSpec problem, Function<String, List<String>> openSides) {
        return new SolutionSpec(
                problem.dimension(),
                !problem.settings().text(ProblemSettings.EXACT).isEmpty(),
                openSides.apply("u"),
                problem.species().stream()
                        .map(one -> new Species(
                                one.name(),
                                !one.settings().text(SpeciesSettings.EXACT).isEmpty(),
                                openSides.apply(one.name())))
                        .toList());
    }

    /** The names of all unknowns, u first. */
    public List<String> names() {
        return Stream.concat(Stream.of("u"), species.stream().map(Species::name))
                .toList();
    }

    @Override
    public String summary() {
        return dimension + "D solution" + (species.isEmpty() ? "" : " of " + (species.size() + 1) + " species");
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("Dimension", Integer.toString(dimension));
        details.put("Exact solution", hasExact ? "given" : "not given");
        if (!species.isEmpty()) {
            details.put("Species", String.join(", ", names()));
        }
        return details;
    }
}
