package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gradflow.pipeline.Fixtures.mesh;
import static org.gradflow.pipeline.Fixtures.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;

/** What only a workflow can do with a fit. The data are the closed form 2 + exp(-D pi^2 t) cos(pi x), with decay. */
class ParameterFitterTest {
    private static final List<String> MASS = List.of("t", "mass");
    private static final double[][] MASSES = {{0.5, 1}, {2 * Math.exp(-0.2), 2 * Math.exp(-0.4)}};

    private static ProblemValue problem(String parameters, Map<String, Double> variables) {
        return ProblemDefinition.execute(
                settings(ProblemDefinition.SETTINGS)
                        .with("parameters", parameters)
                        .with("diffusivity", "D")
                        .with("source", "-k*u")
                        .with("initial", "2 + cos(pi*x)"),
                mesh("x_min=0", "x_max=1", "cells_x=6", "degree=3"),
                variables,
                Optional.empty(),
                Feedback.NONE);
    }

    private static Settings fit(String parameters) {
        return ParameterFitter.SETTINGS.example().with("parameters", parameters).with("end_time", 1);
    }

    @Test
    void aFittedProblemCanBeFittedAgainAndAFlowVariableIsAStart() {
        ProblemValue start = problem("life = max(1, 0.5);\nk = 1/life", Map.of("D", 1.0));
        FitResult first = ParameterFitter.execute(fit("life"), start, MASS, MASSES, Feedback.NONE);
        double wall = Math.exp(-0.4) * (2 + Math.exp(-0.1 * Math.PI * Math.PI));
        FitResult second = ParameterFitter.execute(
                fit("D"), first.problem(), List.of("t", "x", "u"), new double[][] {{1}, {0}, {wall}}, Feedback.NONE);

        assertThat(second.problem().spec().parameters().get("k")).isCloseTo(0.4, withinPercentage(0.01));
        assertThat(second.problem().spec().parameters().get("D")).isCloseTo(0.1, withinPercentage(0.1));
        assertThat(second.solution().problem()).isEqualTo(second.problem().spec());
    }

    @Test
    void givesWhatItAnnounced() {
        ProblemValue start = problem("D = 1, k = 1", Map.of());
        ParameterFitter.Outline outline = ParameterFitter.configure(fit("k"), start.spec(), MASS, Feedback.NONE);
        FitResult result = ParameterFitter.execute(fit("k"), start, outline.read(), MASSES, Feedback.NONE);

        assertThat(result.solution().spec()).isEqualTo(outline.solution());
        assertThat(result.variables()).containsOnlyKeys(outline.placeholders().keySet());
        outline.placeholders()
                .forEach((name, value) ->
                        assertThat(result.variables().get(name)).hasSameClassAs(value));
        assertThat(result.data().columns())
                .endsWith(outline.added().get(0), outline.added().get(1));
    }

    @Test
    void refusesADefinitionThatItCouldNotFollow() {
        ProblemValue start = problem("D = 1, k = 2*k", Map.of("k", 1.0));

        assertThatThrownBy(() -> ParameterFitter.configure(fit("D"), start.spec(), MASS, Feedback.NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Rename that variable");
    }

    @Test
    void showsProgressAndCanBeCancelled() {
        List<String> messages = new ArrayList<>();
        Feedback feedback = new Feedback() {
            @Override
            public void warn(String warning) {}

            @Override
            public void progress(double fraction, String message) {
                messages.add(message);
            }

            @Override
            public boolean cancelled() {
                return !messages.isEmpty();
            }
        };

        assertThatThrownBy(() ->
                        ParameterFitter.execute(fit("k"), problem("D = 1, k = 1", Map.of()), MASS, MASSES, feedback))
                .isInstanceOf(CancellationException.class);
        assertThat(messages).singleElement().asString().startsWith("iteration 0, RMS");
    }
}
