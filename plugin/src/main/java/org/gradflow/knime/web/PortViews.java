package org.gradflow.knime.web;

import java.util.List;
import org.gradflow.knime.port.ValuePortObject;
import org.gradflow.knime.port.ValueSpec;
import org.knime.core.webui.node.port.PortSpecViewFactory;
import org.knime.core.webui.node.port.PortViewFactory;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.port.PortViewManager.PortViewDescriptor;

/** Gives each port a view of its spec while its node is configured, and of its content once that is executed. */
final class PortViews {
    /** By name: a port's class asks KNIME for its type as it loads, which is too early while the bundle starts. */
    private static final List<String> PORTS = List.of("Mesh", "Problem", "Solution");

    private PortViews() {}

    static void register() {
        PortSpecViewFactory<ValueSpec<?>> ofSpec = spec -> new WebView.OfPort(spec.exhibit());
        PortViewFactory<ValuePortObject<?>> ofObject = object -> new WebView.OfPort(object.exhibit());
        for (String port : PORTS) {
            PortViewManager.registerPortViews(
                    "org.gradflow.knime.port." + port + "PortObject",
                    List.of(new PortViewDescriptor(port, ofSpec), new PortViewDescriptor(port, ofObject)),
                    List.of(0),
                    List.of(1));
        }
    }
}
