package org.gradflow.knime.node;

import java.util.HashMap;
import java.util.Map;
import org.gradflow.pipeline.settings.Setting;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** How flow variables reach a node: as parameters of its formulas, and in place of its settings. */
final class FlowVariables {
    private FlowVariables() {}

    static VariableType<?>[] numericTypes() {
        return new VariableType<?>[] {
            VariableType.DoubleType.INSTANCE, VariableType.IntType.INSTANCE, VariableType.LongType.INSTANCE
        };
    }

    /** The values of variables that have one of the {@link #numericTypes}. */
    static Map<String, Double> numbers(Map<String, FlowVariable> variables) {
        Map<String, Double> numbers = new HashMap<>();
        variables.forEach((name, variable) -> numbers.put(name, variable.getValue(VariableType.DoubleType.INSTANCE)));
        return numbers;
    }

    /** The type that a setting is saved with. KNIME also offers the variables that convert to it. */
    static VariableType<?> typeOf(Setting<?> setting) {
        return switch (setting.kind()) {
            case BOOLEAN -> VariableType.BooleanType.INSTANCE;
            case INTEGER -> VariableType.IntType.INSTANCE;
            case NUMBER -> VariableType.DoubleType.INSTANCE;
            default -> VariableType.StringType.INSTANCE;
        };
    }
}
