package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The fallback in a launch where the web dialogs are on, but a package of KNIME's API for them is gone. */
class LinkFailureCheck extends FallbackCheck {
    /** The bundle has started before any test, so the error is in the console's output. */
    @Test
    void theLogSaysWhyTheDialogsAreSwing() {
        assertThat(TestApplication.OUTPUT.resolve("unlinked.log"))
                .content()
                .contains("GradFlow uses its classic dialogs and views, since its web ones do not fit this KNIME.");
    }
}
