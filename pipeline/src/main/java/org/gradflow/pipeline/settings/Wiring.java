package org.gradflow.pipeline.settings;

/**
 * What a node's connections say about which of its settings apply.
 *
 * @param dimension of the incoming mesh, or 0 if that is not known
 * @param optionalInput whether the node's optional port is connected
 */
public record Wiring(int dimension, boolean optionalInput) {
    /** A node with nothing connected. */
    public static final Wiring UNKNOWN = new Wiring(0, false);
}
