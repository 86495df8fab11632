package org.gradflow.pipeline.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.pipeline.settings.Variables.Resolved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest {
    private static final Variables UPSTREAM = new Variables(
            Map.of(
                    "e",
                    0.5,
                    "t",
                    3.0,
                    "Pi",
                    3.0,
                    "sin",
                    2.0,
                    "L",
                    2.0,
                    "n",
                    8.0,
                    "last",
                    9.0,
                    "µ",
                    -0.25,
                    "gap",
                    Double.NaN,
                    "e5",
                    7.0),
            Map.of("label", "string"));

    private static Resolved resolve(Section section, String key, String text) {
        return UPSTREAM.resolve(section.example().with(key, text), Wiring.UNKNOWN);
    }

    private static String fault(Section section, String key, String text) {
        Resolved resolved = resolve(section, key, text);
        assertThat(resolved.faults()).hasSize(1);
        return resolved.faults().get(0).getMessage();
    }

    @ParameterizedTest
    @ValueSource(strings = {"e^(-x^2)", "2e ** x", "e.^x", "eˣ", "e⁻¹", "cos(Pi*x)", "sin^2(x)"})
    void variableNeverReplacesABuiltInMeaning(String formula) {
        assertThat(fault(ProblemSettings.SECTION, "initial", formula))
                .startsWith("initial: ")
                .contains("is also the flow variable", "Rename");
    }

    @Test
    void boundariesAndParametersAreCheckedToo() {
        assertThat(fault(ProblemSettings.SECTION, "boundary", "left: value = e^2"))
                .startsWith("boundary: 'e'");
        assertThat(fault(ProblemSettings.SECTION, "parameters", "k = e^2")).startsWith("parameters: 'e'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"e*x + 1e5", "(e)^2", "exp(-x^2)", "sin(pi*x)", "L^2"})
    void namesWithOneMeaningPass(String formula) {
        Resolved resolved = resolve(ProblemSettings.SECTION, "initial", formula);
        assertThat(resolved.faults()).isEmpty();
        assertThat(resolved.warnings()).isEmpty();
        assertThat(resolved.settings().text(ProblemSettings.INITIAL)).isEqualTo(formula);
    }

    @Test
    void nameThatTheUserDefinesIsTheirs() {
        Settings settings =
                ProblemSettings.SECTION.example().with("initial", "e^2").with("parameters", "e = 3");
        assertThat(UPSTREAM.resolve(settings, Wiring.UNKNOWN).faults()).isEmpty();
    }

    @Test
    void variableThatAFormulaIgnoresGivesAWarning() {
        assertThat(resolve(ProblemSettings.SECTION, "source", "t*u + t").warnings())
                .singleElement()
                .asString()
                .startsWith("The flow variable t = 3 is not used");
    }

    @Test
    void numbersAndTimesUseVariablesByName() {
        assertThat(resolve(IntegratorSettings.SECTION, "output_times", "L,n; 2L, -μ, 1e5")
                        .settings()
                        .get(IntegratorSettings.OUTPUT_TIMES)
                        .listed())
                .containsExactly(0.25, 2.0, 4.0, 8.0, 1e5);
        assertThat(resolve(LimiterSettings.SECTION, "upper", "µ^2 + sin(0)")
                        .settings()
                        .text(LimiterSettings.UPPER))
                .isEqualTo("0.0625");
        assertThat(resolve(MeshSettings.SECTION, "cells_x", "10*n").settings().get(MeshSettings.CELLS_X))
                .isEqualTo(80);
    }

    @Test
    void wordsOfTheSettingItselfKeepTheirMeaning() {
        assertThat(resolve(IntegratorSettings.SECTION, "output_times", "last")
                        .settings()
                        .get(IntegratorSettings.OUTPUT_TIMES)
                        .choice())
                .isEqualTo(Times.Choice.LAST);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ten        | must be a whole number in digits, but 'ten' is a word. No flow variable of that name
            n/3        | must be a whole number, but is 2.66
            -n         | must be 1 or more, but is -8
            label      | the flow variable label is of type string
            gap        | the flow variable gap is NaN
            t          | The flow variable t = 3 is not used
            $${In}$$   | Write n in place of $${In}$$
            $$["n"]    | Write n in place of
            sqr(4)     | Did you mean 'sqrt'?
            """)
    void faultOfANumberNamesItsCause(String text, String cause) {
        assertThat(fault(MeshSettings.SECTION, "cells_x", text))
                .startsWith("cells_x: ")
                .contains(cause);
    }

    @Test
    void wordIsExplainedInACaseFileToo() {
        assertThatThrownBy(() ->
                        MeshSettings.SECTION.example().with("cells_x", "ten").get(MeshSettings.CELLS_X))
                .hasMessage("cells_x: must be a whole number in digits, but 'ten' is a word.");
    }

    @Test
    void faultOfASettingThatDoesNotApplyIsDropped() {
        Resolved resolved = resolve(IntegratorSettings.SECTION, "alpha", "gone");
        assertThat(resolved.faults()).isEmpty();
        assertThat(resolved.settings().stored()).containsEntry("alpha", 1.0);
    }

    @Test
    void variableOfAnotherTypeIsNotCalledUnknown() {
        InvalidInputException unknown =
                catchThrowableOfType(InvalidInputException.class, () -> Formula.parse("label*x"));
        assertThat(UPSTREAM.explain(unknown)).hasMessageContaining("label is of type string");
        InvalidInputException other = catchThrowableOfType(InvalidInputException.class, () -> Formula.parse("k*x"));
        assertThat(UPSTREAM.explain(other)).isSameAs(other);
    }

    @Test
    void choicesHaveLabels() {
        assertThat(IntegratorSettings.STEPS.choices())
                .map(IntegratorSettings.STEPS::choiceLabel)
                .containsExactly("Follows the error estimate", "Follows the cell width (paper)", "Fixed");
    }
}
