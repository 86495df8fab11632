package org.gradflow.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.TableFunction.Interpolation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Species, regions and tables in formulas. Expected values are worked out on paper. */
class ScopeTest {
    private static final TableFunction RAIN =
            TableFunction.of("rain", new double[] {0, 2, 3}, new double[] {1, 5, 2}, Interpolation.LINEAR);
    private static final Scope SCOPE = new Scope(
            Map.of("k", 3.0, "c", 1.0),
            EnumSet.allOf(Variable.class),
            List.of("a", "c"),
            List.of("sand", "wet sand", "7"),
            Map.of("rain", RAIN));

    private static Formula parse(String text) {
        return Formula.parse(text, SCOPE);
    }

    @Test
    void evaluatesFieldsInTheCallersOrder() {
        Formula formula = parse("k*a*u + 10in(sand) + 100*in(\"wet sand\") + rain(x) + rain(t)");
        assertThat(formula.inputs()).containsExactly("a", "u", "in(sand)", "in(wet sand)", "x", "t");
        double[][] fields = {{0, 1}, {2, 3}, {1, 0}, {5, 7}};
        double[][] results = new double[2][2];
        Evaluator.of(List.of("in(wet sand)", "a", "in(sand)", "u"), formula, formula.derivative("a"))
                .evaluate(new double[] {1, 9}, new double[0], 2, fields, 0, 2, results);
        assertThat(results[0]).containsExactly(30 + 10 + 3 + 5, 63 + 100 + 2 + 5);
        assertThat(results[1]).containsExactly(15, 21);
        assertThatThrownBy(() -> Evaluator.of(formula)).hasMessageContaining("needs a");
    }

    @Test
    void differentiatesThroughATable() {
        Formula slope = parse("rain(2*t)").derivative("t");
        assertThat(List.of(-1.0, 0.5, 1.25, 2.0).stream().map(t -> slope.value(0, 0, t, 0)))
                .containsExactly(0.0, 4.0, -6.0, 0.0);
        assertThat(slope.functions()).containsExactly(RAIN);
        assertThat(slope.argumentsOf(RAIN)).singleElement().matches(parse("t*2")::sameAs);
        assertThat(slope.mayJump()).isTrue();
        assertThat(parse("rain(t) + abs(x)").mayJump()).isFalse();
    }

    @Test
    void substitutionFoldsWhatItSettles() {
        Formula formula = parse("if(in(sand), 4, a) + in(7)*log(u)").substitute("in(7)", Formula.constant(0));
        assertThat(formula.substitute("in(sand)", Formula.constant(1)).sameAs(Formula.constant(4)))
                .isTrue();
        assertThat(formula.substitute("in(sand)", Formula.constant(0)).sameAs(Formula.input("a")))
                .isTrue();
        assertThat(parse("x*u").substitute("x", parse("x + 1")).value(2, 0, 0, 5))
                .isEqualTo(15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x + u)*(1 + a*x)          | (x*a + 1)*(u + x)   | 1
            if(x < 1, 2, 5)*u          | if(x < 1, 2, 5)     | u
            if(x < 1, 2*u, 5*u)        | u                   | if(x < 1, 2, 5)
            if(x < 1, 2*u, 5*u)        | if(x < 1, 2, 5)     | u
            x*y*t*a*sin(x)*cos(x)*u    | x*y*t*a*sin(x)*cos(x) | u
            """)
    void quotientsCancel(String above, String below, String expected) {
        assertThat(parse(above).dividedBy(parse(below)).sameAs(parse(expected))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            in(snad)       | Did you mean 'sand'? The regions are sand, "wet sand", "7".
            in(wet sand)   | in("wet sand")
            in("wet        | unclosed quote
            sand           | Write in(sand)
            rian(t)        | Did you mean 'rain'? The table functions are rain.
            rain           | needs brackets
            rain(x, t)     | takes one argument
            c              | both a species and a parameter
            """)
    void mistakesGetTheirCure(String text, String cure) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(FormulaException.class)
                .hasMessageContaining(cure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"u", "pi", "e", "in", "Exp", "", "2a", "a b", "a²"})
    void refusesNamesThatFormulasCannotUse(String name) {
        assertThatThrownBy(() -> Scope.checkName("species", name))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("species: '" + name);
    }
}
