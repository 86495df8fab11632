package org.gradflow.pipeline.node;

/** A run stopped early or failed a check, and the settings ask for failure, not a warning. Fit to show as it is. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunFailedException(String message) {
        super(message);
    }
}
