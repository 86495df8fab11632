package org.knime.core.node;

import org.knime.core.node.config.ConfigWO;
import org.knime.core.node.config.base.ConfigBaseRO;

public interface NodeSettingsRO extends ConfigBaseRO {

    boolean getBoolean(String key) throws InvalidSettingsException;

    int getInt(String key) throws InvalidSettingsException;

    double getDouble(String key) throws InvalidSettingsException;

    String getString(String key) throws InvalidSettingsException;

    NodeSettingsRO getNodeSettings(String key) throws InvalidSettingsException;

    void copyTo(ConfigWO destination);
}
