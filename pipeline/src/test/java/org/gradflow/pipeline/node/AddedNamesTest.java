package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;
import static org.gradflow.pipeline.Fixtures.withRain;

import java.util.Map;
import java.util.Optional;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Variables;
import org.gradflow.pipeline.settings.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flow variables that are named like a species or a table function. The species is typed with a Greek mu. */
class AddedNamesTest {
    private static final Map<String, Double> UPSTREAM = Map.of("µ", 50.0, "rain", 70.0, "k", 3.0);
    private static final Variables VARIABLES = new Variables(UPSTREAM, Map.of());
    private static final Settings FIRST = settings(
            ProblemDefinition.SETTINGS, "diffusivity=1", "initial=2", "source=k*μ + rain(t)", "added_later=μ, rain");
    private static final Settings SPECIES =
            settings(AddSpecies.SETTINGS, "name=μ", "diffusivity=1", "initial=1", "source=0*μ*rain(t)");

    private static ProblemValue defined(Settings settings) {
        return ProblemDefinition.execute(settings, interval(), UPSTREAM, Optional.empty(), Feedback.NONE);
    }

    private static ProblemValue withSpecies(ProblemValue problem) {
        return AddSpecies.execute(SPECIES, problem, UPSTREAM, Optional.empty(), Feedback.NONE);
    }

    /** The mass starts at 2, and gains 3 from the species and 1 from the rain. */
    @Test
    void speciesAndFunctionKeepTheirMeaningInEitherOrder() {
        ProblemValue problem = withRain(withSpecies(defined(FIRST)));
        assertThat(problem.spec().parameters()).containsOnlyKeys("k");
        assertThat(withSpecies(withRain(defined(FIRST))).spec().parameters()).containsOnlyKeys("k");
        assertThat((Double)
                        DirkIntegrator.variables(solve(problem, "end_time=1")).get("final_mass"))
                .isCloseTo(6, within(1e-8));
    }

    @Test
    void theDialogsFindNoFault() {
        assertThat(ProblemDefinition.faults(FIRST, Optional.of(interval()), UPSTREAM, false))
                .isEmpty();
        assertThat(AddSpecies.faults(SPECIES, defined(FIRST).spec(), UPSTREAM, false))
                .isEmpty();
    }

    @Test
    void eachNodeThatUsesSuchANameWarns() {
        Variables later = VARIABLES.beside(withRain(defined(FIRST)).spec().addedNames());
        for (Variables.Resolved resolved : new Variables.Resolved[] {
            VARIABLES.resolve(FIRST, Wiring.UNKNOWN), later.resolve(SPECIES, Wiring.UNKNOWN)
        }) {
            assertThat(resolved.faults()).isEmpty();
            assertThat(resolved.warnings())
                    .containsExactly(
                            "The flow variable μ = 50 is not used, since μ is a species or a table function of this"
                                    + " problem. To use the variable, rename it.",
                            "The flow variable rain = 70 is not used, since rain is a species or a table function of"
                                    + " this problem. To use the variable, rename it.");
        }
        assertThat(later.resolve(SPECIES.with("source", "k"), Wiring.UNKNOWN).warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            upper      | 2*μ         | μ = 50
            upper      | rain(1)     | rain = 70
            parameters | r = 2*μ     | μ = 50
            parameters | r = rain(1) | rain = 70
            """)
    void aConstantNeverTakesTheVariableInstead(String key, String text, String variable) {
        Variables later = VARIABLES.beside(withRain(defined(FIRST)).spec().addedNames());
        assertThat(later.resolve(SPECIES.with(key, text), Wiring.UNKNOWN).faults())
                .singleElement()
                .extracting(Throwable::getMessage)
                .asString()
                .startsWith(key + ": The flow variable " + variable + " is not used")
                .endsWith("rename it.");
    }

    @Test
    void aNameThatAnEarlierNodeTookForTheVariableIsRefused() {
        ProblemValue unannounced = defined(FIRST.with("added_later", "").with("source", "μ + rain"));
        assertThatThrownBy(() -> withRain(unannounced))
                .hasMessageStartingWith("name: 'rain' is already a parameter or a flow variable");
        assertThatThrownBy(() -> withSpecies(unannounced))
                .hasMessageStartingWith("name: 'μ' is already a parameter or a flow variable");
    }
}
