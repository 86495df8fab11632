package org.gradflow.solver;

import java.util.List;

/** The projected and limited initial data, with the bounds that it obeys. */
public record InitialState(Snapshot snapshot, Bounds bounds, List<String> warnings) {
    public InitialState {
        warnings = List.copyOf(warnings);
    }
}
