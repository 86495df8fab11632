package org.gradflow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.Feedback;

/**
 * The columns of numbers that are wanted from a file.
 *
 * @param setting the key that names the file, for messages
 * @param usual their usual names, in the order in which a file without a header has them
 * @param chosen whether the user named a column, so that a header of other names is a mistake
 * @param finder picks them from a header's names, or throws {@link InvalidInputException}
 * @param bytesPerRow the heap that each row will take, here and in its later use
 */
record CsvRequest(
        String setting,
        Path file,
        List<String> usual,
        boolean chosen,
        UnaryOperator<List<String>> finder,
        int bytesPerRow,
        Feedback feedback) {
    int count() {
        return usual.size();
    }

    /** Such as "x, y, u". */
    String order() {
        return String.join(", ", usual);
    }

    void warn(String sentence) {
        feedback.warn(file.getFileName() + " " + sentence);
    }

    InvalidInputException invalid(String sentence) {
        return new InvalidInputException(setting, file + " " + sentence);
    }

    InvalidInputException noNumbers() {
        return invalid("has no row of " + count() + " numbers. It needs the columns " + order()
                + ", separated by commas, semicolons or tabs.");
    }

    InvalidInputException openQuote(long line) {
        return invalid("has a quote in line " + line + " that is never closed. Close it, or remove it.");
    }
}
