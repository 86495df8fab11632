package org.knime.core.node.config.base;

public interface ConfigBaseRO {
    boolean containsKey(String key);
}
