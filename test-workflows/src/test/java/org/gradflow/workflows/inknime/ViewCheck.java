package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gradflow.workflows.NodeType.INTEGRATOR;
import static org.gradflow.workflows.NodeType.PLOT;

import java.awt.Window;
import java.nio.file.Path;
import java.util.Arrays;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import org.gradflow.knime.port.ValuePortObject;
import org.gradflow.knime.ui.DetailsPanel;
import org.gradflow.knime.ui.FigurePanel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.workflow.NodeOutPort;

/** Opens the views of nodes and ports in KNIME, and leaves their screenshots. */
@ExtendWith(KnimeLog.class)
class ViewCheck {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"double-well", "porous-2d"})
    void everyViewOfANodeOrAPortOpens(String name) throws Exception {
        try (Workflow workflow = Workflow.example(name, scratch)) {
            workflow.execute();
            for (Placed node : workflow.nodes()) {
                String label = name + "-" + node.type().section().name();
                if (node.container().getNrViews() > 0) {
                    try (Screen.OpenView view = Screen.view(node)) {
                        assertThat(Screen.all(view.window(), FigurePanel.class)).hasSize(1);
                        Screen.keep(view.window(), "view-" + label);
                    }
                }
                for (NodeOutPort port : node.ports()) {
                    if (port.getPortObject() instanceof ValuePortObject<?>) {
                        assertThat(port.getPortSummary()).isNotBlank();
                        showEveryTab(port, "port-" + label);
                    }
                }
            }
        }
    }

    private static void showEveryTab(NodeOutPort port, String label) throws Exception {
        Screen.act(() -> port.openPortView(label));
        Window window = Screen.window();
        Screen.await(
                "the tabs",
                () -> Screen.all(window, DetailsPanel.class).findAny().isPresent());
        JTabbedPane tabs = Screen.all(window, JTabbedPane.class).findFirst().orElseThrow();
        for (int tab = 0; tab < tabs.getTabCount() - 1; tab++) { // The last is KNIME's, of the flow variables.
            int selected = tab;
            Screen.act(() -> tabs.setSelectedIndex(selected));
            Screen.keep(window, label + "-" + tab);
        }
        Screen.act(port::disposePortView);
        Screen.awaitNoWindow();
    }

    @Test
    void sliderGoesThroughTheTimesAndAnOpenViewFollowsItsNode() throws Exception {
        try (Workflow workflow = Workflow.example("double-well", scratch)) {
            workflow.execute();
            try (Screen.OpenView view = Screen.view(workflow.first(PLOT))) {
                Window window = view.window();
                FigurePanel figure =
                        Screen.all(window, FigurePanel.class).findFirst().orElseThrow();
                int[] last = Screen.pixels(Screen.picture(figure));
                Screen.act(() -> Screen.all(window, JSlider.class).forEach(slider -> slider.setValue(1)));
                assertThat(Arrays.equals(Screen.pixels(Screen.picture(figure)), last))
                        .isFalse();
                Screen.keep(window, "view-slider");

                workflow.first(INTEGRATOR).set("output_times", "2, 5");
                Screen.await(
                        "an empty view",
                        () -> Screen.all(window, JSlider.class).findAny().isEmpty());
                workflow.execute();
                Screen.await(
                        "four times",
                        () -> Screen.all(window, JSlider.class).anyMatch(slider -> slider.getMaximum() == 3));
            }
        }
    }
}
