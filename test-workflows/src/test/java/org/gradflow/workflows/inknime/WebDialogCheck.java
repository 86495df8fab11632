package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.LIMITER;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.PLOT;
import static org.gradflow.workflows.NodeType.PROBLEM;
import static org.gradflow.workflows.NodeType.VTK;

import java.nio.file.Files;
import java.nio.file.Path;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.openqa.selenium.interactions.Actions;

/** Works the web dialogs in Chromium, with KNIME's own form and back end, and leaves their screenshots. */
@ExtendWith(KnimeLog.class)
class WebDialogCheck {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.NodeType#ours")
    void showsEverySettingThatAppliesAndApplyChangesNothing(NodeType type) throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch);
                OpenForm form = new OpenForm(BROWSER, workflow.first(type))) {
            NodeSettings before = workflow.first(type).inModel();
            form.keep(type.section().name());
            if (form.text().contains("Show advanced")) {
                form.click("a", "Show advanced");
            }
            for (Setting<?> setting : type.section().settings()) {
                if (setting.appliesTo(type.dropped(), new Wiring(1, false))) {
                    form.awaitText(setting.label());
                }
            }
            form.apply();
            assertThat(workflow.first(type).inModel().isIdentical(before)).isTrue();
        }
    }

    @Test
    void faultsShowAsTheyAreTypedAndTextStaysText() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch);
                OpenForm form = new OpenForm(BROWSER, workflow.first(PROBLEM))) {
            form.type("potential", "x^4/4 - depth*x^2");
            form.awaitText("unknown name 'depth'");
            form.type("source", "0,5*u");
            form.awaitText("comma");
            form.keep("faults");
            form.type("parameters", "depth = 0.5");
            form.type("source", "<img src=a>");
            form.awaitText("<img src=a>");
            assertThat(form.text()).doesNotContain("unknown name 'depth'");
            assertThat(form.all("img")).isEmpty();
            form.apply();
            assertThat(workflow.first(PROBLEM).saved().getString("source")).isEqualTo("<img src=a>");
        }
    }

    @Test
    void presetsFillTheFieldsAndOnlyWhatAppliesIsShown() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(PROBLEM))) {
                form.choose("preset", "Fermions");
                form.awaitText("the mesh is 1D");
                assertThat(form.value("mobility")).isEqualTo("u*(1 - u)");
                form.apply();
            }
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(MESH))) {
                assertThat(form.shows("y_min")).isFalse();
                form.choose("preset", "Fermions");
                form.awaitText("900 cells");
                assertThat(form.shows("y_min")).isTrue();
                form.keep("mesh-2d");
                form.type("x_max", "2*pi");
                form.awaitText("Your own settings");
                form.toggle("periodic_x");
                form.apply();
            }
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(MESH))) {
                assertThat(form.value("x_max")).isEqualTo("2*pi");
                form.type("cells_x", "ten");
                form.awaitText("must be a whole number in digits");
            }
            workflow.first(INTEGRATOR).set("accuracy", "");
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(INTEGRATOR))) {
                form.choose("steps", "Follows the cell width");
                assertThat(form.shows("alpha")).isTrue();
                assertThat(form.shows("tolerance")).isFalse();
                assertThat(form.shows("flux")).isFalse();
                form.click("a", "Show advanced");
                form.choose("flux", "One-sided, left");
                form.awaitText("As in the paper");
                form.apply();
            }
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(INTEGRATOR))) {
                assertThat(form.shows("flux")).as("an advanced setting in use").isTrue();
            }
            assertThat(workflow.first(MESH).saved().getDouble("x_max")).isEqualTo(2 * Math.PI);
            assertThat(workflow.first(MESH).saved().getBoolean("periodic_x")).isTrue();
            assertThat(workflow.first(INTEGRATOR).saved().getString("flux")).isEqualTo("left");
        }
    }

    @Test
    void helpOpensBesideTheField() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch);
                OpenForm form = new OpenForm(BROWSER, workflow.first(PROBLEM))) {
            form.press("initial", "[title*='more information']");
            form.awaitText("if(abs(x) < 1, 1, 0)");
            form.awaitText("Key: initial");
            form.keep("help");
        }
    }

    @Test
    void buttonOffersTheVariablesThatFitAndLocksTheField() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("n", 12), new FlowVariable("half", 0.5));
            Placed mesh = workflow.first(MESH);
            try (OpenForm form = new OpenForm(BROWSER, mesh)) {
                assertThat(form.offers("cells_x")).containsExactly("None", "n");
                form.keep("variables");
                form.pick("n");
                form.awaitText("12 cells");
                form.apply();
            }
            assertThat(mesh.inModel().getInt("cells_x")).isEqualTo(12);
            assertThat(mesh.saved().getInt("cells_x")).isEqualTo(100);

            workflow.manager().addWorkflowVariables(false, new FlowVariable("n", 12.5));
            try (OpenForm form = new OpenForm(BROWSER, mesh)) {
                assertThat(form.isEditable("cells_x")).isFalse();
                form.awaitText("n is of type double, but must be of type integer");
                assertThat(form.takeAlerts()).as("KNIME's own warning").isNotEmpty();
                KnimeLog.expect("Can't evaluate variable");
                form.keep("wrong-type");
                form.offers("cells_x");
                form.pick("None");
                form.apply();
            }
            assertThat(mesh.state().isConfigured()).isTrue();
            assertThat(mesh.inModel().getInt("cells_x")).isEqualTo(100);
        }
    }

    @Test
    void numberTakesAVariableByName() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.manager().addWorkflowVariables(false, new FlowVariable("top", 0.25));
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(LIMITER))) {
                form.type("upper", "2*tip");
                form.awaitText("No flow variable of that name");
                form.type("upper", "2*top");
                BROWSER.await("the fault to go", () -> !form.text().contains("No flow variable"));
                form.apply();
            }
            assertThat(workflow.first(LIMITER).state().isConfigured()).isTrue();
        }
    }

    @Test
    void columnsAreChosenFromTheTable() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            Placed table = KnimeNodes.table(workflow, "<b>depth, c, name", "-1.4, 1.0, a", "1.4, 2.0, b");
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(PROBLEM).from(table, 1, 2))) {
                assertThat(form.shows("initial")).isFalse();
                form.choose("x_column", "<b>depth");
                form.choose("u_column", "c");
                form.keep("columns");
                form.apply();
            }
            workflow.execute();
            assertThat(workflow.first(MONITOR).table().last("mass")).isCloseTo(1.5 * 2.8, withinPercentage(1e-6));
        }
    }

    @Test
    void fileIsChosenByBrowsing() throws Exception {
        Path folder = Files.createDirectories(scratch.resolve("results"));
        Path file = Files.createFile(folder.resolve("earlier.pvd"));
        try (Workflow workflow = Workflow.ofAllNodes(scratch.resolve("flow"));
                OpenForm form = new OpenForm(BROWSER, workflow.first(VTK))) {
            form.type("file", folder.resolve("new.pvd").toString());
            form.press("file", ".flex-row button");
            new Actions(BROWSER.driver())
                    .click(form.withText("td, [role=row], .file-explorer-item", "earlier.pvd"))
                    .perform();
            form.keep("browsing");
            form.click("button", "Choose");
            BROWSER.await("the chosen file", () -> form.value("file").equals(file.toString()));
            form.apply();
            assertThat(workflow.first(VTK).saved().getString("file")).isEqualTo(file.toString());
        }
    }

    @Test
    void lineBreaksInASettingSurviveAnEdit() throws Exception {
        try (Workflow workflow = Workflow.ofAllNodes(scratch);
                OpenForm form = new OpenForm(BROWSER, workflow.first(PLOT).set("times", "1\n2"))) {
            form.all("textarea").get(0).sendKeys("\n3");
            form.apply();
            assertThat(workflow.first(PLOT).saved().getString("times")).isEqualTo("1\n2\n3");
        }
    }

    /** The steps of docs/tutorial.md, whose picture this takes. */
    @Test
    void tutorialsOwnEquationIsAccepted() throws Exception {
        try (Workflow workflow = Workflow.ofFiveNodes(scratch)) {
            workflow.first(MESH).set(MESH.preset("Wide interval"));
            try (OpenForm form = new OpenForm(BROWSER, workflow.first(PROBLEM))) {
                form.choose("preset", "Drift and diffusion in a trap");
                form.type("exact", "");
                form.type("entropy_derivative", "temperature * log(u)");
                form.awaitText("unknown name");
                form.keep("tutorial");
                form.type("parameters", "temperature = 0.5");
                BROWSER.await("the fault to go", () -> !form.text().contains("unknown name"));
                form.apply();
            }
            workflow.execute();
            assertThat(workflow.first(MONITOR).table().last("max"))
                    .isCloseTo(1 / Math.sqrt(Math.PI), withinPercentage(1));
        }
    }
}
