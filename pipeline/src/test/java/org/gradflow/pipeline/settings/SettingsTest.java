package org.gradflow.pipeline.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.Sections;
import org.gradflow.solver.Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final Settings MESH = MeshSettings.SECTION.example();
    private static final Settings INTEGRATOR = IntegratorSettings.SECTION.example();

    @Test
    void aMissingKeyMeansItsDefaultAndNeverAPieceOfTheExample() {
        Settings problem = ProblemSettings.SECTION.defaults();
        assertThat(problem.get(ProblemSettings.POTENTIAL)).isEqualTo("0");
        assertThat(problem.get(ProblemSettings.ENTROPY_DERIVATIVE)).isEmpty();
        assertThat(problem.get(ProblemSettings.INITIAL)).isEmpty();
        assertThat(IntegratorSettings.SECTION.defaults().get(IntegratorSettings.ACCURACY))
                .isEmpty();
        assertThatThrownBy(() -> MeshSettings.SECTION.defaults().get(MeshSettings.X_MAX))
                .hasMessageStartingWith("x_max: needs a value");
    }

    @Test
    void anyScalarServesForAnyKind() {
        assertThat(MESH.with("x_max", "2π").get(MeshSettings.X_MAX)).isEqualTo(2 * Math.PI);
        assertThat(MESH.with("x_min", "\u00A0−1E-3 ").get(MeshSettings.X_MIN)).isEqualTo(-0.001);
        assertThat(MESH.with("cells_x", 40.0).get(MeshSettings.CELLS_X)).isEqualTo(40);
        assertThat(MESH.with("periodic_x", "TRUE").get(MeshSettings.PERIODIC_X)).isTrue();
        assertThat(INTEGRATOR.with("max_step", 1e-7).get(IntegratorSettings.MAX_STEP))
                .hasValue(1e-7);
        assertThat(INTEGRATOR.with("steady_tolerance", "Off").get(IntegratorSettings.STEADY_TOLERANCE))
                .isEmpty();
        assertThat(INTEGRATOR.with("scheme", "Backward_Euler").get(IntegratorSettings.SCHEME))
                .isEqualTo(Integrator.Scheme.BACKWARD_EULER);
        assertThat(ProblemSettings.SECTION.defaults().with("diffusivity", 2e-14).get(ProblemSettings.DIFFUSIVITY))
                .isEqualTo("2e-14");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            degree     | 7         | must be 0 to 6, but is 7
            cells_x    | 0         | must be 1 or more
            cells_x    | 2.5       | whole number
            cells_x    | 1e12      | too large
            x_min      | 0,5       | comma
            x_min      | 1/0       | finite
            x_min      | x         | must be a number
            grading_x  | -1        | above 0
            periodic_x | maybe     | true or false
            geometry   | sperical  | Did you mean spherical?
            geometry   | torus     | cartesian, cylindrical, spherical
            """)
    void aBadValueIsHeldAndRefusedByNameWhenRead(String key, String value, String message) {
        Settings bad = MESH.with(key, value);
        assertThatThrownBy(() -> bad.check(Wiring.UNKNOWN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(key + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void anUnknownKeyGetsTheNearestOne() {
        assertThatThrownBy(() -> INTEGRATOR.with("tolerence", 1)).hasMessageContaining("Did you mean tolerance?");
    }

    @Test
    void aSettingThatDoesNotApplyIsReportedButNotChecked() {
        Settings settings = INTEGRATOR.with("alpha", -1);
        settings.check(Wiring.UNKNOWN);
        assertThat(settings.ignored(Wiring.UNKNOWN)).containsExactly(IntegratorSettings.ALPHA);
        assertThatThrownBy(() -> settings.with("steps", "paper").check(Wiring.UNKNOWN))
                .hasMessageStartingWith("alpha");
    }

    @Test
    void storedValuesLoadBackEqual() {
        for (Section section : Sections.ALL) {
            for (Settings original : List.of(section.example(), section.defaults())) {
                Settings loaded = section.defaults();
                for (Map.Entry<String, Object> entry : original.stored().entrySet()) {
                    assertThat(entry.getValue())
                            .isInstanceOfAny(Boolean.class, Integer.class, Double.class, String.class);
                    loaded = loaded.with(entry.getKey(), entry.getValue());
                }
                assertThat(loaded).isEqualTo(original);
            }
        }
    }

    @Test
    void eachGroupStandsTogetherAndEachKeyOnce() {
        for (Section section : Sections.ALL) {
            List<String> groups =
                    section.settings().stream().map(Setting::group).toList();
            assertThat(groups).isSortedAccordingTo((a, b) -> groups.indexOf(a) - groups.indexOf(b));
            assertThat(section.settings()).map(Setting::key).doesNotHaveDuplicates();
        }
    }

    @Test
    void aPresetLeavesNothingOfAnother() {
        for (Section section : Sections.ALL) {
            for (Preset first : section.presets()) {
                for (Preset second : section.presets()) {
                    Settings both = section.example().with(first).with(second);
                    assertThat(both).isEqualTo(section.example().with(second));
                    assertThat(first.matches(both)).isEqualTo(first.equals(second));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5, 1, 2", "2;1;0.5", "0.5 1 2", "[0.5,1,2]", "1/2, 1, 1, 2,", "5e-1\n1\n2"})
    void timesMayBeListedInAnyCommonWay(String text) {
        assertThat(Times.parse("times", text).listed()).containsExactly(0.5, 1.0, 2.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,5", "0,5; 1,5", "0,5, 1", "1,05", "0,2,0,5"})
    void aDecimalCommaAmongTimesIsRefused(String text) {
        assertThatThrownBy(() -> Times.parse("times", text)).hasMessageContaining("decimal comma");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 000, 1 500",
                "1 500",
                "86\u202F400",
                "1,500",
                "0.5, 1,500.5",
                "500 1 500",
                "1 000 000",
                "0 1 000",
                "0.5; 2 500"
            })
    void aThousandsMarkAmongTimesIsRefused(String text) {
        assertThatThrownBy(() -> Times.parse("times", text)).hasMessageContaining("thousands mark");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"100 200 300", "100,200,300", "100, 200, 300", "300; 100; 200", "1e2 200 3e+2", "100.0,200,300"})
    void aListOfHundredsIsNoThousandsMark(String text) {
        assertThat(Times.parse("times", text).listed()).containsExactly(100.0, 200.0, 300.0);
    }
}
