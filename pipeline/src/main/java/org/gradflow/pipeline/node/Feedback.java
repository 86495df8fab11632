package org.gradflow.pipeline.node;

/** How a node's work speaks to whoever runs it. */
@FunctionalInterface
public interface Feedback {
    /** Drops all warnings. */
    Feedback NONE = warning -> {};

    /** Something that the user should know, in whole sentences. May be called several times. */
    void warn(String warning);

    /**
     * @param fraction of the work that is done, from 0 to 1
     * @param message such as "t = 0.35"
     */
    default void progress(double fraction, String message) {}

    /** Polled often. Once it is true, the work ends with a {@link java.util.concurrent.CancellationException}. */
    default boolean cancelled() {
        return false;
    }
}
