package org.gradflow.knime.node;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradflow.pipeline.node.Feedback;

/** Collects what a node has to tell besides its outputs: warnings and flow variables. */
class Report implements Feedback {
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Object> variables = new LinkedHashMap<>();

    @Override
    public final void warn(String warning) {
        warnings.add(warning);
    }

    /** Adds flow variables, each a String, an Integer or a Double. */
    final void publish(Map<String, Object> values) {
        variables.putAll(values);
    }

    final List<String> warnings() {
        return List.copyOf(warnings);
    }

    final Map<String, Object> variables() {
        return variables;
    }
}
