package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.LIMITER;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.PROBLEM;

import java.awt.Component;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import javax.swing.text.JTextComponent;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;

/** Opens the dialogs in KNIME, works them, and leaves their screenshots. */
@ExtendWith(KnimeLog.class)
class DialogCheck {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.SavedWorkflow#names")
    void everyDialogOpensAndOkChangesNothing(String name) throws Exception {
        try (Workflow workflow = Workflow.example(name, scratch)) {
            for (Placed node : workflow.nodes()) {
                if (node.type().isOurs()) {
                    NodeSettings before = node.inModel();
                    try (OpenDialog dialog = OpenDialog.of(node)) {
                        Screen.keep(
                                dialog.window(),
                                "dialog-" + name + "-" + node.id() + "-"
                                        + node.type().section().name());
                        assertThat(Screen.read(node.container()::areDialogAndNodeSettingsEqual))
                                .as("KNIME sees no reason to reset %s", node)
                                .isTrue();
                        dialog.ok();
                    }
                    assertThat(node.inModel().isIdentical(before))
                            .as("%s is unchanged", node)
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.NodeType#ours")
    void dialogOpensOnANodeThatIsNotConnected(NodeType type) throws Exception {
        try (Workflow workflow = Workflow.create(scratch);
                OpenDialog dialog = OpenDialog.of(workflow.add(type))) {
            Screen.keep(dialog.window(), "dialog-unconnected-" + type.section().name());
            dialog.ok();

            assertThat(workflow.first(type).saved().keySet())
                    .containsAll(type.dropped().stored().keySet());
        }
    }

    @Test
    void formulasAreCheckedAsTheyAreTypedAndKeptEvenIfWrong() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch);
                OpenDialog dialog = OpenDialog.of(workflow.first(PROBLEM))) {
            dialog.type("potential", "x^4/4 - depth*x^2");
            dialog.type("source", "0,5*u");
            dialog.awaitText("source.note", "comma");
            assertThat(dialog.text("potential.note")).contains("depth");
            Screen.keep(dialog.window(), "dialog-faults");

            dialog.type("parameters", "depth = 0.5");
            dialog.type("initial", "<html><b>bold");
            dialog.awaitText("initial.note", "<");
            assertThat(dialog.shows("potential.note")).isFalse();
            dialog.ok();

            assertThat(workflow.first(PROBLEM).saved().getString("initial")).isEqualTo("<html><b>bold");
        }
    }

    @Test
    void keyboardMovesOnUndoesAndExplainsTheField() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch);
                OpenDialog dialog = OpenDialog.of(workflow.first(PROBLEM))) {
            dialog.focus("mobility");
            dialog.press(KeyEvent.VK_TAB, 0);
            dialog.awaitText("help", "entropy_derivative");

            Screen.act(() -> Screen.named(dialog.window(), JTextComponent.class, "entropy_derivative")
                    .replaceSelection("7"));
            assertThat(dialog.text("entropy_derivative")).contains("7");
            dialog.press(KeyEvent.VK_Z, InputEvent.CTRL_DOWN_MASK);
            assertThat(dialog.text("entropy_derivative")).isEqualTo("u");
        }
    }

    @Test
    void presetsFillTheFieldsAndOnlyWhatAppliesIsShown() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            try (OpenDialog dialog = OpenDialog.of(workflow.first(MESH))) {
                assertThat(dialog.shows("y_min")).isFalse();
                dialog.choose("preset", "Fermions");
                assertThat(dialog.shows("y_min")).isTrue();
                dialog.awaitText("caption", "900");
                Screen.keep(dialog.window(), "dialog-mesh-turned-2d");
                dialog.ok();
            }
            try (OpenDialog dialog = OpenDialog.of(workflow.first(PROBLEM))) {
                dialog.choose("preset", "Fermions");
                assertThat(dialog.text("mobility")).isEqualTo("u*(1 - u)");
                dialog.awaitText("caption", "log");
                dialog.ok();
            }
            try (OpenDialog dialog = OpenDialog.of(workflow.first(INTEGRATOR))) {
                assertThat(dialog.shows("alpha")).isFalse();
                dialog.choose("preset", "As in the paper");
                assertThat(dialog.shows("alpha")).isTrue();
                assertThat(dialog.shows("tolerance")).isFalse();
                dialog.ok();
            }
            try (OpenDialog dialog = OpenDialog.of(workflow.first(LIMITER))) {
                dialog.choose("preset", "As in the paper");
                dialog.ok();
            }

            assertThat(workflow.first(MESH).saved().getInt("cells_y")).isEqualTo(30);
            assertThat(workflow.first(INTEGRATOR).saved().getString("flux")).isEqualTo("left");
            assertThat(workflow.first(LIMITER).saved().getString("mass")).isEqualTo("global");
        }
    }

    @Test
    void buttonBindsAFieldToAVariableAndLocksIt() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("n", 12));
            Placed mesh = workflow.first(MESH);
            try (OpenDialog dialog = OpenDialog.of(mesh)) {
                dialog.bind("cells_x", "n");
                dialog.awaitText("caption", "12 cells");
                dialog.ok();
            }
            assertThat(mesh.inModel().getInt("cells_x")).isEqualTo(12);

            try (OpenDialog dialog = OpenDialog.of(mesh)) {
                assertThat(dialog.isEditable("cells_x")).isFalse();
                assertThat(dialog.text("cells_x.note")).contains("flow variable n", "12");
                Screen.keep(dialog.window(), "dialog-driven");
                dialog.bind("cells_x", null);
                assertThat(dialog.isEditable("cells_x")).isTrue();
                dialog.ok();
            }
            assertThat(mesh.inModel().getInt("cells_x")).isEqualTo(100);
        }
    }

    @Test
    void variableOfTheWrongTypeIsAFaultOfItsField() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("n", 12.5));
            try (OpenDialog dialog = OpenDialog.of(workflow.first(MESH).drive("cells_x", "n"))) {
                dialog.awaitText("cells_x.note", "n is of type double, but must be of type integer");
                Screen.keep(dialog.window(), "dialog-wrong-type");
            }
        }
    }

    /** The workflow is from before files had a key for Path variables. */
    @Test
    void pathVariableHasAButtonAndNumbersReopenAsTyped() throws Exception {
        Path file = scratch.resolve("elsewhere/run.pvd");
        try (Workflow workflow = Workflow.executedByTheFirstRelease(scratch)) {
            workflow.manager().addWorkflowVariables(false, PathVariables.of("target", "LOCAL", null, file.toString()));
            try (OpenDialog dialog = OpenDialog.of(workflow.first(NodeType.VTK))) {
                dialog.bind("file_location", "target");
                dialog.awaitText("file.note", file.toString());
                Screen.keep(dialog.window(), "dialog-path-variable");
                dialog.ok();
            }
            try (OpenDialog dialog = OpenDialog.of(workflow.first(MESH))) {
                dialog.type("x_max", "2*pi");
                dialog.ok();
            }
            try (OpenDialog dialog = OpenDialog.of(workflow.first(MESH))) {
                assertThat(dialog.text("x_max")).isEqualTo("2*pi");
            }
            workflow.execute();
            assertThat(file).exists();
        }
    }

    /** The steps of docs/tutorial.md. */
    @Test
    void tutorialsOwnEquationIsAccepted() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.first(MESH).set(MESH.preset("Wide interval"));
            try (OpenDialog dialog = OpenDialog.of(workflow.first(PROBLEM))) {
                dialog.choose("preset", "Drift and diffusion in a trap");
                dialog.type("exact", "");
                dialog.type("entropy_derivative", "temperature * log(u)");
                dialog.awaitText("entropy_derivative.note", "unknown name");
                dialog.type("parameters", "temperature = 0.5");
                Screen.await(
                        "the fault to go",
                        () -> !Screen.named(dialog.window(), Component.class, "entropy_derivative.note")
                                .isVisible());
                Screen.keep(dialog.window(), "dialog-tutorial");
                dialog.ok();
            }
            workflow.execute();

            assertThat(workflow.first(MONITOR).table().last("max"))
                    .isCloseTo(1 / Math.sqrt(Math.PI), withinPercentage(1));
        }
    }
}
