package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.MESH;
import static org.gradflow.workflows.NodeType.MONITOR;
import static org.gradflow.workflows.NodeType.PLOT;
import static org.gradflow.workflows.NodeType.PROBLEM;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gradflow.knime.port.ValuePortObject;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.webui.node.view.NodeViewManager;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Works the web views of nodes and ports in Chromium, and leaves their screenshots. */
@ExtendWith(KnimeLog.class)
class WebViewCheck {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"double-well", "porous-2d", "chemotaxis"})
    void everyViewOfANodeOrAPortOpensWithOnePicture(String name) throws Exception {
        try (Workflow workflow = Workflow.example(name, scratch)) {
            openAll(workflow, name + "-configured");
            workflow.execute();
            openAll(workflow, name);
        }
    }

    private static void openAll(Workflow workflow, String name) throws Exception {
        for (Placed node : workflow.nodes()) {
            String label = name + "-" + node.type().section().name();
            assertThat(NodeViewManager.hasNodeView(node.container()))
                    .isEqualTo(node.container().getNrViews() > 0);
            if (node.container().getNrViews() > 0 && node.state().isExecuted()) {
                try (OpenPage page = new OpenPage(BROWSER, WebEnd.view(node))) {
                    assertThat(page.fetched()).hasSize(1);
                    page.pointAt(-120, -60);
                    BROWSER.keep("view-" + label);
                }
            }
            for (NodeOutPort port : node.ports()) {
                if (ValuePortObject.class.isAssignableFrom(port.getPortType().getPortObjectClass())) {
                    try (OpenPage page = new OpenPage(BROWSER, WebEnd.port(node, port.getPortIndex()))) {
                        assertThat(page.fetched()).hasSize(1);
                        assertThat(page.part("facts").getText()).isNotBlank();
                        BROWSER.keep("port-" + label);
                    }
                }
            }
        }
    }

    /** Against the heat equation's modes, in closed form. */
    @Test
    void sliderPlaysEveryFrameAndThePointerReadsTheSolution() throws Exception {
        try (Workflow workflow = heat("1 + cos(pi*x)", 0);
                OpenPage page = new OpenPage(BROWSER, WebEnd.view(workflow.first(INTEGRATOR)))) {
            String last = page.picture();
            assertThat(page.part("time").getText()).isEqualTo("t = 0.1 (4 of 4)");

            page.part("slider").sendKeys(Keys.ARROW_LEFT);
            BROWSER.await("the third time", () -> page.part("time").getText().equals("t = 0.05 (3 of 4)"));
            Map<String, Double> values = page.pointAt(-150, 0);
            assertThat(page.picture()).isNotEqualTo(last);
            assertThat(values.get("u (t = 0.05)"))
                    .isCloseTo(
                            1 + Math.exp(-0.05 * Math.PI * Math.PI) * Math.cos(Math.PI * values.get("x")),
                            within(1e-3));

            page.part("slider").sendKeys(Keys.END);
            BROWSER.await("the last time", () -> page.picture().equals(last));
            page.part("play").click();
            BROWSER.await("the end", () -> page.part("play").getText().equals("Play"));
            assertThat(page.fetched()).containsExactly(3, 2, 3, 0, 1, 2, 3);
        }
    }

    /** Against the sampler, which the replay holds to reference values. */
    @Test
    void anotherSpeciesAndTheCellsCanBeChosen() throws Exception {
        try (Workflow workflow = Workflow.example("chemotaxis", scratch)) {
            workflow.execute();
            Rows samples = workflow.first(NodeType.SAMPLER).table().where("t", 5);
            try (OpenPage page = new OpenPage(BROWSER, WebEnd.view(workflow.first(INTEGRATOR)))) {
                String first = page.picture();
                List<WebElement> options = page.part("variant").findElements(By.tagName("option"));
                assertThat(options)
                        .map(WebElement::getText)
                        .containsExactly("u", "u, with cells", "a", "a, with cells");
                options.get(3).click();
                BROWSER.await("the other species", () -> !page.picture().equals(first));
                Map<String, Double> values = page.pointAt(-60, -100);
                int nearest = (int) Math.round(10 * (values.get("x") + 5));
                assertThat(values.get("a (t = 5)")).isCloseTo(samples.column("a")[nearest], within(0.02));
                assertThat(page.part("time").getText()).isEqualTo("t = 5 (11 of 11)");
                BROWSER.keep("view-species");
            }
        }
    }

    @Test
    void pointerReadsAMap() throws Exception {
        try (Workflow workflow = heat("1 + cos(pi*x)*cos(2*pi*y)", 12);
                OpenPage page = new OpenPage(BROWSER, WebEnd.view(workflow.first(INTEGRATOR)))) {
            page.part("slider").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
            BROWSER.await("the second time", () -> page.part("time").getText().startsWith("t = 0.01 "));
            Map<String, Double> values = page.pointAt(-150, -40);
            double mode = Math.cos(Math.PI * values.get("x")) * Math.cos(2 * Math.PI * values.get("y"));
            assertThat(Math.abs(mode)).isGreaterThan(0.3);
            assertThat(values.get("u")).isCloseTo(1 + Math.exp(-0.05 * Math.PI * Math.PI) * mode, within(5e-3));
        }
    }

    @Test
    void pointerReadsAStepOfTheMonitor() throws Exception {
        try (Workflow workflow = heat("1 + cos(pi*x)/2", 0);
                OpenPage page = new OpenPage(BROWSER, WebEnd.view(workflow.first(MONITOR)))) {
            List<Double> values = List.copyOf(page.pointAt(-200, -100).values());
            Rows steps = workflow.first(MONITOR).table();
            int step = 0;
            while (Math.abs(steps.column("t")[step] - values.get(0)) > 1e-6) {
                step++;
            }
            assertThat(values.get(1)).isCloseTo(steps.column("entropy")[step], within(1e-5));
            assertThat(page.part("controls").isDisplayed()).isFalse();
        }
    }

    @Test
    void usersTextStaysTextAndANewRunReplacesTheOld() throws Exception {
        try (Workflow workflow = heat("1 + (x<1)*(x>0)", 0)) {
            Placed plot = workflow.first(INTEGRATOR).then(PLOT).set("x_label", "<i>x</i>");
            workflow.execute();
            try (OpenPage page = new OpenPage(BROWSER, WebEnd.view(plot))) {
                assertThat(page.pointAt(0, 0)).containsKey("<i>x</i>");
                assertThat(BROWSER.driver().findElements(By.tagName("i"))).isEmpty();
            }
            workflow.first(PROBLEM).set("source", "0*(x<u)*(u>1)");
            workflow.first(INTEGRATOR).set("output_times", "last");
            try (OpenPage page = new OpenPage(BROWSER, WebEnd.port(workflow.first(PROBLEM), 1))) {
                assertThat(page.part("facts").getText()).contains("0*(x<u)*(u>1)");
            }
            workflow.execute();
            try (OpenPage page = new OpenPage(BROWSER, WebEnd.view(plot))) {
                assertThat(page.part("time").getText()).isEqualTo("t = 0.1 (2 of 2)");
            }
        }
    }

    private Workflow heat(String initial, int cellsY) throws Exception {
        Workflow workflow = Workflow.ofFiveNodes(scratch);
        workflow.first(MESH)
                .set(MESH.preset("Unit interval").with("cells_x", 12).with("cells_y", cellsY));
        workflow.first(PROBLEM)
                .set(PROBLEM.preset("Heat").with("initial", initial).with("exact", ""));
        workflow.first(INTEGRATOR).set("end_time", 0.1).set("output_times", "0.01, 0.05");
        workflow.execute();
        return workflow;
    }
}
