package org.knime.core.node;

import org.knime.core.node.config.ConfigWO;

public interface NodeSettingsWO extends ConfigWO {
    void addBoolean(String key, boolean value);

    void addInt(String key, int value);

    void addDouble(String key, double value);

    NodeSettingsWO addNodeSettings(String key);
}
