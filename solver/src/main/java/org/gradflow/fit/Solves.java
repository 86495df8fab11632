package org.gradflow.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gradflow.InvalidInputException;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Progress;
import org.gradflow.solver.Recording;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;
import org.jspecify.annotations.Nullable;

/** Solves the model at points of the search. A solve that is refused or does not finish gives nothing. */
final class Solves {
    /** A trial is given up after this many times the steps of the point before it, since a shorter step is cheaper. */
    private static final int PATIENCE = 50;

    private static final int LEAST_ALLOWANCE = 2000;

    private record Attempt(@Nullable Trial trial, String failure) {}

    private final Function<Map<String, Double>, Problem> model;
    private final List<Coordinate> coordinates;
    private final Integrator integrator;
    private final Readout readout;
    private final Crew crew;
    private int count;
    private int failures;
    private String lastFailure = "";

    /** @param integrator one that stores the readout's times */
    Solves(
            Function<Map<String, Double>, Problem> model,
            List<Parameter> parameters,
            Integrator integrator,
            Readout readout,
            Crew crew) {
        this.model = model;
        this.coordinates =
                new ArrayList<>(parameters.stream().map(Coordinate::of).toList());
        this.integrator = integrator;
        this.readout = readout;
        this.crew = crew;
    }

    List<Coordinate> coordinates() {
        return coordinates;
    }

    /** Gives a parameter that is still 0 another unit. */
    void rescale(int index, double factor) {
        Coordinate old = coordinates.get(index);
        coordinates.set(index, new Coordinate(old.parameter(), old.unit() * factor));
    }

    Optional<Trial> start() {
        double[] point = coordinates.stream().mapToDouble(Coordinate::start).toArray();
        return one(point, problem -> record(integrator, problem, point, Long.MAX_VALUE));
    }

    /** With steps and meshes of its own. */
    Optional<Trial> afresh(double[] point, Trial before) {
        return one(point, problem -> record(integrator, problem, point, allowance(before)));
    }

    /** With the steps and meshes of another trial, all at the same time. */
    List<Optional<Trial>> repeated(List<double[]> points, Trial like) {
        return all(points.stream()
                .map(point -> task(point, problem -> {
                    Counter counter = new Counter(allowance(like));
                    Solution solution = like.origin().recording().repeat(problem, counter);
                    return read(solution, values -> new Trial(point, values, solution, like.origin()));
                }))
                .toList());
    }

    /** With another degree, higher if there is one, and shorter steps. */
    Optional<Trial> finer(Trial trial) {
        return one(trial.point(), problem -> {
            int degree = problem.space().degree();
            Problem other = problem.withDegree(degree < Space.HIGHEST_DEGREE ? degree + 1 : degree - 1);
            return record(integrator.finer(), other, trial.point(), allowance(trial));
        });
    }

    /** The run that the user asked for, however it ends. */
    Solution whole(Integrator asked, Trial trial) {
        Problem problem = model.apply(values(trial.point()));
        count++;
        return crew.<Solution>all(List.of(() -> asked.solve(problem))).get(0);
    }

    int count() {
        return count;
    }

    int failures() {
        return failures;
    }

    /** Why the latest failed solve failed, in whole sentences. */
    String lastFailure() {
        return lastFailure;
    }

    private Map<String, Double> values(double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int j = 0; j < point.length; j++) {
            values.put(coordinates.get(j).parameter().name(), coordinates.get(j).value(point[j]));
        }
        return values;
    }

    private static long allowance(Trial before) {
        return Math.max(LEAST_ALLOWANCE, PATIENCE * before.origin().steps());
    }

    private Attempt record(Integrator by, Problem problem, double[] point, long allowance) {
        Counter counter = new Counter(allowance);
        Recording recording = by.record(problem, counter);
        return read(
                recording.solution(),
                values -> new Trial(
                        point,
                        values,
                        recording.solution(),
                        new Trial.Origin(recording, point, values, counter.steps)));
    }

    private Attempt read(Solution solution, Function<double[], Trial> trial) {
        if (solution.status() != Solution.Status.FINISHED) {
            boolean slow = solution.status() == Solution.Status.CANCELLED;
            return new Attempt(null, slow ? "It took far more steps than the solve before it." : solution.message());
        }
        double[] values = readout.of(solution);
        return Arrays.stream(values).allMatch(Double::isFinite)
                ? new Attempt(trial.apply(values), "")
                : new Attempt(null, "A value to compare with the data is not finite.");
    }

    private Optional<Trial> one(double[] point, Function<Problem, Attempt> solve) {
        return all(List.of(task(point, solve))).get(0);
    }

    /** The problem is made here, so that the user's function is only ever called on the user's thread. */
    private Supplier<Attempt> task(double[] point, Function<Problem, Attempt> solve) {
        try {
            Problem problem = model.apply(values(point));
            return () -> {
                try {
                    return solve.apply(problem);
                } catch (InvalidInputException e) {
                    return new Attempt(null, e.getMessage());
                }
            };
        } catch (InvalidInputException e) {
            return () -> new Attempt(null, e.getMessage());
        }
    }

    private List<Optional<Trial>> all(List<Supplier<Attempt>> tasks) {
        List<Optional<Trial>> trials = new ArrayList<>();
        for (Attempt attempt : crew.all(tasks)) {
            count++;
            if (attempt.trial() == null) {
                failures++;
                lastFailure = attempt.failure();
            }
            trials.add(Optional.ofNullable(attempt.trial()));
        }
        return trials;
    }

    /** Ends a run by its steps and not by the clock, so that the fit is the same on every machine. */
    private static final class Counter implements Progress {
        private final long allowance;
        private long steps;

        Counter(long allowance) {
            this.allowance = allowance;
        }

        @Override
        public void reached(double time, double fraction) {
            steps++;
        }

        @Override
        public boolean cancelled() {
            return steps > allowance;
        }
    }
}
