package org.gradflow.knime.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;

/**
 * What an editor needs to know of the node's place in its workflow.
 *
 * @param wiring decides which settings apply
 * @param columns the numeric columns of the optional table
 * @param folder what relative paths start from
 * @param reviewer checks the settings as typed; called off the event thread
 */
public record Surroundings(
        Wiring wiring, List<String> columns, Supplier<Optional<Path>> folder, Function<Settings, Review> reviewer) {}
