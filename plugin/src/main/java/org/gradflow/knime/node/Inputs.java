package org.gradflow.knime.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gradflow.knime.port.MeshPortObjectSpec;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.knime.port.SolutionPortObjectSpec;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.settings.AddedNames;
import org.gradflow.pipeline.settings.Variables;
import org.gradflow.pipeline.settings.Wiring;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.node.port.PortObjectSpec;

/**
 * What a node knows of its inputs before it runs. No node has two inputs of one type, so they are found by type.
 *
 * @param specs those of the connected inputs
 * @param complete whether the required input is among them; false only in a dialog
 * @param optionalInput whether the optional input is among them
 * @param names the flow variables
 */
record Inputs(List<PortObjectSpec> specs, boolean complete, boolean optionalInput, Variables names) {

    static Inputs of(@Nullable PortObjectSpec[] specs, Variables names) {
        AddedNames added = specs.length > 0 && specs[0] instanceof ProblemPortObjectSpec problem
                ? problem.value().addedNames()
                : AddedNames.NONE;
        return new Inputs(
                Arrays.stream(specs).filter(Objects::nonNull).toList(),
                specs.length == 0 || specs[0] != null,
                specs.length > 1 && specs[1] != null,
                names.beside(added));
    }

    /** The numeric flow variables, which formulas may use as parameters. */
    Map<String, Double> variables() {
        return names.numbers();
    }

    Optional<MeshValue> mesh() {
        return find(MeshPortObjectSpec.class).map(MeshPortObjectSpec::value);
    }

    Optional<ProblemSpec> problem() {
        return find(ProblemPortObjectSpec.class).map(ProblemPortObjectSpec::value);
    }

    Optional<SolutionSpec> solution() {
        return find(SolutionPortObjectSpec.class).map(SolutionPortObjectSpec::value);
    }

    Optional<DataTableSpec> table() {
        return find(DataTableSpec.class);
    }

    /** The names of the table's numeric columns, if a table is connected. */
    Optional<List<String>> numericColumns() {
        return table().map(table -> {
            List<String> names = new ArrayList<>();
            for (DataColumnSpec column : table) {
                if (column.getType().isCompatible(DoubleValue.class)) {
                    names.add(column.getName());
                }
            }
            return names;
        });
    }

    Wiring wiring() {
        int dimension = mesh().map(MeshValue::dimension)
                .or(() -> problem().map(ProblemSpec::dimension))
                .or(() -> solution().map(SolutionSpec::dimension))
                .orElse(0);
        return new Wiring(dimension, optionalInput);
    }

    private <S> Optional<S> find(Class<S> type) {
        return specs.stream().filter(type::isInstance).map(type::cast).findFirst();
    }
}
