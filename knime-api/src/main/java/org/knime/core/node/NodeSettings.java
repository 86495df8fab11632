package org.knime.core.node;

import org.knime.core.node.config.Config;
import org.knime.core.node.config.ConfigWO;

public final class NodeSettings extends Config implements NodeSettingsRO, NodeSettingsWO {
    public NodeSettings(String key) {}

    @Override
    public native boolean containsKey(String key);

    @Override
    public native boolean getBoolean(String key);

    @Override
    public native int getInt(String key);

    @Override
    public native double getDouble(String key);

    @Override
    public native String getString(String key);

    @Override
    public native NodeSettings getNodeSettings(String key) throws InvalidSettingsException;

    @Override
    public native void copyTo(ConfigWO destination);

    @Override
    public native void addBoolean(String key, boolean value);

    @Override
    public native void addInt(String key, int value);

    @Override
    public native void addDouble(String key, double value);

    @Override
    public native void addString(String key, String value);

    @Override
    public native NodeSettingsWO addNodeSettings(String key);
}
