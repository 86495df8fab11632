package org.gradflow;

import org.jspecify.annotations.Nullable;

/** Input that the user can mend. The message reads {@code setting: problem} and is fit to show as it is. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String setting;
    private final String problem;

    /**
     * @param setting the key of the setting at fault, such as {@code mobility} or {@code cells_x}
     * @param problem what is wrong with it, and the cure
     */
    public InvalidInputException(String setting, String problem) {
        this(setting, problem, null);
    }

    /** As {@link #InvalidInputException(String, String)}, keeping the failure that revealed the problem. */
    public InvalidInputException(String setting, String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.setting = setting;
        this.problem = problem;
    }

    /** The key of the setting at fault. */
    public String setting() {
        return setting;
    }

    /** What is wrong and how to mend it, without the setting's key. */
    public String problem() {
        return problem;
    }

    @Override
    public String getMessage() {
        return setting + ": " + problem;
    }
}
