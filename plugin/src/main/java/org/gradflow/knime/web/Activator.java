package org.gradflow.knime.web;

import org.knime.core.node.NodeLogger;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Has the ports' views registered before KNIME first asks for them. KNIME has no extension point for that. */
public final class Activator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        NodeLogger.getLogger(Activator.class)
                .debug("GradFlow's dialogs and views are " + (WebSupport.OFFERED ? "web" : "Swing") + " ones.");
    }

    @Override
    public void stop(BundleContext context) {
        // KNIME cannot unregister a port's views.
    }
}
