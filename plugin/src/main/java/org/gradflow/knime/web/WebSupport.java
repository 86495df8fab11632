package org.gradflow.knime.web;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.MeshBuilder;
import org.knime.core.node.NodeLogger;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** Whether this KNIME gets the web dialogs and views. Where it does not, the nodes keep their Swing ones. */
final class WebSupport {
    /** Releases of KNIME's core-ui whose sources have been checked. Its JSON drifts, which linking cannot show. */
    private static final Set<String> CHECKED = Set.of("5.8", "5.9");

    /** Set to true, this system property turns them off. */
    private static final String SWING = "gradflow.swing";

    /** That of core-ui. */
    static final Version VERSION =
            FrameworkUtil.getBundle(NodeDialogFactory.class).getVersion();

    static final boolean OFFERED = decide();

    private WebSupport() {}

    private static boolean decide() {
        if (Boolean.getBoolean(SWING) || !CHECKED.contains(VERSION.getMajor() + "." + VERSION.getMinor())) {
            return false;
        }
        try {
            link();
            return true;
        } catch (LinkageError | RuntimeException e) {
            NodeLogger.getLogger(WebSupport.class)
                    .error("GradFlow uses its classic dialogs and views, since its web ones do not fit this KNIME.", e);
            return false;
        }
    }

    /** Java links a call only when it is first made, so this makes them. The ports' views come last. */
    private static void link() {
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
