package org.gradflow.pipeline.node;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.chart.PreviewChart;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.settings.ProblemSettings;

/** A dialog's picture of one species: its initial data and its potential, as far as they can be evaluated. */
final class Preview {
    private Preview() {}

    static Figure of(Equation equation, MeshValue value, boolean tableConnected) {
        Mesh mesh = value.space().mesh();
        Map<String, DoubleBinaryOperator> fields = new LinkedHashMap<>();
        BiConsumer<String, Formula> add = (label, formula) -> {
            Regional field = new Regional(formula, mesh);
            fields.put(formula.dependsOn(Variable.T) ? label + " at t = 0" : label, (x, y) -> field.value(x, y, 0));
        };
        equation.known(ProblemSettings.INITIAL).ifPresent(formula -> add.accept("initial " + equation.name(), formula));
        equation.known(ProblemSettings.POTENTIAL)
                .filter(formula -> !formula.isZero())
                .ifPresent(formula -> add.accept("potential φ", formula));
        if (!fields.isEmpty()) {
            return PreviewChart.of(mesh, fields);
        }
        if (tableConnected) {
            return Figure.message("The initial values come from the table.");
        }
        return Figure.message(
                equation.stores()
                        ? "The preview appears once the initial value can be read."
                        : "An equation without storage needs no initial value.");
    }
}
