package org.gradflow.knime.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Container;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.text.JTextComponent;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.Sections;
import org.gradflow.pipeline.settings.MeshSettings;
import org.gradflow.pipeline.settings.Preset;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;
import org.junit.jupiter.api.Test;

class SettingsEditorTest {
    private static final Section MESH = MeshBuilder.SETTINGS;
    private static final Review NO_FAULTS = new Review(Map.of(), List.of(), Optional.empty());

    private SettingsEditor editor;

    @Test
    void everyPresetOfEveryNodeComesOutAsItWentIn() throws Exception {
        onEventThread(() -> {
            for (Section section : Sections.ALL) {
                open(section, section.example(), settings -> NO_FAULTS);
                assertThat(editor.settings()).isEqualTo(section.example());
                for (Preset preset : section.presets()) {
                    Settings before = editor.settings();
                    part("preset", JComboBox.class).setSelectedItem(preset.name());

                    assertThat(editor.settings()).isEqualTo(before.with(preset));
                    assertThat(part("preset", JComboBox.class).getSelectedItem())
                            .isEqualTo(preset.name());
                }
            }
        });
    }

    @Test
    void editingAPresetsFieldMakesTheSettingsTheUsersOwn() throws Exception {
        onEventThread(() -> {
            open(MESH, MESH.example(), settings -> NO_FAULTS);
            assertThat(part("preset", JComboBox.class).getSelectedItem()).isEqualTo("Double well");

            field("cells_x").setText("17");

            assertThat(part("preset", JComboBox.class).getSelectedIndex()).isZero();
        });
    }

    @Test
    void fieldShowsOnlyWhileItAppliesOrIsAtFault() throws Exception {
        onEventThread(() -> {
            open(MESH, MESH.example(), SettingsEditorTest::meshReview);
            assertThat(field("y_min").isVisible()).isFalse();
            field("cells_y").setText("4");
            assertThat(field("y_min").isVisible()).isTrue();

            open(MESH, MESH.example(), settings -> NO_FAULTS.withFaults(Map.of("y_min", "low")));
            assertThat(field("y_min").isVisible()).isTrue();
            assertThat(field("y_min.note").getText()).contains("low");
        });
    }

    @Test
    void faultOfAnotherNodesSettingIsShownUnderTheForm() throws Exception {
        onEventThread(() -> {
            open(MESH, MESH.example(), settings -> NO_FAULTS.withFaults(Map.of("initial", "is negative")));

            assertThat(field("messages").getText()).isEqualTo("initial: is negative");
        });
    }

    @Test
    void messageOfOneLineAddsNoMoreThanTwoToTheDialog() throws Exception {
        onEventThread(() -> {
            open(MESH, MESH.example(), settings -> NO_FAULTS);
            int without = editor.component().getPreferredSize().height;
            open(MESH, MESH.example(), settings -> NO_FAULTS.withFaults(Map.of("initial", "is negative")));
            int line = field("messages")
                    .getFontMetrics(field("messages").getFont())
                    .getHeight();

            assertThat(editor.component().getPreferredSize().height - without).isBetween(line, 2 * line);
        });
    }

    @Test
    void longFormulaIsShownWholeAndStaysOneLineOfText() throws Exception {
        onEventThread(() -> {
            open(ProblemDefinition.SETTINGS, ProblemDefinition.SETTINGS.example(), settings -> NO_FAULTS);
            field("source").setText("x + y\n".repeat(20) + "+ 1");

            assertThat(editor.settings().stored()).containsEntry("source", "x + y ".repeat(20) + "+ 1");
            assertThat(field("source").getPreferredSize().height)
                    .isGreaterThan(2 * field("mobility").getPreferredSize().height);
        });
    }

    @Test
    void drivenFieldIsReviewedWithItsVariableButSavedAsTyped() throws Exception {
        CountDownLatch reviewed = new CountDownLatch(1);
        onEventThread(() -> {
            open(MESH, MESH.example().with("x_max", ""), settings -> {
                if (settings.get(MeshSettings.CELLS_X) == 7) {
                    reviewed.countDown();
                }
                return NO_FAULTS;
            });
            editor.drive(MeshSettings.CELLS_X, "n", () -> "7");
            editor.drive(MeshSettings.X_MAX, "length", () -> "2.5");

            assertThat(field("cells_x").isEnabled()).isFalse();
            assertThat(editor.settings().stored()).containsEntry("cells_x", 100);
        });

        assertThat(reviewed.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void columnNamesStayTextAndOneThatHasGoneIsKept() throws Exception {
        onEventThread(() -> {
            editor = new SettingsEditor(ProblemDefinition.SETTINGS);
            editor.open(
                    ProblemDefinition.SETTINGS.example().with("u_column", "gone"),
                    new Surroundings(
                            new Wiring(1, true),
                            List.of("<html><b>x"),
                            Surroundings.NONE.variables(),
                            Optional::empty,
                            settings -> NO_FAULTS));
            JComboBox<?> columns = part("u_column", JComboBox.class);

            assertThat(editor.settings().stored()).containsEntry("u_column", "gone");
            assertThat(firstItem(columns).getClientProperty(BasicHTML.propertyKey))
                    .isNull();
        });
    }

    @Test
    void chosenFileIsRelativeOnlyInsideTheWorkflow() {
        Path workflow = Path.of("space", "flow").toAbsolutePath();
        Path outside = workflow.resolveSibling("disk.msh");

        assertThat(Editor.FileName.portable(workflow.resolve("data").resolve("disk.msh"), Optional.of(workflow)))
                .isEqualTo("data/disk.msh");
        assertThat(Editor.FileName.portable(outside, Optional.of(workflow))).isEqualTo(outside.toString());
    }

    private static <E> JComponent firstItem(JComboBox<E> box) {
        return (JComponent)
                box.getRenderer().getListCellRendererComponent(new JList<E>(), box.getItemAt(0), 0, false, false);
    }

    private static Review meshReview(Settings settings) {
        return Review.of(MESH, settings, Wiring.UNKNOWN, feedback -> MeshBuilder.build(settings, Path::of, feedback));
    }

    private void open(Section section, Settings settings, Function<Settings, Review> reviewer) {
        editor = new SettingsEditor(section);
        editor.open(
                settings,
                new Surroundings(Wiring.UNKNOWN, List.of(), Surroundings.NONE.variables(), Optional::empty, reviewer));
    }

    private JTextComponent field(String name) {
        return part(name, JTextComponent.class);
    }

    private <C> C part(String name, Class<C> type) {
        return type.cast(all(editor.component())
                .filter(part -> name.equals(part.getName()))
                .findFirst()
                .orElseThrow());
    }

    private static Stream<Component> all(Component root) {
        Component[] children = root instanceof Container parent ? parent.getComponents() : new Component[0];
        return Stream.concat(Stream.of(root), Arrays.stream(children).flatMap(SettingsEditorTest::all));
    }

    private static void onEventThread(Runnable test) throws Exception {
        SwingUtilities.invokeAndWait(test);
    }
}
