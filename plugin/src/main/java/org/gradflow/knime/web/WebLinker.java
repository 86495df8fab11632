package org.gradflow.knime.web;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.MeshBuilder;

/**
 * Links the web dialogs and views to this KNIME, or throws. It is apart from {@link WebSupport}, which catches that:
 * Java loads the types that a class uses as it verifies the class, before any of its handlers is in force.
 */
final class WebLinker {
    private WebLinker() {}

    /** Java links a call only when it is first made, so this makes them. The ports' views come last. */
    static void link() {
        WebDialog dialog = new WebDialog(MeshBuilder.SETTINGS, (specs, variables) -> Surroundings.NONE);
        dialog.getPage();
        dialog.getSettingsTypes();
        dialog.createRpcDataService();
        WebView view = new WebView.OfNode(Optional::empty);
        view.getPage();
        view.createInitialDataService();
        view.createRpcDataService();
        for (Object implementation : List.of(dialog, view, new WebView.OfPort(Exhibit.of(Figure.message(""))))) {
            for (Method method : implementation.getClass().getMethods()) {
                if (Modifier.isAbstract(method.getModifiers())) {
                    throw new AbstractMethodError(method.toString());
                }
            }
        }
        PortViews.register();
    }
}
