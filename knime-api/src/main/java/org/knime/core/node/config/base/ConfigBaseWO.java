package org.knime.core.node.config.base;

public interface ConfigBaseWO {
    void addString(String key, String value);
}
