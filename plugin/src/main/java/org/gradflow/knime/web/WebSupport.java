package org.gradflow.knime.web;

import java.util.Set;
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
            WebLinker.link();
            return true;
        } catch (LinkageError | RuntimeException e) {
            NodeLogger.getLogger(WebSupport.class)
                    .error("GradFlow uses its classic dialogs and views, since its web ones do not fit this KNIME.", e);
            return false;
        }
    }
}
