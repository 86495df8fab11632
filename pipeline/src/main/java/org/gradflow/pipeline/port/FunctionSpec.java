package org.gradflow.pipeline.port;

import java.util.Optional;
import org.gradflow.formula.TableFunction;

/**
 * A table that a problem's formulas may call.
 *
 * @param rows empty until the table has been read; until then formulas can be parsed, but not evaluated
 */
public record FunctionSpec(String name, Optional<TableFunction> rows) {}
