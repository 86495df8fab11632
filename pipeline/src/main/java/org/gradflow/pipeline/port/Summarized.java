package org.gradflow.pipeline.port;

import java.util.Map;

/** What a port shows of its content. All of it is plain text, and may hold what a user typed. */
public interface Summarized {
    /** One line. */
    String summary();

    /** Labels with their text, in the order to show them. */
    Map<String, String> details();
}
