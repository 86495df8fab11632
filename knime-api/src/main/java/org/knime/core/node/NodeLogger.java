package org.knime.core.node;

public final class NodeLogger {
    public static native NodeLogger getLogger(Class<?> owner);

    public native void debug(Object message);

    public native void error(Object message, Throwable cause);
}
