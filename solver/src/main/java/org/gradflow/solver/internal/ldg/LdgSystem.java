package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.formula.Formula;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.linalg.BlockDiagonal;
import org.gradflow.solver.internal.linalg.BlockMatrix;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.gradflow.solver.internal.system.Budget;
import org.gradflow.solver.internal.system.ConstrainedSystem;
import org.gradflow.solver.internal.system.Directions;
import org.gradflow.solver.internal.system.Jacobian;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/** The LDG discretization of all species on one mesh, as a system of ordinary differential equations. */
public final class LdgSystem implements ConstrainedSystem {
    private final Nodes nodes;
    private final Cells cells;
    private final Layout layout;
    private final Budget budget;
    private final Workers workers;
    private final List<SpeciesOperator> operators = new ArrayList<>();
    private final List<SpeciesJacobian> derivatives = new ArrayList<>();
    private final List<Interaction> interactions = new ArrayList<>();
    private final List<CellFlux> scratch;
    private final Jacobian jacobian;
    private final List<Column> columns;
    private final boolean linear;
    private final boolean dependsOnTime;
    private final boolean autonomous;
    private final boolean stores;
    private double time = Double.NaN;
    private double linearizedAt = Double.NaN;

    /** @param asFlux whether the multipliers of the bounds act as a flux */
    public LdgSystem(Equations equations, Cells cells, Orientation orientation, boolean asFlux, Workers workers) {
        this.cells = cells;
        this.workers = workers;
        ReferenceCell reference = cells.reference;
        nodes = new Nodes(equations, cells, Sample.of(equations, cells), new Ghosts(equations, cells));
        layout = new Layout(cells.volumes, nodes.species(), reference.modes, workers);
        budget = new Budget(nodes.species(), equations.openSides().size());
        for (int s = 0; s < nodes.species(); s++) {
            workers.checkpoint();
            boolean limited = asFlux && !equations.stageBounds(s).equals(Bounds.NONE);
            Formula kernel = equations.species().get(s).drift().interaction();
            double[] field = {};
            if (!kernel.isZero()) {
                interactions.add(new Interaction(cells, layout, s, kernel));
                field = interactions.get(interactions.size() - 1).field;
            }
            operators.add(new SpeciesOperator(nodes, s, budget, orientation, limited, field, workers));
            derivatives.add(new SpeciesJacobian(operators.get(s), cells, budget, s));
        }
        linear = equations.species().stream().allMatch(Equation::isLinear);
        dependsOnTime = !linear && operators.stream().anyMatch(SpeciesOperator::dependsOnTime);
        autonomous = equations.species().stream().noneMatch(equation -> equation.dependsOnTime() || equation.drains());
        stores = equations.species().stream().anyMatch(equation -> equation.storage() != null);
        scratch = workers.each(() -> new CellFlux(reference));
        workers.checkpoint();
        int[][] pattern = Sparsity.of(
                cells, operators.stream().map(operator -> operator.fluxes).toList());
        // A jump between constants is lifted and penalized with about this weight, where a gradient has 1.
        double overstated = Math.max(1, 0.4 * reference.lineModes * reference.lineModes);
        Jacobian matrices = new Jacobian(
                new BlockDiagonal(cells.count, layout.block()),
                new BlockMatrix(layout.block(), pattern),
                new double[cells.count][0],
                overstated);
        jacobian = matrices;
        Nodes all = nodes;
        Budget entries = budget;
        columns = workers.each(() -> new Column(all, matrices, entries));
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Budget budget() {
        return budget;
    }

    @Override
    public Bounds bounds(int species) {
        return nodes.equations().stageBounds(species);
    }

    @Override
    public double unit(int species) {
        return equation(species).unit();
    }

    @Override
    public double[] basis(int cell) {
        return cells.basis(cell);
    }

    @Override
    public boolean isLinear() {
        return linear;
    }

    @Override
    public boolean isFixedMap() {
        return linear
                && IntStream.range(0, nodes.species())
                        .allMatch(s ->
                                bounds(s).equals(Bounds.NONE) && !equation(s).dependsOnTime());
    }

    @Override
    public boolean isAutonomous() {
        return autonomous;
    }

    @Override
    public boolean hasStorage(int species) {
        return equation(species).storage() != null;
    }

    @Override
    public void store(double[] state, double[] amount) {
        layout.copy(state, amount);
        workers.forCells(stores ? cells.count : 0, (worker, from, to) -> {
            nodes.inner().load(state, from, to);
            operators.forEach(operator -> operator.store(amount, from, to));
        });
    }

    @Override
    public boolean beginStep(double start, double end, double[] times, double[] weights, int firstImplicit) {
        try {
            operators.forEach(operator -> operator.beginStep(start, end, times, weights, firstImplicit));
            return true;
        } catch (CellIntegrals.NotFinite e) {
            return false;
        }
    }

    @Override
    public boolean evaluate(Stage stage, boolean constrained, Lag lag) {
        boolean first = Double.isNaN(time);
        time = stage.time;
        try {
            operators.forEach(operator -> operator.moveTo(stage.time, lag));
        } catch (CellIntegrals.NotFinite e) {
            return false;
        }
        interactions.forEach(interaction -> interaction.follow(stage.state));
        workers.forCells(cells.count, (worker, from, to) -> {
            nodes.inner().load(stage.state, from, to);
            int block = layout.block();
            System.arraycopy(stage.state, from * block, stage.amount, from * block, (to - from) * block);
            Arrays.fill(stage.rate, from * block, to * block, 0);
            for (SpeciesOperator operator : operators) {
                operator.evaluatePoints(stage, constrained, from, to);
                if (first) {
                    operator.differentiate(stage.time, from, to);
                }
            }
        });
        boolean ghosts = nodes.ghosts().faces.length > 0;
        if (ghosts) {
            loadGhosts();
        }
        Arrays.fill(stage.budget, 0);
        for (SpeciesOperator operator : operators) {
            if (ghosts) {
                operator.evaluateGhosts(time);
            }
            operator.evaluateRate(stage, constrained, lag, workers, scratch);
        }
        return Dense.isFinite(stage.budget) && (!stores || Dense.isFinite(stage.amount));
    }

    private void loadGhosts() {
        Ghosts ghosts = nodes.ghosts();
        for (int s = 0; s < operators.size(); s++) {
            double[] density = ghosts.sample.density.fields()[s];
            for (int face : ghosts.faces) {
                ghosts.trace(face, nodes.inner().density.fields()[s], density, ghosts.first[face]);
            }
            for (int ghost = 0; ghost < density.length; ghost++) {
                density[ghost] = bounds(s).clamp(density[ghost]);
            }
            operators.get(s).boundary.hold(time);
            operators.get(s).fluxes.equilibrate();
            ghosts.sample.subtractVacuum(s, 0, density.length);
        }
    }

    @Override
    public boolean lagsBehind() {
        for (SpeciesOperator operator : operators) {
            if (operator.fluxes.limiter != null && operator.fluxes.limiter.survey(workers)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Jacobian jacobian() {
        return jacobian;
    }

    @Override
    public boolean isOutdated(int cell) {
        boolean outdated = dependsOnTime && time != linearizedAt;
        for (SpeciesOperator operator : operators) {
            LimiterFlux limiter = operator.fluxes.limiter;
            outdated |= limiter != null && limiter.takeOutdated(cell);
        }
        return outdated;
    }

    @Override
    public boolean hasNewFloor(int cell) {
        for (SpeciesOperator operator : operators) {
            if (operator.hasNewFloor(cell)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void linearize(boolean[] wanted, Directions directions) {
        operators.forEach(SpeciesOperator::forgetChanges);
        linearizedAt = time;
        if (nodes.ghosts().faces.length > 0) {
            operators.forEach(operator -> operator.differentiateGhosts(time));
        }
        workers.forCells(cells.count, (worker, from, to) -> {
            Column column = columns.get(worker);
            boolean differentiated = false;
            for (int cell = from; cell < to; cell++) {
                if (!wanted[cell]) {
                    continue;
                }
                for (int i = 0; i < operators.size() && !differentiated; i++) {
                    operators.get(i).differentiate(time, cell, to);
                }
                differentiated = true;
                column.clear(cell);
                for (int s = 0; s < operators.size(); s++) {
                    column.variation.start(cell, s, directions);
                    for (SpeciesJacobian derivative : derivatives) {
                        derivative.vary(column);
                    }
                }
            }
        });
    }

    @Override
    public double stiffness(int cell, int species, double step) {
        return operators.get(species).stiffness(cell, step);
    }

    @Override
    public double response(int cell, int species) {
        return operators.get(species).response(cell);
    }

    /** The rate at which the fluxes of the last evaluation lower the entropy, as in the paper's (1.5). */
    public double dissipation() {
        return workers.sum(cells.count, (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                for (SpeciesOperator operator : operators) {
                    sum += operator.fluxes.dissipation(cell, scratch.get(worker));
                }
            }
            return sum;
        });
    }

    /** The terms, one for each cell and interaction, whose sum is the interactions' part of the entropy. */
    public double[] interactionEnergies(double[] state) {
        return interactions.stream()
                .flatMapToDouble(interaction -> Arrays.stream(interaction.energies(state)))
                .toArray();
    }

    /** The rate at which the limiter's flux of the last evaluation moves a species between cells. */
    public double limiterTraffic(int species) {
        return operators.get(species).limiterTraffic(workers, scratch);
    }

    /** A species' diffusivity in a cell, when the Jacobian was last assembled. */
    public double diffusivity(int cell, int species) {
        return operators.get(species).fluxes.pressure.diffusivity(cell, species);
    }

    /** Whether a coefficient or a potential may jump across an inner face. */
    public boolean isInterface(int cell, int side) {
        return nodes.ghosts().first[cell * cells.reference.faces + side] >= 0;
    }

    private Equation equation(int species) {
        return nodes.equations().species().get(species);
    }
}
