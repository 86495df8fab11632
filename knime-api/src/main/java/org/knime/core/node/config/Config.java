package org.knime.core.node.config;

public abstract class Config {}
