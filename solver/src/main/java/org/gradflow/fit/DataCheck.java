package org.gradflow.fit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.internal.setup.Text;

/** Refuses parameters and observations that cannot be fitted, before anything is solved. */
final class DataCheck {
    private DataCheck() {}

    static void of(List<Parameter> parameters) {
        if (parameters.isEmpty()) {
            throw new InvalidInputException("parameters", "names nothing to fit. Name at least one parameter.");
        }
        Set<String> names = new HashSet<>();
        for (Parameter parameter : parameters) {
            if (!names.add(parameter.name())) {
                throw new InvalidInputException("parameters", "names " + parameter.name() + " twice. Name it once.");
            }
        }
    }

    static void of(List<Observation> observations, int parameters, Problem problem, Integrator integrator) {
        if (observations.size() < parameters) {
            throw invalid(
                    "has fewer rows with a value (%s) than there are parameters to fit (%s). Add measurements, or fit"
                            + " fewer parameters.",
                    observations.size(), parameters);
        }
        for (Observation observation : observations) {
            double time = observation.time();
            if (!(time >= integrator.startTime() && time <= integrator.endTime())) {
                throw invalid(
                        "has a value at t = %s, outside the time span from %s to %s. Change %s, or leave the row out.",
                        time,
                        integrator.startTime(),
                        integrator.endTime(),
                        time < integrator.startTime() ? "start_time" : "end_time");
            }
            if (!Double.isFinite(observation.value())) {
                throw invalid("has the value %s at t = %s. Leave it out.", observation.value(), time);
            }
            double deviation = observation.deviation().orElse(1);
            if (!(deviation > 0 && Double.isFinite(deviation))) {
                throw invalid("has the standard deviation %s at t = %s. Give a number above 0.", deviation, time);
            }
            if (observation.quantity() instanceof Quantity.Flux && time == integrator.startTime()) {
                throw invalid("has a flux at the start, t = %s, where it is not defined. Leave the row out.", time);
            }
            of(observation.quantity(), problem);
        }
    }

    private static void of(Quantity quantity, Problem problem) {
        if (!problem.species().contains(quantity.species())) {
            throw invalid(
                    "has values of '%s', which is no species. Use one of: %s.",
                    quantity.species(), String.join(", ", problem.species()));
        }
        Mesh mesh = problem.space().mesh();
        if (quantity instanceof Quantity.Value point
                && mesh.locate(point.x(), point.y()).isEmpty()) {
            throw invalid(
                    "has a value at %s, outside the mesh. Check the units, widen the mesh, or leave the row out.",
                    Text.place(mesh, point.x(), point.y()));
        } else if (quantity instanceof Quantity.Inflow inflow) {
            requireOpen(problem, inflow.species(), inflow.side());
        } else if (quantity instanceof Quantity.Flux flux) {
            requireOpen(problem, flux.species(), flux.side());
        }
    }

    private static void requireOpen(Problem problem, String species, String side) {
        List<String> open = problem.openSides(species);
        if (!open.contains(side)) {
            throw invalid(
                    "has a flow through '%s', which is no open side of %s. %s",
                    side,
                    species,
                    open.isEmpty() ? "Give it a boundary condition." : "Use one of: " + String.join(", ", open) + ".");
        }
    }

    private static InvalidInputException invalid(String template, Object... values) {
        return new InvalidInputException(Fitter.DATA, Text.of(template, values));
    }
}
